import { machinery } from '../base/machinery.js';
import { nonNegative, positive } from '../base/checks.js';

/** A source of frames. It calls `frame` with the time in seconds, again and again, until the returned function is called. */
export type Clock = (frame: (now: number) => void) => () => void;

export interface LoopRates {
  /** Ticks a second. Default 60. */
  updateHz?: number;
  /** The most seconds that one frame catches up on. The rest of a longer gap is dropped. Default 0.25. */
  maxCatchUp?: number;
  /** The most frames drawn a second. Default: as many as the clock gives. */
  maxFps?: number;
}

/** The options of `Loop`. */
export interface LoopOptions extends LoopRates {
  /** One tick. Return a promise to hold the rest of the frame until it settles. */
  update(dt: number): void | Promise<void>;
  /** One picture. `alpha` is how far the present lies between the last two ticks, from 0 to 1. */
  draw?(alpha: number): void;
}

// In ticks. Frame lengths that add up to a whole tick on paper fall short of it in floating point.
const ROUNDING = 1e-6;

/** A fixed-step loop with interpolated drawing. It knows nothing of games or browsers. */
export class Loop {
  /** @internal */
  static readonly [machinery] = true;
  /** The length of one tick, in seconds. */
  readonly dt: number;
  /** While true, frames draw but do not tick. */
  paused = false;
  readonly #options: LoopOptions;
  readonly #catchUp: number;
  readonly #frameGap: number;
  #timeScale = 1;
  #ticksDue = 0;
  #stopClock: (() => void) | undefined;
  #lastTime = NaN;

  constructor(options: LoopOptions) {
    const { updateHz = 60, maxCatchUp = 0.25, maxFps } = options;
    this.#options = options;
    this.dt = 1 / positive('updateHz', updateHz);
    this.#catchUp = Math.max(positive('maxCatchUp', maxCatchUp), this.dt);
    this.#frameGap = maxFps === undefined ? 0 : 1 / positive('maxFps', maxFps);
  }

  /** Game seconds for each real second. It changes how many ticks run, never their length. */
  get timeScale(): number {
    return this.#timeScale;
  }

  set timeScale(scale: number) {
    this.#timeScale = nonNegative('timeScale', scale);
  }

  /** Lets `seconds` pass: runs the ticks that are due, then draws. Returns a promise only if `update` does. */
  frame(seconds: number): void | Promise<void> {
    const passed = Math.min(nonNegative('The seconds of a frame', seconds), this.#catchUp);
    if (!this.paused) this.#ticksDue += (passed * this.#timeScale) / this.dt;
    return this.#catchUpAndDraw();
  }

  /** Runs one tick, paused or not. */
  step(): void | Promise<void> {
    return this.#options.update(this.dt);
  }

  /** Takes frames from `clock` until `stop`. */
  start(clock: Clock): void {
    this.stop();
    let nextFrame = -Infinity;
    this.#stopClock = clock((now) => {
      const gap = this.#frameGap;
      // The slack keeps a display's jitter from halving a cap that equals its refresh rate.
      if (now < nextFrame - gap / 8) return;
      nextFrame = now - nextFrame > gap ? now + gap : nextFrame + gap;
      const seconds = Math.max(now - this.#lastTime, 0) || 0;
      this.#lastTime = now;
      void this.frame(seconds);
    });
  }

  /** Asks for no more frames. */
  stop(): void {
    this.#stopClock?.();
    this.#stopClock = undefined;
    this.skipGap();
  }

  /** Forgets the time since the last frame, as is right after a hidden tab. */
  skipGap(): void {
    this.#lastTime = NaN;
  }

  #catchUpAndDraw(): void | Promise<void> {
    while (this.#ticksDue >= 1 - ROUNDING) {
      this.#ticksDue--;
      const hold = this.paused ? undefined : this.step();
      if (hold instanceof Promise) return hold.then(() => this.#catchUpAndDraw());
    }
    this.#options.draw?.(this.paused ? 1 : Math.max(this.#ticksDue, 0));
  }
}
