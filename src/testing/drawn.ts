import { formatColor, unpackColor } from '../graphics/color.js';
import type { DrawList } from '../graphics/draw-list.js';
import { type Quad, quadsOf } from '../graphics/quads.js';
import { Rect } from '../math/rect.js';

/** One quad of a frame. */
export interface Drawn {
  /** Its centre, and the size of the upright box around it, in view pixels. */
  x: number;
  /** Its centre, in view pixels from the top. */
  y: number;
  /** The width of the upright box around it, in view pixels. */
  width: number;
  /** The height of the upright box around it, in view pixels. */
  height: number;
  /** The file of its texture, or `''`. */
  url: string;
  /** Its tint or fill, as `#rrggbb` or `#rrggbbaa`. */
  color: string;
}

function describeQuad({ corners, source, color }: Quad): Drawn {
  const { center, width, height } = Rect.around(corners);
  return { x: center.x, y: center.y, width, height, url: source?.url ?? '', color: formatColor(unpackColor(color)) };
}

export function drawnIn(list: DrawList): Drawn[] {
  return list.commands.flatMap((command) => (command.type === 'quads' ? quadsOf(list, command).map(describeQuad) : []));
}
