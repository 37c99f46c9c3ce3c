/** AngelCode's BMFont, and the fonts of other tools that write its records. */
import type { TextureOptions } from '../../graphics/image-source.js';
import { BitmapFont, type BitmapGlyph } from '../../graphics/text/bitmap-font.js';
import type { DistanceField } from '../../graphics/text/distance-field.js';
import type { Texture } from '../../graphics/texture.js';
import { Rect } from '../../math/rect.js';
import { texture } from '../basic.js';
import { Fields } from '../fields.js';
import { type LoadContext, type Loader, withExtension } from '../loader.js';
import { type Channel, channelOf } from './channel.js';
import { CHARSETS } from './charsets.js';
import { recordsOf } from './records.js';

/** The options of `font`. */
export interface FontOptions extends TextureOptions {
  /** For a distance-field font whose file does not say that it is one: the pixels from wholly outside to wholly inside. */
  distanceRange?: number;
}

/** What "alphaChnl" and its like say that a channel holds. */
const HOLDS = { glyphAndOutline: 2, zero: 3, one: 4 };
/** By the "chnl" of a character. */
const CHANNELS = new Map([
  [4, { index: 0, key: 'redChnl' }],
  [2, { index: 1, key: 'greenChnl' }],
  [1, { index: 2, key: 'blueChnl' }],
  [8, { index: 3, key: 'alphaChnl' }],
]);
/** BMFont's id for the glyph of all that the font lacks, and the character that stands for that. */
const INVALID = { id: -1, code: 0xfffd };
const MOST_REPORTED = 20;

/** A font that is not Unicode numbers its characters by a code page of Windows. Undefined for any other. */
function codePageOf(info: Fields, chars: readonly Fields[]): number | undefined {
  const name = info.string('charset', '').toUpperCase();
  const charset = CHARSETS.find((each) => each.name === name);
  if (!charset || info.get('unicode') === undefined || info.boolean('unicode')) return undefined;
  return chars.every((char) => char.number('id') < 256) ? charset.codePage : undefined;
}

/** Gives the code point of an id. */
function decoderOf(codePage: number | undefined): (id: number) => number {
  const decoder = codePage === undefined ? null : new TextDecoder(`windows-${codePage}`);
  return (id) => {
    if (id === INVALID.id) return INVALID.code;
    return decoder ? decoder.decode(Uint8Array.of(id)).codePointAt(0)! : id;
  };
}

function fieldOf(record: Fields | undefined, { distanceRange }: FontOptions): DistanceField | null {
  if (!record && distanceRange === undefined) return null;
  const fields = record ?? new Fields({}, 'the options');
  const type = fields.oneOf('fieldType', ['sdf', 'psdf', 'msdf', 'mtsdf', 'none'], 'sdf');
  if (type === 'none') return null;
  const range = distanceRange ?? fields.number('distanceRange');
  if (!(range > 0)) fields.fail('"distanceRange" must be above 0.');
  return { range, isMulti: type.startsWith('m') };
}

/** Undefined if a character is drawn in the colours of its page. */
function channelFor(char: Fields, common: Fields): Channel | undefined {
  const hasOutline = (key: string): boolean => common.number(key, 0) === HOLDS.glyphAndOutline;
  const packed = common.boolean('packed') ? CHANNELS.get(char.number('chnl', 15)) : undefined;
  if (packed) return { index: packed.index, hasOutline: hasOutline(packed.key), when: 'always' };
  if (!common.has('alphaChnl')) return undefined;
  const isInRed = [HOLDS.zero, HOLDS.one].includes(common.number('alphaChnl'));
  if (isInRed) return { index: 0, hasOutline: hasOutline('redChnl'), when: 'flat' };
  // A page of eight bits holds in its grey what the alpha would.
  return { index: 0, hasOutline: hasOutline('alphaChnl'), when: 'grey file' };
}

function nameOf(code: number): string {
  const isCharacter = Number.isInteger(code) && code >= 0 && code <= 0x10ffff;
  return isCharacter ? `${JSON.stringify(String.fromCodePoint(code))} (${code})` : String(code);
}

/** Padding can take a glyph a little past the edge of its page, and that part is left out. */
function glyphOf(char: Fields, page: Texture): BitmapGlyph {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => char.number(key));
  const [offsetX, offsetY, advance] = ['xoffset', 'yoffset', 'xadvance'].map((key) => char.number(key, 0));
  if (width * height === 0) return { texture: page.region(0, 0, 0, 0), offsetX, offsetY, advance };
  const part = new Rect(x, y, width, height).clip(new Rect(0, 0, page.width, page.height));
  if (!(part.width * 2 >= width && part.height * 2 >= height && width > 0 && height > 0))
    throw new Error(
      `the glyph of ${nameOf(char.number('id'))} lies outside its page, which is ${page.width}×${page.height}.`,
    );
  const picture = page.region(part.x, part.y, part.width, part.height);
  return { texture: picture, offsetX: offsetX + part.x - x, offsetY: offsetY + part.y - y, advance };
}

function reporterOfMissing(context: LoadContext): (code: number) => void {
  const reported = new Set<number>();
  return (code) => {
    if (reported.has(code) || reported.size === MOST_REPORTED) return;
    reported.add(code);
    const more = reported.size === MOST_REPORTED ? ' Further ones are not reported.' : '';
    context.warn(`the font has no glyph for ${nameOf(code)}.${more}`);
  };
}

export async function loadBitmapFont(
  context: LoadContext,
  bytes: Uint8Array,
  options: FontOptions,
): Promise<BitmapFont> {
  const records = recordsOf(bytes);
  const all = (wanted: string): Fields[] =>
    records
      .filter(([tag, fields]) => tag === wanted && fields)
      .map(([, fields], i) => new Fields(fields, `${wanted} ${i + 1}`));
  const [common] = all('common');
  const [info = new Fields({}, 'info')] = all('info');
  const chars = all('char');
  if (!common || chars.length === 0) throw new Error('it is neither a web font nor a BMFont with characters.');

  const font = new BitmapFont();
  font.lineHeight = common.number('lineHeight');
  font.base = common.number('base', font.lineHeight);
  font.size = Math.abs(info.number('size', 0)) || font.lineHeight;
  font.field = fieldOf(all('distanceField').at(0), options);
  font.onMissing = reporterOfMissing(context);
  if (!(font.size > 0)) common.fail('"lineHeight" must be above 0.');

  const beside = withExtension(context.url, '.png');
  const urlOf = (page: Fields): string => (page.string('file') ? context.resolve(page.string('file')) : beside);
  const urls = new Map(all('page').map((page) => [page.number('id'), urlOf(page)]));
  const loaderFor = (char: Fields): Loader<Texture> => {
    const url = urls.get(char.number('page', 0)) ?? char.fail('its page is not listed.');
    // Distances are no colours, and must be blended between pixels.
    if (font.field) return texture(url, { filter: 'linear', premultiplied: true });
    const channel = channelFor(char, common);
    return channel ? channelOf(url, channel, options) : texture(url, options);
  };
  const loading = new Map<string, Promise<Texture>>();
  const pages = await Promise.all(
    chars.map(loaderFor).map((loader) => {
      const key = `${loader.kind} ${loader.url}`;
      if (!loading.has(key)) loading.set(key, context.load(loader));
      return loading.get(key)!;
    }),
  );

  const codeOf = decoderOf(codePageOf(info, chars));
  for (const [i, char] of chars.entries()) font.glyphs.set(codeOf(char.number('id')), glyphOf(char, pages[i]));
  for (const pair of all('kerning')) {
    const [first, second] = [codeOf(pair.number('first')), codeOf(pair.number('second'))];
    const seconds = font.kernings.get(first) ?? new Map<number, number>();
    font.kernings.set(first, seconds.set(second, pair.number('amount')));
  }
  return font;
}
