/** Small things that several widgets draw. */
import type { Area, Graphics, Texture } from '../../index.js';
import { pixelGrid } from '../theme.js';
import { drawPart, type Widget } from '../widget.js';

/** An icon may be this much too large for the sake of whole pixels. Beyond that it would overflow its control. */
const MOST_OVERSIZE = 1.45;

/** The square around a point on a widget's middle line. */
export function squareAt(x: number, radius: number): Area {
  return { x: x - radius, y: -radius, width: 2 * radius, height: 2 * radius };
}

/** The box between two places on a widget's middle line, in either order. */
export function stripBetween(from: number, to: number, height: number): Area {
  return { x: Math.min(from, to), y: -height / 2, width: Math.abs(to - from), height };
}

/** An arrow with its middle at `x`. `way` is -1 for left, 1 for right and 0 for down. */
export function drawArrow(g: Graphics, widget: Widget, x: number, size: number, way: number): void {
  if (drawPart(g, widget, ['arrowLeft', 'arrowDown', 'arrowRight'][way + 1], squareAt(x, size))) return;
  const corners = [
    [-0.5, -1],
    [0.5, 0],
    [-0.5, 1],
  ].map(([ahead, aside]) =>
    way === 0 ? { x: x + aside * size, y: ahead * size } : { x: x + ahead * size * way, y: aside * size },
  );
  g.path(corners, { stroke: widget.theme.faintText, lineWidth: size / 2.5 });
}

/** How large an icon is drawn to fill a square. In a pixel-art skin each of its pixels is a whole number of the view's. */
export function sizeOfIcon({ theme }: Widget, icon: Texture, side: number): { width: number; height: number } {
  const filling = side / Math.max(icon.width, icon.height);
  const crisp = theme[pixelGrid]?.whole(filling) ?? filling;
  const scale = crisp <= filling * MOST_OVERSIZE ? crisp : filling;
  return { width: icon.width * scale, height: icon.height * scale };
}

export function drawIcon(
  g: Graphics,
  { theme }: Widget,
  icon: Texture,
  x: number,
  size: { width: number; height: number },
): void {
  const wanted = { x: x - size.width / 2, y: -size.height / 2, ...size };
  const box = theme[pixelGrid]?.snap(g, wanted, true) ?? wanted;
  g.sprite(icon, box.x, box.y, { ...size, anchorX: 0, anchorY: 0 });
}
