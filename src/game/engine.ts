import type { Platform } from '../platform/platform.js';
import type { Buffer } from '../screens/buffer.js';
import { Loop } from '../time/loop.js';
import type { GameOptions } from './options.js';
import { Presenter } from './presenter.js';
import type { Simulation } from './simulation.js';
import { Stats } from './stats.js';

/**
 * How many turns of the microtask queue pass between two ticks: as a rule, and when a result is awaited. A page cannot ask
 * whether that queue is empty. Each `await` that a result passes through on its way takes up to three turns.
 */
const USUAL_TURNS = 256;
const TURNS_FOR_A_RESULT = 4096;

/**
 * Runs a simulation on a platform: the life of a game from start to destruction, and its frames.
 *
 * How ticks are grouped into frames must not matter to a game. So code that awaits gets its turn after every tick, as it
 * would if each tick had a frame to itself, and a change of the stack that it asks for is made as the next tick begins.
 */
export class Engine {
  readonly simulation: Simulation;
  readonly options: GameOptions;
  readonly loop: Loop;
  readonly platform: Platform;
  readonly presenter: Presenter;
  readonly stats = new Stats();
  /** The buffer that the game started with. */
  first: Buffer | null = null;
  destroyed = false;
  /** Unless this is set, a frame waits only for code that awaits a pushed buffer. */
  waitsAfterEachTick: boolean;
  /** The last time scale that was set by other code than the game's own. A rewind goes back to it. */
  pageTimeScale = 1;
  /** Code that awaited has asked for a change of the stack, which belongs to the next tick. */
  #changeIsForNextTick = false;
  #opened = false;
  #drawing = false;
  #updateTime = 0;
  #lastFrame = 0;

  constructor(simulation: Simulation, options: GameOptions, background: number, makePlatform: () => Platform) {
    this.simulation = simulation;
    this.options = options;
    this.waitsAfterEachTick = options.loop !== 'manual';
    this.loop = new Loop({ ...options, update: (dt) => this.#tick(dt), draw: (alpha) => this.#draw(alpha) });
    this.platform = makePlatform();
    this.presenter = new Presenter(simulation, this.platform, options, background);
    this.presenter.painter.dt = this.loop.dt;
  }

  async start(first: Buffer): Promise<void> {
    if (this.destroyed) throw new Error('This game has been destroyed. Make a new one.');
    if (this.first) throw new Error('This game has been started already. To change screens, use game.stack.');
    if (!this.#opened) this.platform.open();
    this.#opened = true;
    this.first = first;
    if (this.options.loop !== 'manual') {
      this.loop.start((frame) =>
        this.platform.clock((now) => {
          if (this.simulation.silent) return this.loop.skipGap();
          this.#beforeFrame(!this.loop.paused && this.loop.timeScale > 0);
          frame(now);
        }),
      );
    }
    try {
      await this.begin(first);
    } catch (error) {
      this.first = null;
      throw error;
    }
  }

  /** Runs the `onLoad` hooks, then loads and starts a first buffer. */
  async begin(first: Buffer): Promise<void> {
    const { simulation } = this;
    const { stack, events } = simulation;
    for (const hooks of simulation.hooks) if (hooks.onLoad && !this.destroyed) await hooks.onLoad(simulation.game);
    if (this.destroyed) return;
    let failure: { error: unknown } | undefined;
    stack.push(first).catch((error: unknown) => {
      failure = { error };
    });
    stack.apply();
    while (stack.loading) {
      await new Promise<void>((resolve) => {
        const handles = (['loaded', 'destroyed'] as const).map((name) =>
          events.on(name, () => {
            for (const handle of handles) handle.cancel();
            resolve();
          }),
        );
      });
    }
    if (stack.states.length === 0) await this.letAwaitersRun();
    if (failure) throw failure.error;
  }

  frame(seconds: number): void | Promise<void> {
    if (this.destroyed) return;
    if (!this.#opened) throw new Error('Call game.start(...) before game.frame(...).');
    this.#beforeFrame(false);
    this.presenter.loadingTime = this.simulation.stack.loading ? this.presenter.loadingTime + seconds : 0;
    return this.loop.frame(seconds);
  }

  /** A frame or a tick that the page asks for is synchronous, even while the loop runs by itself. */
  byHand<T>(action: () => T): T {
    const { waitsAfterEachTick } = this;
    this.waitsAfterEachTick = false;
    try {
      return action();
    } finally {
      this.waitsAfterEachTick = waitsAfterEachTick;
    }
  }

  /** Runs one tick, paused or not, and then the code that awaits. */
  step(): Promise<void> {
    return this.loop.step() ?? this.letAwaitersRun();
  }

  async letAwaitersRun(): Promise<void> {
    const { simulation, platform } = this;
    const turns = simulation.mustYield ? TURNS_FOR_A_RESULT : USUAL_TURNS;
    simulation.yielding = true;
    if (platform.drain) await platform.drain();
    else for (let i = 0; i < turns; i++) await Promise.resolve();
    simulation.yielding = false;
    simulation.mustYield = false;
    this.#changeIsForNextTick = simulation.stack.hasChanges;
  }

  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    this.loop.stop();
    // A hook that destroys the game has its turn out first.
    if (!this.simulation.busy && !this.#drawing) this.#tearDown();
  }

  #tearDown(): void {
    const { simulation } = this;
    simulation.stack.clear(true);
    simulation.emptied();
    simulation.events.emit('destroyed');
    this.platform.destroy();
  }

  #beforeFrame(isTickComing: boolean): void {
    const { simulation } = this;
    this.platform.poll();
    const mustWait = simulation.busy || simulation.halted || isTickComing || this.#changeIsForNextTick;
    // What the page asks of the stack shows even in a game that stands still.
    if (!mustWait) simulation.stack.apply();
  }

  #tick(dt: number): void | Promise<void> {
    const { simulation } = this;
    if (this.destroyed) return;
    const start = performance.now();
    this.#changeIsForNextTick = false;
    simulation.tick(dt);
    this.#updateTime += performance.now() - start;
    if (this.destroyed) return this.#tearDown();
    if (simulation.mustYield || this.waitsAfterEachTick) return this.letAwaitersRun();
  }

  #draw(alpha: number): void {
    const { presenter, stats, simulation } = this;
    if (this.destroyed || simulation.silent) return;
    const start = performance.now();
    const gap = (start - this.#lastFrame) / 1000;
    this.#lastFrame = start;
    if (this.options.loop !== 'manual')
      presenter.loadingTime = simulation.stack.loading ? presenter.loadingTime + Math.min(gap, 0.1) : 0;
    this.#drawing = true;
    presenter.draw(alpha);
    this.#drawing = false;
    if (stats.frames > 0 && gap > 0) {
      const smoothedGap = stats.fps ? 0.95 / stats.fps + 0.05 * Math.min(gap, 1) : gap;
      stats.fps = 1 / smoothedGap;
    }
    stats.frames++;
    stats.updateTime = this.#updateTime / 1000;
    stats.drawTime = (performance.now() - start) / 1000;
    stats.drawCalls = presenter.drawCalls;
    stats.quads = presenter.painter.list.count;
    this.#updateTime = 0;
    if (this.destroyed) this.#tearDown();
  }
}
