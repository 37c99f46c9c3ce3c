import { formatColor, unpackColor } from '../graphics/color.js';
import type { Batch, DrawList } from '../graphics/draw-list.js';
import { CORNERS, NO_TEXTURE, SKIP, WORDS } from '../graphics/records.js';
import { Affine } from '../math/affine.js';
import { Rect } from '../math/rect.js';

/** One quad of a frame. */
export interface Drawn {
  /** Its centre, and the size of the upright box around it, in view pixels. */
  x: number;
  y: number;
  width: number;
  height: number;
  /** The file of its texture, or `''`. */
  url: string;
  /** Its tint or fill, as `#rrggbb` or `#rrggbbaa`. */
  color: string;
}

function decode({ floats, ints }: DrawList, at: number, { pass, sources }: Batch): Drawn {
  const flags = ints[at + 11];
  const w = floats.subarray(at, at + 8);
  const toView = new Affine().translate(pass.originX, pass.originY).scale(pass.zoom, pass.zoom).rotate(-pass.rotation);
  if (!(flags & CORNERS)) toView.translate(w[0], w[1]).rotate(w[2]).translate(w[4], w[5]);
  const corners = [0, 1, 2, 3].map((i) =>
    flags & CORNERS ? { x: w[i * 2], y: w[i * 2 + 1] } : { x: (i & 1) * w[6], y: (i >> 1) * w[7] },
  );
  const { center, width, height } = Rect.around(corners.map((corner) => toView.apply(corner)));
  const url = (flags & NO_TEXTURE) === NO_TEXTURE ? '' : sources[flags & NO_TEXTURE].url;
  return { x: center.x, y: center.y, width, height, url, color: formatColor(unpackColor(ints[at + 10])) };
}

export function drawnIn(list: DrawList): Drawn[] {
  return list.commands.flatMap((batch) => {
    if (batch.type !== 'quads' || batch.store) return [];
    const starts = Array.from({ length: batch.count }, (_, i) => (batch.first + i) * WORDS);
    return starts.filter((at) => !(list.ints[at + 11] & SKIP)).map((at) => decode(list, at, batch));
  });
}
