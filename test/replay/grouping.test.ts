import fc from 'fast-check';
import { Buffer, waitFor } from 'tanager';
import { recorderOf } from 'tanager/replay';
import { headless, replay } from 'tanager/testing';
import { expect, test } from 'vitest';
import { start } from '../support/runs.js';

const TICKS = 60;

/** A program is a list of things that a buffer does in turn, of which a push holds another program. */
const { program } = fc.letrec((tie) => ({
  program: fc.record({
    life: fc.integer({ min: 0, max: 12 }),
    ends: fc.constantFrom('timer', 'key', 'itself'),
    loads: fc.boolean(),
    acts: fc.array(tie('act'), { maxLength: 3 }),
  }),
  act: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'acts' },
    fc.record({ kind: fc.constantFrom('timer', 'turns'), count: fc.integer({ min: 0, max: 40 }) }),
    fc.record({
      kind: fc.constantFrom('await', 'await', 'chained', 'all', 'nested', 'later', 'forget'),
      next: tie('program'),
    }),
  ),
}));

const through = async (depth, work) => (depth ? await through(depth - 1, work) : await work());

class Actor extends Buffer {
  constructor(plan, diary, name = 'a') {
    super();
    Object.assign(this, { plan, diary, name });
    if (plan.loads) this.load = async () => {};
  }
  say(what) {
    this.diary.push(`${this.game.ticks} ${this.name} ${what} ${this.game.random.int(0, 999)}`);
  }
  async start() {
    const { life, ends, acts } = this.plan;
    const isFirst = this.name === 'a';
    this.say('starts');
    if (ends === 'timer' && !isFirst) this.after(life / 60, () => this.pop(life));
    for (const [i, act] of acts.entries()) this.say(`got ${await this.perform(act, `${this.name}${i}`)}`);
    if (ends === 'itself' && !isFirst) this.pop('done');
  }
  perform({ kind, count, next }, name) {
    if (kind === 'timer') return new Promise((resolve) => this.after((count % 5) / 60, () => resolve('time')));
    if (kind === 'turns') return through(count, () => 'turns');
    const push = () => this.push(new Actor(next, this.diary, name));
    const ways = {
      await: push,
      chained: () => push().then((result) => `then ${result}`),
      all: () => Promise.all([push(), push()]),
      nested: () => through(20, push),
      later: async () => {
        const pushed = push();
        await through(3, () => {});
        return pushed;
      },
      forget: () => void push(),
    };
    return ways[kind]();
  }
  keyPress() {
    if (this.plan.ends === 'key' && this.name !== 'a') this.pop('key');
  }
  update() {
    this.say('updates');
  }
}

/** Each way to let some ticks pass. */
const GROUPINGS = {
  'one long step': (run, ticks) => run.step(ticks),
  'frames of 144 Hz': (run, ticks) => inFrames(run, ticks, 1 / 144),
  'frames of 15 Hz': (run, ticks) => inFrames(run, ticks, 1 / 15),
};

async function inFrames(run, ticks, seconds) {
  const end = run.game.ticks + ticks;
  while (run.game.ticks < end) await run.frame(Math.min(seconds, (end - run.game.ticks) / 60));
}

async function oneByOne(run, ticks) {
  for (let i = 0; i < ticks; i++) await run.step();
}

async function play(plan, pass) {
  const diary = [];
  const run = await headless(new Actor(plan, diary), { prepare: recorderOf });
  for (let part = 0; part < 6; part++) {
    await pass(run, TICKS / 6);
    run.tap('Space');
  }
  return { run, diary };
}

test('programs that await, nest and chain pushes run alike however ticks are grouped, replayed or rewound', async () => {
  const holds = async (plan) => {
    const { run, diary } = await play(plan, oneByOne);
    for (const [name, pass] of Object.entries(GROUPINGS)) {
      const other = await play(plan, pass);
      expect(other.diary, name).toEqual(diary);
      other.run.destroy();
    }
    const recorder = recorderOf(run.game);
    const [replayed, rewound] = [[], []];
    (await replay(new Actor(plan, replayed), recorder.recording)).destroy();
    recorder.first = () => new Actor(plan, rewound);
    await recorder.rewind(TICKS);
    expect({ replayed, rewound }).toEqual({ replayed: diary, rewound: diary });
    run.destroy();
  };
  await fc.assert(fc.asyncProperty(program, holds), { seed: 1, numRuns: Number(process.env.PROGRAMS ?? 150) });
});

class Asker extends Buffer {
  answeredAt = 0;
  async start() {
    await this.push(this.question);
    this.answeredAt = this.game.ticks;
  }
}

test('a frame of a manual loop waits for an await that was begun in that very frame', async () => {
  const asker = new Asker();
  asker.question = Object.assign(new Buffer(), { update: () => asker.question.pop() });
  const { game } = await start(new Buffer());
  game.stack.push(asker);
  await game.frame(0.2);
  expect([asker.answeredAt, game.ticks]).toEqual([1, 12]);
});

test('a frame of a manual loop is synchronous while no result is due', async () => {
  const { game } = await start(new Buffer());
  game.stack.push(new Buffer()).catch(() => {});
  expect([game.frame(0.1), game.ticks]).toEqual([undefined, 6]);
});

test('a result that came when the tab was hidden arrives before the same tick in a replay', async () => {
  const make = () => {
    const question = Object.assign(new Buffer(), { windowHide: () => question.pop() });
    return Object.assign(new Asker(), { question });
  };
  const run = await start(make(), { prepare: recorderOf });
  await run.step(5);
  run.notify('windowHide');
  await run.step(30);
  const again = await replay(make(), recorderOf(run.game).recording);
  expect([run, again].map(({ game }) => game.stack.current.answeredAt)).toEqual([5, 5]);
  again.destroy();
});

test('a replay that has to wait for a promise does not let a result through early', async () => {
  const make = (promise) => {
    const question = Object.assign(new Buffer(), { overlay: true, modal: false, keyPress: () => question.pop() });
    const asker = Object.assign(new Asker(), { question });
    asker.script(function* () {
      yield* waitFor(promise);
    });
    return asker;
  };
  let settle;
  const run = await start(
    make(
      new Promise((resolve) => {
        settle = resolve;
      }),
    ),
    { prepare: recorderOf },
  );
  await run.step(5);
  run.tap('Space');
  settle();
  await run.step(30);
  const again = await replay(make(new Promise((resolve) => setTimeout(resolve, 60))), recorderOf(run.game).recording);
  expect([run, again].map(({ game }) => game.stack.current.answeredAt)).toEqual([6, 6]);
  again.destroy();
});
