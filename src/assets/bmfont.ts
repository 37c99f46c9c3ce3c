/** AngelCode's BMFont, as text, XML or JSON. */
import type { TextureOptions } from '../graphics/image-source.js';
import { BitmapFont } from '../graphics/text/bitmap-font.js';
import { texture } from './basic.js';
import { parseJson } from './decode.js';
import { Fields } from './fields.js';
import type { LoadContext } from './loader.js';
import { parseXml, type XmlNode } from './xml.js';

/** The records of a font in file order, each with its tag. */
type Records = [tag: string, fields: unknown][];

function fromText(text: string): Records {
  return text.split('\n').map((line) => {
    const pairs = [...line.matchAll(/(\w+)=(?:"(.*?)"(?=\s|$)|(\S*))/g)].map(([, key, quoted, bare]) => [
      key,
      quoted ?? bare,
    ]);
    return [/\w+/.exec(line)?.[0] ?? '', Object.fromEntries(pairs)];
  });
}

function fromXml(node: XmlNode): Records {
  return [[node.name, node.attributes], ...node.children.flatMap(fromXml)];
}

function fromJson(data: unknown): Records {
  const root = new Fields(data, 'the font');
  return [
    ['info', root.object('info').data],
    ['common', root.get('common')],
    ...root.list('pages').map((file, id): Records[number] => ['page', typeof file === 'string' ? { id, file } : file]),
    ...['char', 'kerning'].flatMap((tag) => root.list(`${tag}s`).map((each): Records[number] => [tag, each])),
  ];
}

function recordsOf(text: string): ReturnType<typeof fromText> {
  const first = text.trimStart()[0];
  if (first === '{') return fromJson(parseJson(text));
  if (first === '<') return fromXml(parseXml(text));
  return fromText(text);
}

export async function loadBitmapFont(context: LoadContext, text: string, options: TextureOptions): Promise<BitmapFont> {
  const records = recordsOf(text);
  const all = (wanted: string): Fields[] =>
    records
      .filter(([tag, fields]) => tag === wanted && fields)
      .map(([, fields], i) => new Fields(fields, `${wanted} ${i + 1}`));
  const [common] = all('common');
  if (!common || all('char').length === 0) throw new Error('it is neither a web font nor a BMFont with characters.');
  const loading = all('page').map(
    async (page) =>
      [page.number('id'), await context.load(texture(context.resolve(page.string('file')), options))] as const,
  );
  const pages = new Map(await Promise.all(loading));
  const font = new BitmapFont();
  font.lineHeight = common.number('lineHeight');
  font.base = common.number('base', font.lineHeight);
  font.size = Math.abs(all('info').at(0)?.number('size', 0) ?? 0) || font.lineHeight;
  if (!(font.size > 0)) common.fail('"lineHeight" must be above 0.');
  for (const char of all('char')) {
    const page = pages.get(char.number('page', 0)) ?? char.fail('its page is not listed.');
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => char.number(key));
    const [offsetX, offsetY, advance] = ['xoffset', 'yoffset', 'xadvance'].map((key) => char.number(key, 0));
    font.glyphs.set(char.number('id'), {
      texture: width * height ? page.region(x, y, width, height) : page.region(0, 0, 0, 0),
      offsetX,
      offsetY,
      advance,
    });
  }
  for (const pair of all('kerning')) {
    const seconds = font.kernings.get(pair.number('first')) ?? new Map<number, number>();
    font.kernings.set(pair.number('first'), seconds.set(pair.number('second'), pair.number('amount')));
  }
  return font;
}
