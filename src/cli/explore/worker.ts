/** A thread of `tanager explore`. It does one job at a time. */
import '../../portable-math/index.js';
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../base/checks.js';
import { runTrial, type TrialResult, visit } from '../../testing/explore/trial.js';
import { FileSubject } from './game-file.js';
import type { FromWorker, Job, ToWorker, WorkerSetup } from './messages.js';
import { sketchesOf } from './sketch.js';

const setup = workerData as WorkerSetup;
const { pulse } = setup;
const questions = new Map<number, (answer: never) => void>();
let lastQuestion = 0;

const send = (message: FromWorker): void => parentPort!.postMessage(message);
const beat = (): void => void Atomics.add(pulse, 0, 1);

const subject = new FileSubject(setup, (payload) => {
  lastQuestion++;
  send({ type: 'ask', id: lastQuestion, payload });
  return new Promise((resolve) => questions.set(lastQuestion, resolve));
});

subject.witness = {
  begin: () => send({ type: 'begin' }),
  move: (move) => send({ type: 'move', move }),
  tick(tick) {
    beat();
    Atomics.store(pulse, 1, tick);
  },
};

/** An error may hold anything, and only its message and its first stack can cross to another thread. */
function portable(result: TrialResult): TrialResult {
  if (!result.finding) return result;
  let origin = result.finding.error;
  while (origin.cause instanceof Error) origin = origin.cause;
  const error = Object.assign(new Error(result.finding.error.message), { stack: origin.stack });
  return { ...result, finding: { ...result.finding, error } };
}

async function work(job: Job): Promise<unknown> {
  if (job.type === 'trial') return portable(await runTrial(subject, job.trial));
  return visit(subject, job.trial, (session) => sketchesOf(session, job.area));
}

setInterval(beat, 200);
parentPort!.on('message', (message: ToWorker) => {
  if (message.type === 'answer') return questions.get(message.id)!(message.answer as never);
  work(message).then(
    (result) => send({ type: 'done', result }),
    (error: unknown) => send({ type: 'failed', message: messageOf(error) }),
  );
});
