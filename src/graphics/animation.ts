import { machinery } from '../base/machinery.js';
import { Texture } from './texture.js';
import { oneOf, positive, refuse, whole } from '../base/checks.js';

/** How an animation plays its frames. */
export interface AnimationOptions {
  /** Frames a second. Default 10. */
  fps?: number;
  /** Seconds for each frame, in place of `fps`. */
  durations?: readonly number[];
  /** Default `'forward'`. A ping-pong round goes there and back, and shows each end once. */
  direction?: 'forward' | 'reverse' | 'pingPong' | 'pingPongReverse';
  /** Further rounds after the first: 0 plays it once. Default `Infinity`. */
  repeat?: number;
}

/** Frames and their timing. Any number of sprites can play one. */
export class Animation {
  /** @internal */
  static readonly [machinery] = true;
  /** Its pictures, in order. */
  readonly frames: readonly Texture[];
  /** Seconds for each of `frames`. */
  readonly durations: readonly number[];
  /** The order in which it shows its frames. */
  readonly direction: NonNullable<AnimationOptions['direction']>;
  /** How many further rounds it plays. It may be `Infinity`. */
  readonly repeat: number;
  /** @internal Indices into `frames` for one round. */
  readonly round: readonly number[];
  /** @internal The last round of this ping-pong stops at the far end, as one of Aseprite's can. */
  endsFar = false;

  constructor(frames: readonly Texture[], options: AnimationOptions = {}) {
    const { fps = 10, durations, direction = 'forward', repeat = Infinity } = options;
    if (!frames?.length || !frames.every((frame) => frame instanceof Texture)) {
      refuse('The frames of an Animation', 'a list of one or more textures', frames);
    }
    if (durations && durations.length !== frames.length)
      refuse('The number of durations', `${frames.length}`, durations.length);
    this.frames = [...frames];
    // No frame is shorter than a millisecond, so that catching up takes a bounded number of steps.
    this.durations = frames.map((_, i) =>
      Math.max(durations ? positive('A duration', durations[i]) : 1 / positive('fps', fps), 0.001),
    );
    this.direction = oneOf('direction', direction, ['forward', 'reverse', 'pingPong', 'pingPongReverse']);
    this.repeat = whole('repeat', repeat, 0, Infinity);
    const there = [...frames.keys()];
    if (/reverse/i.test(direction)) there.reverse();
    this.round = direction.startsWith('pingPong') ? [...there, ...there.slice(1, -1).reverse()] : there;
  }
}
