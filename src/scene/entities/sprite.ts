import { type ColorValue, packColor } from '../../graphics/color.js';
import { Texture } from '../../graphics/texture.js';
import { refuse, unknownName } from '../../base/checks.js';
import { placeOptions } from '../../math/place-options.js';
import { regionOf } from '../../math/places.js';
import type { Area } from '../../math/rect.js';
import { runUnowned } from '../../time/ownership.js';
import { lifetime } from '../../base/scope.js';
import { Animation } from '../../graphics/animation.js';
import { Entity, type EntityOptions, keepAdvancing } from '../entity.js';
import { advance, nodeOf } from '../entity-node.js';
import { type Playback, PlayingAnimation, type PlayOptions } from './playback.js';

/** Animations by name, such as an atlas's `animations`. */
export type Animations = ReadonlyMap<string, Animation> | Readonly<Record<string, Animation>>;

/** The options of `Sprite`. */
export interface SpriteOptions extends EntityOptions {
  /** The part of the texture to show. */
  region?: Area;
  /** Multiplies its colours. */
  tint?: ColorValue;
  /** Mirrors the picture from side to side, within its box. */
  flipX?: boolean;
  /** Mirrors the picture from top to bottom, within its box. */
  flipY?: boolean;
  /** The animations that `play` knows by name. */
  animations?: Animations;
}

export function checkTexture(name: string, texture: Texture): Texture {
  return texture instanceof Texture
    ? texture
    : refuse(name, "a Texture, such as preload gives for texture('file.png')", texture);
}

/** A picture. Its box is the size of its texture unless you give it another. */
export class Sprite extends Entity {
  /** Multiplies the picture's colours. Default white. */
  tint: ColorValue;
  /** Mirrors the picture within its box. To mirror around the anchor, make `scaleX` negative. */
  flipX: boolean;
  /** Mirrors the picture from top to bottom, within its box. */
  flipY: boolean;
  readonly #animations: Animations | undefined;
  #playing: PlayingAnimation | null = null;
  /** A size that is known to have been given, which a frame may have by chance, or -1. */
  #givenWidth: number;
  #givenHeight: number;

  /** Given an animation, it starts to play it. */
  constructor(picture: Texture | Animation, options: SpriteOptions = {}) {
    options = placeOptions(options);
    super(options);
    const { tint } = options;
    const region = options.region && regionOf('region', options.region);
    const texture = picture instanceof Animation ? picture.frames[0] : checkTexture('The texture of a Sprite', picture);
    const shown = region ? texture.region(region.x, region.y, region.width, region.height) : texture;
    const { pivot } = shown.layout;
    this[nodeOf].texture = shown;
    this.width = options.width ?? shown.width;
    this.height = options.height ?? shown.height;
    this.#givenWidth = options.width ?? -1;
    this.#givenHeight = options.height ?? -1;
    if (pivot) {
      this.anchorX = options.anchorX ?? pivot.x;
      this.anchorY = options.anchorY ?? pivot.y;
    }
    if (tint !== undefined) packColor(tint, 'tint');
    this.tint = tint ?? 0xffffff;
    this.flipX = options.flipX ?? false;
    this.flipY = options.flipY ?? false;
    this.#animations = options.animations;
    if (picture instanceof Animation) this.play(picture);
  }

  /** A size or an anchor that came from the old texture follows the new one. */
  get texture(): Texture {
    return this[nodeOf].texture!;
  }

  set texture(texture: Texture) {
    const old = this.texture;
    this[nodeOf].texture = checkTexture('texture', texture);
    if (this.width !== old.width) this.#givenWidth = this.width;
    if (this.height !== old.height) this.#givenHeight = this.height;
    if (this.width !== this.#givenWidth) this.width = texture.width;
    if (this.height !== this.#givenHeight) this.height = texture.height;
    const { pivot } = texture.layout;
    const oldPivot = old.layout.pivot;
    const anchorCameFromTexture = this.anchorX === (oldPivot?.x ?? 0.5) && this.anchorY === (oldPivot?.y ?? 0.5);
    if (pivot && anchorCameFromTexture) {
      this.anchorX = pivot.x;
      this.anchorY = pivot.y;
    }
  }

  /** The animation that was played last, running or not. */
  get playback(): Playback | null {
    return this.#playing;
  }

  /** Plays an animation. Asking for the one that is playing changes nothing, so this can be called every tick. */
  play(animation: Animation | string, options: PlayOptions = {}): Playback {
    const wanted = typeof animation === 'string' ? this.#named(animation) : animation;
    const old = this.#playing;
    if (old?.animation === wanted && !old.done && !options.restart) return old;
    if (!wanted?.frames) refuse('The argument of play', 'an Animation or its name', animation);
    const playing = new PlayingAnimation(this, wanted, options);
    this.#playing = playing;
    this[nodeOf].playing = playing;
    keepAdvancing(this);
    playing.playDuring(this[lifetime]);
    old?.cancel();
    if (!playing.done || playing.interrupted) runUnowned(() => playing.show());
    return playing;
  }

  /** @internal */
  [advance](dt: number): void {
    const playing = this.#playing;
    if (playing?.interrupted) playing.playDuring(this[lifetime]);
    playing?.advance(dt);
  }

  #named(name: string): Animation {
    const all = this.#animations ?? {};
    const map = all instanceof Map ? (all as ReadonlyMap<string, Animation>) : undefined;
    const found = map ? map.get(name) : Object.hasOwn(all, name) && (all as Record<string, Animation>)[name];
    if (!found) throw unknownName('animation', name, map?.keys() ?? Object.keys(all));
    return found;
  }
}
