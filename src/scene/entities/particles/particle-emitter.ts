import { type ColorValue, packColor } from '../../../graphics/color.js';
import { finite, nonNegative, refuse } from '../../../base/checks.js';
import { Affine } from '../../../math/affine.js';
import type { Point } from '../../../math/point.js';
import { type Handle, Task } from '../../../time/task.js';
import type { Entity } from '../../entity.js';
import { nodeOf, teleportsOf } from '../../entity-node.js';
import { Birthplace, type Track } from './birthplace.js';

/** One value, or `[min, max]` for a random one. */
export type Spread = number | readonly [min: number, max: number];

/** Where and how particles are born. */
export interface BurstOptions {
  /** In the coordinates of the `Particles`, or of the entity that it follows. */
  x?: number;
  /** The centre of the place, downward. */
  y?: number;
  /** Births are spread over a rectangle of this size around (x, y)... */
  width?: number;
  /** The height of a rectangle to be born in. */
  height?: number;
  /** ...or over a disc. */
  radius?: number;
  /** They are born only on the edge of that rectangle or disc. */
  edge?: boolean;
  /** They are born evenly along a `Path` or a line of points, around (x, y), in place of an area. */
  along?: Track | readonly Point[];
  /** `direction` counts from the way out: from the middle of an area, square to an edge, or to the left of a line. */
  outward?: boolean;
  /** These replace the values of the `Particles`. */
  direction?: Spread;
  /** In pixels a second, in place of the `Particles`' own. */
  speed?: Spread;
  /** Multiplies the colours of the `Particles`. */
  color?: ColorValue;
}

/** The options of `Particles.addEmitter`. */
export interface ParticleEmitterOptions extends BurstOptions {
  /** Particles a second. Default 30. */
  rate?: number;
  /** Seconds until it is done. Default `Infinity`. */
  duration?: number;
  /** An entity that it moves and ends with. Its `direction` and `along` turn with that, and a rectangle stays upright. */
  follow?: Entity;
}

/** A steady source of particles. Cancelling it removes it, and lets its particles live out their lives. */
export interface ParticleEmitter extends Handle {
  /** Where it is, to the right. */
  x: number;
  /** Where it is, downward. */
  y: number;
  /** Particles a second. */
  rate: number;
  /** Seconds that it has left. */
  readonly remaining: number;
}

export interface Range {
  readonly min: number;
  readonly span: number;
}

export function toRange(name: string, spread: Spread, check = finite): Range {
  const [min, max] = Array.isArray(spread) ? (spread as number[]) : [spread as number, spread as number];
  if (check(name, max) < check(name, min)) refuse(`The maximum of ${name}`, `at least its minimum, ${min}`, max);
  return { min, span: max - min };
}

export class RunningEmitter extends Task implements ParticleEmitter {
  x: number;
  y: number;
  rate: number;
  remaining: number;
  readonly place: Birthplace;
  readonly direction: Range | null;
  readonly speed: Range | null;
  readonly color: number;
  readonly follow: Entity | undefined;
  /** The part of a particle that is owed from earlier ticks. */
  owed = 0;
  /** Where it is and was a tick ago, in the coordinates of the `Particles`, and which way it faces. */
  atX = NaN;
  atY = NaN;
  fromX = 0;
  fromY = 0;
  heading = 0;
  /** How what it follows is turned, stretched and mirrored there. */
  readonly axes = new Affine();
  #teleports = 0;

  constructor(options: ParticleEmitterOptions) {
    super();
    if (typeof options !== 'object')
      refuse('The options of a burst or an emitter', 'an object, such as { x, y }', options);
    const { duration = Infinity, direction, speed } = options;
    this.x = finite('x', options.x ?? 0);
    this.y = finite('y', options.y ?? 0);
    this.rate = nonNegative('rate', options.rate ?? 30);
    this.remaining = duration === Infinity ? duration : nonNegative('duration', duration);
    this.place = new Birthplace(options);
    this.direction = direction === undefined ? null : toRange('direction', direction);
    this.speed = speed === undefined ? null : toRange('speed', speed);
    this.color = packColor(options.color ?? 0xffffff, 'color');
    this.follow = options.follow;
  }

  locate(system: Entity): void {
    const { follow } = this;
    const { x, y } = follow ? system.toLocal(follow.toWorld(this)) : this;
    if (follow) {
      const ahead = system.toLocal(follow.toWorld({ x: this.x + 1, y: this.y }));
      const below = system.toLocal(follow.toWorld({ x: this.x, y: this.y + 1 }));
      this.heading = Math.atan2(ahead.y - y, ahead.x - x);
      Object.assign(this.axes, { a: ahead.x - x, b: ahead.y - y, c: below.x - x, d: below.y - y });
    }
    const teleports = follow ? teleportsOf(follow[nodeOf]) + teleportsOf(system[nodeOf]) : 0;
    const glided = teleports === this.#teleports && Math.abs(x - this.atX) + Math.abs(y - this.atY) < 200;
    this.#teleports = teleports;
    this.fromX = glided ? this.atX : x;
    this.fromY = glided ? this.atY : y;
    this.atX = x;
    this.atY = y;
  }
}
