import { machinery } from '../../base/machinery.js';
import { Animation, type AnimationOptions } from '../../graphics/animation.js';
import type { TextureOptions } from '../../graphics/image-source.js';
import { Texture } from '../../graphics/texture.js';
import { messageOf, unknownName } from '../../base/checks.js';
import type { Point } from '../../math/point.js';
import { Rect } from '../../math/rect.js';
import { texture } from '../basic.js';
import { parseJson } from '../decode.js';
import { checkUrl, type LoadContext, type Loader } from '../loader.js';
import { parseXml } from '../xml.js';
import { readGdxSheet } from './gdx-sheet.js';
import { bordersAround, readJsonSheet } from './json-sheet.js';
import type { SheetDescription } from './packed-sheet.js';
import { readXmlSheet } from './xml-sheet.js';

/** A named area of an Aseprite sprite, from one frame on. */
export interface Slice {
  /** The name of that frame. */
  readonly frame: string;
  readonly bounds: Rect;
  /** From the corner of `bounds`, in pixels. */
  readonly pivot: Point | undefined;
  /** That part of the frame, with the slice's pivot and nine-slice borders. */
  readonly texture: Texture;
}

const MOST_FILES = 256;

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
      return new Animation(known.frames, { direction, repeat, ...(!options?.fps && { durations }), ...options });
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

export function describeSheet(text: string): SheetDescription {
  const first = text.trimStart()[0];
  if (first === '{') return readJsonSheet(parseJson(text));
  if (first === '<') return readXmlSheet(parseXml(text));
  return readGdxSheet(text);
}

/** If the image that a file names is not there, one with the file's own base name is used: beside it, or in `images`. */
async function loadPage(context: LoadContext, url: string, image: string, options: TextureOptions): Promise<Texture> {
  const beside = url.replace(/(\.\w+)?([?#].*)?$/, /\.\w+$/.exec(image)?.[0] ?? '.png');
  const candidates = new Set([
    image ? context.resolve(image, url) : beside,
    beside,
    beside.replace(/[^/]*$/, 'images/$&'),
  ]);
  const errors: unknown[] = [];
  for (const candidate of candidates) {
    try {
      return await context.load(texture(candidate, options));
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}

async function loadAtlas(context: LoadContext, options: TextureOptions): Promise<Atlas> {
  const urls = new Set([context.url]);
  const sheets: [string, SheetDescription][] = [];
  for (const url of urls) {
    const sheet = describeSheet(await context.text(url));
    sheets.push([url, sheet]);
    for (const path of sheet.related) urls.add(context.resolve(path, url));
    if (urls.size > MOST_FILES) throw new Error(`it has more than ${MOST_FILES} related files.`);
  }
  const result = Object.assign(new Atlas(), { scale: sheets[0][1].scale });
  const pages = sheets.flatMap(([url, sheet]) =>
    sheet.pages.map(async ({ image, frames }) => ({ frames, page: await loadPage(context, url, image, options) })),
  );
  for (const { frames, page } of await Promise.all(pages)) {
    for (const { name, layout, duration } of frames) {
      const { area } = layout;
      const isInImage = new Rect(0, 0, page.width, page.height).containsRect(area);
      if (!isInImage || area.width < 0 || area.height < 0) {
        throw new Error(`frame "${name}" lies outside its image, which is ${page.width}×${page.height}.`);
      }
      result.frames.set(name, new Texture(page.source, layout));
      if (duration) result.durations.set(name, duration);
    }
  }
  for (const [, { animations, slices }] of sheets) {
    for (const { name, frames, ...timing } of animations) {
      try {
        result.animations.set(name, result.animation(frames, timing));
      } catch (cause) {
        throw new Error(`animation "${name}": ${messageOf(cause)}`, { cause });
      }
    }
    for (const slice of slices)
      result.slices.set(slice.name, [...(result.slices.get(slice.name) ?? []), cut(result, slice)]);
  }
  return result;
}

function cut(from: Atlas, { frame, bounds, center, pivot }: SheetDescription['slices'][number]): Slice {
  const whole = from.frame(frame);
  const area = new Rect(bounds.x, bounds.y, bounds.width, bounds.height);
  const { x, y, width, height } = area.clip(new Rect(0, 0, whole.width, whole.height));
  const layout = {
    ...whole.region(x, y, width, height).layout,
    pivot:
      pivot && width * height > 0
        ? { x: (pivot.x + area.x - x) / width, y: (pivot.y + area.y - y) / height }
        : undefined,
    borders: center && bordersAround(center, area.width, area.height),
  };
  return { frame, bounds: area, pivot, texture: new Texture(whole.source, layout) };
}

/** An atlas of Aseprite, TexturePacker, Starling or libGDX. The format is recognised by the content. */
export function atlas(url: string, options: TextureOptions = {}): Loader<Atlas> {
  return {
    kind: `atlas ${options.filter} ${options.mipmaps}`,
    url: checkUrl('atlas', url),
    load: (context) => loadAtlas(context, options),
    refresh(old, fresh) {
      for (const key of ['frames', 'animations', 'slices'] as const) {
        const kept: Map<string, object> = old[key];
        for (const [name, value] of fresh[key]) kept.set(name, Object.assign(kept.get(name) ?? value, value));
      }
    },
  };
}
