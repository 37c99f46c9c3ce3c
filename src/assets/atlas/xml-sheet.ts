/** The XML of Starling and Sparrow, which Kenney's packs use too. */
import { Fields } from '../fields.js';
import type { XmlNode } from '../xml.js';
import { type FrameEntry, namer, type SheetDescription, sheetOf } from './packed-sheet.js';

export function readXmlSheet(root: XmlNode): SheetDescription {
  if (root.name !== 'TextureAtlas')
    throw new Error(`its root is <${root.name}>, and that of an atlas is <TextureAtlas>.`);
  const unique = namer();
  const frames = root.children
    .filter(({ name }) => name === 'SubTexture')
    .map(({ attributes }): FrameEntry => {
      const frame = new Fields(attributes, `frame "${attributes.name}"`);
      const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => frame.number(key));
      const rotated = frame.boolean('rotated');
      const trim = {
        x: 0 - frame.number('frameX', 0),
        y: 0 - frame.number('frameY', 0),
        width: frame.number('frameWidth', 0),
        height: frame.number('frameHeight', 0),
      };
      const trimmed = trim.width > 0 && trim.height > 0;
      const upright = rotated ? { width: height, height: width } : { width, height };
      const size = trimmed ? trim : upright;
      const pivoted = frame.has('pivotX') || frame.has('pivotY');
      const pivot = { x: frame.number('pivotX', 0) / size.width, y: frame.number('pivotY', 0) / size.height };
      const layout = {
        area: { x, y, width, height },
        rotated: rotated ? ('cw' as const) : undefined,
        trim: trimmed ? trim : undefined,
      };
      return { name: unique(frame.string('name')), layout: { ...layout, pivot: pivoted ? pivot : undefined } };
    });
  return sheetOf({ pages: [{ image: root.attributes.imagePath ?? '', frames }] });
}
