/** The threads of `tanager explore`, the Vite server that compiles the game for them, and a watchdog for each. */
import { Worker } from 'node:worker_threads';
import { createServer, type ViteDevServer } from 'vite';
import type { Area } from '../../math/rect.js';
import { cutAt, type Move } from '../../testing/explore/moves.js';
import { type Crew, Interrupted } from '../../testing/explore/search.js';
import type { Trial, TrialResult } from '../../testing/explore/trial.js';
import { portablePowers } from '../../vite/build/powers.js';
import type { GameFile } from './game-file.js';
import { type FromWorker, type Job, SHARED_PACKAGE, type WorkerSetup } from './messages.js';
import type { Sketches } from './sketch.js';

/** A thread that shows no sign of life for this long is in a loop that does not end. */
const SECONDS_TO_HANG = 8;

/** A thread had to be ended in the middle of a job. */
class Hang extends Error {
  readonly moves: Move[];
  readonly tick: number;

  constructor(moves: Move[], tick: number) {
    super('The game hangs as it starts. Look for a loop that cannot finish.');
    this.moves = moves;
    this.tick = tick;
  }
}

class Thread {
  isAlive = true;
  readonly #worker: Worker;
  readonly #pulse = new Int32Array(new SharedArrayBuffer(8));
  #moves: Move[] = [];
  #job: { resolve(result: unknown): void; reject(error: Error): void } | null = null;

  constructor(game: GameFile, server: ViteDevServer) {
    const workerData: WorkerSetup = { ...game, pulse: this.#pulse };
    // What a game prints, it would print in every one of thousands of runs.
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData, stdout: true, stderr: true });
    this.#worker = worker;
    worker.stdout.resume();
    worker.stderr.resume();
    worker.on('message', async (message: FromWorker) => {
      if (message.type === 'begin') this.#moves = [];
      else if (message.type === 'move') this.#moves.push(message.move);
      else if (message.type === 'done') this.#job?.resolve(message.result);
      else if (message.type === 'failed') this.#job?.reject(new Error(message.message));
      else {
        const answer: unknown = await server.environments.ssr.hot.handleInvoke(message.payload as never);
        worker.postMessage({ type: 'answer', id: message.id, answer: JSON.parse(JSON.stringify(answer)) as unknown });
      }
    });
    worker.on('error', (error: NodeJS.ErrnoException) =>
      this.#end(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? this.#hang() : error),
    );
    worker.on('exit', () => this.#end(new Error('The game has ended the thread that it ran in.')));
  }

  async work(job: Job): Promise<unknown> {
    let lastBeat = -1;
    let stillFor = 0;
    const watchdog = setInterval(() => {
      const beat = Atomics.load(this.#pulse, 0);
      // No beat has come yet from a thread that is still starting.
      stillFor = beat === lastBeat && beat > 0 ? stillFor + 1 : 0;
      lastBeat = beat;
      if (stillFor >= SECONDS_TO_HANG) this.#end(this.#hang());
    }, 1000);
    Atomics.store(this.#pulse, 1, 0);
    try {
      return await new Promise((resolve, reject) => {
        this.#job = { resolve, reject };
        this.#worker.postMessage(job);
      });
    } finally {
      clearInterval(watchdog);
    }
  }

  close(): void {
    this.#end(new Interrupted());
  }

  #hang(): Hang {
    return new Hang(this.#moves, Atomics.load(this.#pulse, 1));
  }

  #end(reason: Error): void {
    this.isAlive = false;
    this.#job?.reject(reason);
    void this.#worker.terminate();
  }
}

export class Pool implements Crew {
  readonly size: number;
  readonly #game: GameFile;
  readonly #server: ViteDevServer;
  readonly #threads = new Set<Thread>();
  readonly #idle: Thread[] = [];
  readonly #waiting: { begin(): void; refuse(error: Error): void }[] = [];
  #busy = 0;

  private constructor(game: GameFile, server: ViteDevServer, size: number) {
    this.#game = game;
    this.#server = server;
    this.size = size;
  }

  static async open(game: GameFile, root: string, size: number): Promise<Pool> {
    const resolveId = (id: string): { id: string; external: true } | null =>
      SHARED_PACKAGE.test(id) ? { id, external: true } : null;
    const server = await createServer({
      root,
      configFile: false,
      logLevel: 'silent',
      appType: 'custom',
      publicDir: false,
      optimizeDeps: { noDiscovery: true },
      server: { middlewareMode: true, ws: false, watch: null },
      plugins: [{ name: 'tanager:shared', enforce: 'pre', resolveId }, portablePowers()],
    });
    return new Pool(game, server, size);
  }

  run(trial: Trial): Promise<TrialResult> {
    return this.#inTurn(async () => {
      try {
        return (await this.#work({ type: 'trial', trial })) as TrialResult;
      } catch (error) {
        if (!(error instanceof Hang) || error.tick === 0) throw error;
        const upToHang = { seed: trial.seed, moves: cutAt(error.moves, error.tick), hangsAt: error.tick };
        return (await this.#work({ type: 'trial', trial: upToHang })) as TrialResult;
      }
    });
  }

  sketch(trial: Trial, area: Area | null): Promise<Sketches | null> {
    return this.#inTurn(() => this.#work({ type: 'sketch', trial, area })) as Promise<Sketches | null>;
  }

  /** Gives up the jobs that have not begun. */
  clear(): void {
    for (const job of this.#waiting.splice(0)) job.refuse(new Interrupted());
  }

  /** Gives up those that have, too. */
  interrupt(): void {
    this.clear();
    for (const thread of this.#threads) if (!this.#idle.includes(thread)) thread.close();
  }

  async close(): Promise<void> {
    this.clear();
    for (const thread of this.#threads) thread.close();
    await this.#server.close();
  }

  /** No more than `size` are under way at once. */
  async #inTurn<T>(task: () => Promise<T>): Promise<T> {
    if (this.#busy < this.size) this.#busy++;
    else await new Promise<void>((begin, refuse) => this.#waiting.push({ begin, refuse }));
    try {
      return await task();
    } finally {
      const next = this.#waiting.shift();
      if (next) next.begin();
      else this.#busy--;
    }
  }

  async #work(job: Job): Promise<unknown> {
    while (this.#idle.at(-1)?.isAlive === false) this.#idle.pop();
    const thread = this.#idle.pop() ?? new Thread(this.#game, this.#server);
    this.#threads.add(thread);
    try {
      return await thread.work(job);
    } finally {
      this.#idle.push(thread);
    }
  }
}
