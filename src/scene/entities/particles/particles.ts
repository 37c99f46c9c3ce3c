import { type ColorValue, packColor } from '../../../graphics/color.js';
import { type Graphics, painterOf } from '../../../graphics/graphics.js';
import type { LifeCurve } from '../../../graphics/life-curve.js';
import type { Texture } from '../../../graphics/texture.js';
import { finite, nonNegative, positive, refuse, whole } from '../../../base/checks.js';
import { placeOptions } from '../../../math/place-options.js';
import type { Point } from '../../../math/point.js';
import { Rect } from '../../../math/rect.js';
import { adopted } from '../../../time/ownership.js';
import { lifetime } from '../../../base/scope.js';
import { Entity, type EntityOptions, keepAdvancing } from '../../entity.js';
import { advance, homeLayer, nodeOf, paint } from '../../entity-node.js';
import { checkTexture } from '../sprite.js';
import { Births } from './births.js';
import { Look, type ParticleStore } from './look.js';
import {
  type ParticleEmitterOptions,
  type ParticleEmitter,
  RunningEmitter,
  type BurstOptions,
  type Spread,
  toRange,
} from './particle-emitter.js';
import { Ring } from './ring.js';

/** The options of `Particles`. */
export interface ParticlesOptions extends EntityOptions {
  /** The most that live at once, up to a million. Past it the oldest make way. Default 1000. */
  capacity?: number;
  /** Seconds, up to an hour. Default 1. */
  lifetime?: Spread;
  /** Pixels a second. Default 50 to 100. */
  speed?: Spread;
  /** Radians clockwise from the right. Default: every direction. */
  direction?: Spread;
  /** Along its first direction, in pixels a second squared. Negative slows it. Default 0. */
  acceleration?: Spread;
  /** The angle at birth. Default 0. */
  startRotation?: Spread;
  /** Radians a second. Default 0. */
  spin?: Spread;
  /** In pixels a second squared. */
  gravity?: Point;
  /** Slows each particle: after `1 / drag` seconds it has 37% of its speed left. Default 0. */
  drag?: number;
  /** Its right side points the way that it moves. Its rotation and spin are added to that. */
  faceMotion?: boolean;
  /** Default white. */
  startColor?: ColorValue;
  /** Default: the start colour, faded to nothing. */
  endColor?: ColorValue;
  /** Default 1. */
  startScale?: number;
  /** Default: the start scale. */
  endScale?: number;
  /** The width in pixels. The height keeps the proportion. Default: one cell of the texture, or 4. */
  size?: number;
  /** In place of `size`, for particles in another proportion. */
  particleWidth?: number;
  /** A particle's height, in pixels. */
  particleHeight?: number;
  /** Multiplies the colours over a life. With this or `alphaOverLife`, particles no longer fade by default. */
  colorOverLife?: LifeCurve<ColorValue>;
  /** Multiplies the opacity, from birth to death. */
  alphaOverLife?: LifeCurve<number>;
  /** Multiplies the size over a life. */
  scaleOverLife?: LifeCurve<number>;
  /** The same for one side alone. */
  widthOverLife?: LifeCurve<number>;
  /** Multiplies the height, from birth to death. */
  heightOverLife?: LifeCurve<number>;
  /** The texture is a sheet of this many cells, which each particle plays through once. Default 1 and 1. */
  columns?: number;
  /** How many rows of cells the texture has. */
  rows?: number;
  /** Each particle keeps one cell of the sheet, chosen by chance. */
  randomFrame?: boolean;
  /** Default `'youngest'`. */
  onTop?: 'youngest' | 'oldest';
}

export const makeStore = /* @__PURE__ */ Symbol('makeStore');
export const storeOf = /* @__PURE__ */ Symbol('store');
export const seedOf = /* @__PURE__ */ Symbol('seed');
export const bear = /* @__PURE__ */ Symbol('bear');

const MOST_PARTICLES = 1_000_000;

function checkLifetime(name: string, seconds: number): number {
  return positive(name, seconds) <= 3600 ? seconds : refuse(name, 'at most 3600 seconds', seconds);
}

/** A particle system. The GPU moves the particles, so the game pays only for births, and cannot read or steer them. */
export class Particles extends Entity {
  /** Null draws plain squares. */
  texture: Texture | null;
  /** In pixels a second squared. */
  gravity: Point;
  /** A particle's colour at its birth. */
  startColor: ColorValue;
  /** A particle's colour at its death. */
  endColor: ColorValue | undefined;
  /** A particle's scale at its birth. */
  startScale: number;
  /** A particle's scale at its death. */
  endScale: number;
  /** @internal */
  declare [seedOf]?: number;
  readonly #births: Births;
  readonly #store: ParticleStore;
  #sources: RunningEmitter[] = [];

  constructor(texture: Texture | null, options: ParticlesOptions = {}) {
    options = placeOptions(options);
    super(options);
    const { gravity = { x: 0, y: 0 } } = options;
    this.texture = texture === null ? null : checkTexture('The texture of Particles', texture);
    this.gravity = { x: finite('gravity.x', gravity.x), y: finite('gravity.y', gravity.y) };
    this.startColor = options.startColor ?? 0xffffff;
    this.endColor = options.endColor;
    this.startScale = nonNegative('startScale', options.startScale ?? 1);
    this.endScale = nonNegative('endScale', options.endScale ?? this.startScale);
    packColor(this.startColor, 'startColor');
    packColor(this.endColor ?? 0, 'endColor');
    this.#store = this[makeStore](whole('capacity', options.capacity ?? 1000, 1, MOST_PARTICLES), new Look(options));
    this.#births = new Births({
      lifetime: toRange('lifetime', options.lifetime ?? 1, checkLifetime),
      speed: toRange('speed', options.speed ?? [50, 100]),
      direction: toRange('direction', options.direction ?? [0, 2 * Math.PI]),
      acceleration: toRange('acceleration', options.acceleration ?? 0),
      rotation: toRange('startRotation', options.startRotation ?? 0),
      spin: toRange('spin', options.spin ?? 0),
    });
    keepAdvancing(this);
  }

  /** How many are alive. It counts them, so do not ask a large system every tick. */
  get count(): number {
    return this.#store.alive;
  }

  /** The emitters that are not done. */
  get emitters(): ParticleEmitter[] {
    return this.#sources.filter((source) => !source.done);
  }

  /** Starts a steady stream of particles. Cancel the handle to stop it. */
  addEmitter(options: ParticleEmitterOptions = {}): ParticleEmitter {
    const source = new RunningEmitter(this.#birthplace(options));
    source.endWith(this[lifetime]);
    if (source.follow) source.endWith(source.follow[lifetime]);
    this.#sources.push(source);
    // An emitter of particles that are in no screen yet is part of how they were built, whoever built them.
    return adopted(source, this[nodeOf].world?.screen.agenda ?? null);
  }

  /** Makes `count` particles at once. In place of options, give a point, a `Rect` or an entity to make them on. */
  burst(count: number, options: BurstOptions = {}): void {
    this[bear](new RunningEmitter(this.#birthplace(options)), whole('count', count), 0);
  }

  /** Removes every particle. The emitters go on. */
  clear(): void {
    this.#store.clear();
  }

  /** @internal */
  get [homeLayer](): 'particles' {
    return 'particles';
  }

  /** @internal */
  [advance](dt: number): void {
    this.#store.advance(dt);
    for (const source of this.#sources) {
      if (source.done || source.paused) continue;
      const span = Math.min(dt, source.remaining);
      // A tween that overshoots takes the rate below 0 for a moment.
      source.owed += Math.max(finite('The rate of an emitter', source.rate), 0) * span;
      const count = Math.floor(source.owed + 1e-6);
      source.owed -= count;
      this[bear](source, count, span);
      source.remaining = source.remaining - span < 1e-9 ? 0 : source.remaining - span;
      if (source.remaining === 0) source.finish(undefined);
    }
    if (this.#sources.some((source) => source.done)) this.#sources = this.#sources.filter((source) => !source.done);
  }

  /** @internal */
  [paint](g: Graphics): void {
    this.#store.paint(g[painterOf]);
  }

  /** @internal It is called by the constructor, before a subclass has its fields. */
  [makeStore](capacity: number, look: Look): ParticleStore {
    return new Ring(capacity, this, look);
  }

  /** @internal */
  get [storeOf](): ParticleStore {
    return this.#store;
  }

  /** @internal */
  [bear](source: RunningEmitter, count: number, span: number): void {
    if (this.#store.written === 0) this.#births.reseed(this[seedOf] ?? this[nodeOf].joined);
    source.locate(this);
    this.#births.bear(source, count, span, this.#store);
  }

  /** An entity stands for its box, wherever it and this system are. */
  #birthplace(options: ParticleEmitterOptions): ParticleEmitterOptions {
    if (!(options instanceof Entity)) return placeOptions(options);
    const { corners } = options.bounds;
    return placeOptions(Rect.around(corners.map((corner) => this.toLocal(corner))));
  }
}
