import type { Texture } from '../../graphics/texture.js';
import { finite, nonNegative, whole } from '../../base/checks.js';
import { INSTANT } from '../../base/heap.js';
import type { Scope } from '../../base/scope.js';
import { type Handle, Task } from '../../time/task.js';
import type { Animation } from '../../graphics/animation.js';

/** The options of `Sprite.play`. */
export interface PlayOptions {
  /** Further rounds after the first. Default: the animation's own. */
  repeat?: number;
  /** Multiplies its pace. Default 1. */
  speed?: number;
  /** Starts it over even if it is the one that is playing. */
  restart?: boolean;
  /** Called as each frame appears, the first too, with its index in `frames`. */
  onFrame?: (index: number) => void;
  /** Called at the start of each further round. */
  onRepeat?: () => void;
  /** Called when the last round ends. The last frame stays. */
  onComplete?: () => void;
}

/** An animation that a sprite is playing. It is done while the sprite is removed, and goes on if that is added again. */
export interface Playback extends Handle {
  /** What is playing. */
  readonly animation: Animation;
  /** The index in `animation.frames` of the frame that shows. */
  readonly frame: number;
  /** 1 is the animation's own pace. */
  speed: number;
}

export class PlayingAnimation extends Task implements Playback {
  readonly animation: Animation;
  frame = 0;
  speed: number;
  readonly #sprite: { texture: Texture };
  readonly #options: PlayOptions;
  #roundsLeft: number;
  #step = 0;
  #elapsed = 0;
  #interrupted = false;

  constructor(sprite: { texture: Texture }, animation: Animation, options: PlayOptions) {
    super();
    this.animation = animation;
    this.speed = nonNegative('speed', options.speed ?? 1);
    this.#sprite = sprite;
    this.#options = options;
    this.#roundsLeft = whole('repeat', options.repeat ?? animation.repeat, 0, Infinity);
  }

  /** It is done only because its sprite was removed. A getter, because the hashes of recordings cover fields. */
  get interrupted(): boolean {
    return this.#interrupted;
  }

  /** How far it is in its round: the frames that are over, and the seconds of the present one. */
  get place(): [steps: number, seconds: number] {
    return [this.#step, this.#elapsed];
  }

  /** Plays for as long as `life`, which is its sprite's, lasts. */
  playDuring(life: Scope | null): void {
    const interrupt = (): void => {
      this.#interrupted = true;
      this.finish(undefined);
    };
    this.done = false;
    this.#interrupted = false;
    if (life) this.watch(life.add(interrupt));
    else interrupt();
  }

  cancel(): void {
    this.#interrupted = false;
    super.cancel();
  }

  show(): void {
    const { round, frames } = this.animation;
    this.frame = round[this.#step % round.length];
    this.#sprite.texture = frames[this.frame];
    this.#options.onFrame?.(this.frame);
  }

  /** `advance` for a tick in which the frame stays. For any other it changes nothing, and returns false. */
  passesQuietly(dt: number): boolean {
    const elapsed = this.#elapsed + dt * this.speed;
    const stays = elapsed >= this.#elapsed && elapsed < this.animation.durations[this.frame] - INSTANT;
    if (!stays || this.paused || this.#interrupted) return false;
    this.#elapsed = elapsed;
    return true;
  }

  advance(dt: number): void {
    if (this.paused) return;
    const { round, durations } = this.animation;
    this.#elapsed += dt * Math.max(finite('The speed of an animation', this.speed), 0);
    while (!this.done && this.#elapsed >= (durations[this.frame] ?? 0) - INSTANT) {
      this.#elapsed -= durations[this.frame] ?? 0;
      const steps = this.#roundsLeft === 0 ? this.#stepsOfLastRound() : round.length;
      this.#step++;
      if (this.#step >= steps) {
        if (this.#roundsLeft === 0) return this.#complete();
        this.#roundsLeft--;
        this.#step = 0;
        this.#options.onRepeat?.();
      }
      if (!this.done) this.show();
    }
  }

  #stepsOfLastRound(): number {
    const { round, frames, direction, endsFar } = this.animation;
    if (round.length === 1 || !direction.startsWith('ping')) return round.length;
    // Unless its file says otherwise, a ping-pong comes all the way back.
    return endsFar && this.#options.repeat === undefined ? frames.length : round.length + 1;
  }

  #complete(): void {
    this.finish(undefined);
    this.#options.onComplete?.();
  }
}
