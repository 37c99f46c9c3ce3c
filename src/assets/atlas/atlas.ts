import { unknownName } from '../../base/checks.js';
import { machinery } from '../../base/machinery.js';
import { Animation, type AnimationOptions } from '../../graphics/animation.js';
import type { Texture } from '../../graphics/texture.js';
import type { Point } from '../../math/point.js';
import type { Rect } from '../../math/rect.js';

/** A named area of an Aseprite sprite, from one frame on. */
export interface Slice {
  /** The name of that frame. */
  readonly frame: string;
  /** Where it lies in the frame, in pixels. */
  readonly bounds: Rect;
  /** From the corner of `bounds`, in pixels. */
  readonly pivot: Point | undefined;
  /** That part of the frame, with the slice's pivot and nine-slice borders. */
  readonly texture: Texture;
}

/** Many frames packed into a few images. */
export class Atlas {
  /** @internal */
  static readonly [machinery] = true;
  /** In the order of the file. A name that is used again gets " 2", " 3" and so on. */
  readonly frames = new Map<string, Texture>();
  /** From Aseprite's tags, TexturePacker's animations and libGDX's indices. */
  readonly animations = new Map<string, Animation>();
  /** The keys of each slice. */
  readonly slices = new Map<string, Slice[]>();
  /** What the packer scaled the art by. Frames keep the size that they have in the image. */
  scale = 1;
  /** @internal */
  readonly durations = new Map<string, number>();
  /** @internal The images that it has made itself, which no other asset shares. */
  ownPages: Texture[] = [];

  /** Like `frames.get`, but a wrong name is an error that lists the near ones. */
  frame(name: string): Texture {
    const frame = this.frames.get(name);
    if (!frame) throw unknownName('frame', name, this.frames.keys());
    return frame;
  }

  /** One of `animations`, or else a new one: of the frames listed, or of those whose names begin so, in natural order. */
  animation(frames: string | readonly string[], options?: AnimationOptions): Animation {
    const known = typeof frames === 'string' && this.animations.get(frames);
    if (known && !options) return known;
    if (known) {
      const { durations, direction, repeat } = known;
      const changed = new Animation(known.frames, {
        direction,
        repeat,
        ...(!options?.fps && { durations }),
        ...options,
      });
      changed.endsFar = known.endsFar && options?.repeat === undefined;
      return changed;
    }
    const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
    const names =
      typeof frames !== 'string'
        ? frames
        : [...this.frames.keys()]
            .filter((name) => name.startsWith(frames))
            .sort((a, b) => (padded(a) < padded(b) ? -1 : 1));
    if (typeof frames === 'string' && names.length === 0)
      throw unknownName('animation or frame', frames, [...this.animations.keys(), ...this.frames.keys()]);
    const durations = options?.fps === undefined ? names.map((name) => this.durations.get(name) ?? 0.1) : undefined;
    return new Animation(
      names.map((name) => this.frame(name)),
      { durations, ...options },
    );
  }
}
