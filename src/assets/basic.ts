/** Loaders for plain files. */
import { type ColorValue, packColor } from '../graphics/color.js';
import { ImageSource, type Pixels, type TextureOptions } from '../graphics/image-source.js';
import { Texture } from '../graphics/texture.js';
import { asepriteReader } from './aseprite/on-demand.js';
import { isAsepriteFile } from './aseprite/signature.js';
import { parseJson } from './decode.js';
import { checkUrl, type LoadContext, type Loader } from './loader.js';

/** The options of `texture`. */
export interface TextureFileOptions extends TextureOptions {
  /** Pixels of exactly this colour become transparent. */
  transparentColor?: ColorValue;
  /** The file's colours are already multiplied by alpha, as some packers can save them. Default false. */
  premultiplied?: boolean;
}

/** The transparent colour, as `0xRRGGBB`. */
export function keyOf({ transparentColor }: TextureFileOptions): number | undefined {
  return transparentColor === undefined ? undefined : packColor(transparentColor, 'transparentColor') & 0xffffff;
}

/** What the options add to the kind of a loader. */
export function kindOfImage(options: TextureFileOptions): string {
  return `${options.filter} ${options.mipmaps} ${keyOf(options)} ${options.premultiplied ?? false}`;
}

/** A texture of a whole image, which is freed with the asset that is loading. */
export function ownTexture(context: LoadContext, pixels: Pixels, options: TextureOptions): Texture {
  const source = new ImageSource(pixels, options);
  source.url = context.url;
  source.kept = true;
  context.onFree(() => source.free());
  return new Texture(source);
}

/** An image file: PNG, JPEG, WebP, GIF, AVIF, BMP or SVG. Of an Aseprite file, it is the first frame. */
export function texture(url: string, options: TextureFileOptions = {}): Loader<Texture> {
  return {
    kind: `texture ${kindOfImage(options)}`,
    url: checkUrl('texture', url),
    async load(context) {
      const bytes = await context.bytes();
      const content = isAsepriteFile(bytes) ? await (await asepriteReader()).firstFrameOf(bytes) : bytes;
      const pixels = await context.files.decodeImage(content, {
        transparentColor: keyOf(options),
        asStored: options.premultiplied,
      });
      return ownTexture(context, pixels, options);
    },
    refresh: (old, fresh) => old.replaceImage(fresh),
  };
}

/** Makes `old` hold what `fresh` holds, so that references to it stay good. */
export function refill(old: unknown, fresh: unknown): void {
  if (!old || !fresh || typeof old !== 'object') return;
  if (Array.isArray(old) !== Array.isArray(fresh)) return;
  if (Array.isArray(old)) old.length = 0;
  for (const key of Object.keys(old)) Reflect.deleteProperty(old, key);
  Object.defineProperties(old, Object.getOwnPropertyDescriptors(fresh));
}

/** A JSON file. `T` is your claim about its shape, and is not checked. */
export function json<T = unknown>(url: string): Loader<T> {
  return {
    kind: 'json',
    url: checkUrl('json', url),
    load: async (context) => parseJson(await context.text()) as T,
    refresh: refill,
  };
}

/** A text file, with `\n` line ends. */
export function textFile(url: string): Loader<string> {
  return { kind: 'text', url: checkUrl('textFile', url), load: (context) => context.text() };
}
