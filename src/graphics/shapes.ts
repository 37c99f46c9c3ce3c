/** Turns shapes into quads. Edges are smoothed in the fragment shader, so each quad reaches a pixel past its edge. */
import type { Point } from '../math/point.js';
import { winding } from '../math/polygon.js';
import { type ColorValue, packColor } from './color.js';
import type { Painter } from './painter.js';
import { BAND, BOX, CORNERS, NO_TEXTURE, SKIP, WORDS } from './records.js';

/** How a shape is filled and outlined. */
export interface ShapeStyle {
  /** The colour inside, or null for none. */
  fill?: ColorValue | null;
  /** The colour of the outline, or null for none. */
  stroke?: ColorValue | null;
  /** The stroke lies half inside and half outside the edge. Default 1. */
  lineWidth?: number;
}

const parameters = new Float32Array(8);
// A corner that would reach further than this many half line widths is cut off.
const MITER_LIMIT = 3;

function pixelSize(painter: Painter): number {
  const { a, b, c, d } = painter;
  return painter.stretch / (Math.abs(a * d - b * c) * painter.density);
}

/** What `paintBox` paints, from its top left corner. V8 would make an object of each fraction that was an argument. */
export const box = { x: 0.5, y: 0.5, width: 0.5, height: 0.5, radius: 0.5, halfLine: 0.5 };

/** `box` with rounded corners. A `halfLine` of 0 fills it. */
function roundBox(painter: Painter, color: number): void {
  const { halfLine } = box;
  const halfW = Math.abs(box.width) / 2;
  const halfH = Math.abs(box.height) / 2;
  const margin = halfLine + pixelSize(painter);
  const w = halfW + margin;
  const h = halfH + margin;
  const { a, b, c, d, seen, list } = painter;
  const x = a * (box.x + box.width / 2) + c * (box.y + box.height / 2) + painter.tx;
  const y = b * (box.x + box.width / 2) + d * (box.y + box.height / 2) + painter.ty;
  const reachX = Math.abs(a * w) + Math.abs(c * h);
  const reachY = Math.abs(b * w) + Math.abs(d * h);
  if (!(x + reachX > seen.x && y + reachY > seen.y && x - reachX < seen.right && y - reachY < seen.bottom)) return;
  // What `painter.commitKind` does, written out, which spares each shape two copies of its numbers.
  list.open().hasKinds = true;
  list.reserve(2);
  const { floats, ints } = list;
  const at = Math.imul(list.count, WORDS);
  const second = at + WORDS;
  list.count += 2;
  ints[second + 11] = SKIP;
  floats[second + 7] = halfLine;
  floats[second + 6] = Math.min(box.radius, halfW, halfH);
  floats[second + 5] = halfH;
  floats[second + 4] = halfW;
  floats[second + 3] = h;
  floats[second + 2] = w;
  floats[second + 1] = -h;
  floats[second] = -w;
  ints[at + 11] = NO_TEXTURE | BOX | CORNERS | painter.blendFlags;
  ints[at + 10] = painter.faded(color);
  ints[at + 9] = 0;
  ints[at + 8] = 0;
  floats[at + 7] = y + b * w + d * h;
  floats[at + 6] = x + a * w + c * h;
  floats[at + 5] = y - b * w + d * h;
  floats[at + 4] = x - a * w + c * h;
  floats[at + 3] = y + b * w - d * h;
  floats[at + 2] = x + a * w - c * h;
  floats[at + 1] = y - b * w - d * h;
  floats[at] = x - a * w - c * h;
}

/** Paints `box`. A colour alone fills it. */
export function paintBox(painter: Painter, style: ShapeStyle | ColorValue): void {
  const fill = typeof style === 'object' ? style.fill : style;
  if (fill != null && Math.abs(box.width * box.height) > 0) {
    const color = packColor(fill, 'fill');
    box.halfLine = 0;
    // Upright boxes get hard edges, so that neighbours meet with no seam.
    if (box.radius > 0 || !painter.upright) roundBox(painter, color);
    else if (painter.box(box.x, box.y, box.width, box.height)) painter.commit(null, color, painter.snapFlags);
  }
  if (typeof style !== 'object' || style.stroke == null) return;
  box.halfLine = (style.lineWidth ?? 1) / 2;
  if (box.halfLine > 0) roundBox(painter, packColor(style.stroke, 'stroke'));
}

/** A line with round ends. */
export function paintLine(
  painter: Painter,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  width: number,
  color: number,
): void {
  const radius = width / 2;
  if (!(radius > 0)) return;
  painter.save();
  painter.translate((x1 + x2) / 2, (y1 + y2) / 2).rotate(Math.atan2(y2 - y1, x2 - x1));
  box.width = Math.hypot(x2 - x1, y2 - y1) + width;
  box.height = width;
  box.x = -box.width / 2;
  box.y = -radius;
  box.radius = radius;
  box.halfLine = 0;
  roundBox(painter, color);
  painter.restore();
}

/** For each point, the offset that moves both of its edges one unit to their left. */
function miters(points: readonly Point[], closed: boolean): Point[] {
  const normal = (from: number): Point | null => {
    const isPastAnEnd = from < 0 || from === points.length - 1;
    if (!closed && isPastAnEnd) return null;
    const a = points.at(from)!;
    const b = points[(from + 1) % points.length];
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    return length ? { x: (b.y - a.y) / length, y: (a.x - b.x) / length } : null;
  };
  return points.map((_, i) => {
    const before = normal(i - 1) ?? normal(i) ?? { x: 0, y: 0 };
    const after = normal(i) ?? before;
    const x = (before.x + after.x) / 2;
    const y = (before.y + after.y) / 2;
    const length = Math.hypot(x, y) || 1;
    const scale = Math.min(1 / length, MITER_LIMIT) / length;
    return { x: x * scale, y: y * scale };
  });
}

/** A strip between two offsets from the outline, covered where the offset is within `cover` of `middle`. */
function band(
  painter: Painter,
  points: readonly Point[],
  offsets: readonly Point[],
  closed: boolean,
  reach: number,
  middle: number,
  cover: number,
  color: number,
): void {
  parameters.set([0, reach - middle, 0, -reach - middle, cover]);
  for (let i = 0; i < points.length - (closed ? 0 : 1); i++) {
    for (let corner = 0; corner < 4; corner++) {
      const at = (i + (corner & 1)) % points.length;
      const out = corner < 2 ? reach : -reach;
      painter.corner(corner, points[at].x + offsets[at].x * out, points[at].y + offsets[at].y * out);
    }
    if (painter.cornersSeen()) painter.commitKind(BAND, null, color, parameters);
  }
}

/** Fills the wedge outside a corner between the square ends of two bands, which are `first` and `second` from it. */
function bevel(painter: Painter, at: Point, first: Point, second: Point, half: number, color: number): void {
  const pixel = pixelSize(painter);
  const reach = (half + pixel) * Math.sign(first.x * second.y - first.y * second.x);
  const depth = (Math.abs(reach) * Math.hypot(first.x + second.x, first.y + second.y)) / 2;
  painter.corner(0, at.x + first.x * reach, at.y + first.y * reach);
  painter.corner(1, at.x + second.x * reach, at.y + second.y * reach);
  painter.corner(2, at.x, at.y);
  painter.corner(3, at.x, at.y);
  parameters.set([0, depth, 0, 0, (depth * half) / (half + pixel)]);
  if (depth > 0 && painter.cornersSeen()) painter.commitKind(BAND, null, color, parameters);
}

/** One band where it can be. At a corner that is too sharp for a miter, one band ends and another begins. */
function paintStroke(
  painter: Painter,
  points: readonly Point[],
  offsets: readonly Point[],
  closed: boolean,
  half: number,
  color: number,
): void {
  const reach = half + pixelSize(painter);
  const isMitered = ({ x, y }: Point): boolean => Math.abs(Math.hypot(x, y) - MITER_LIMIT / 2) < MITER_LIMIT / 2 - 1e-6;
  const sharp = offsets.flatMap((offset, i) => (isMitered(offset) ? [] : i));
  if (sharp.length === 0) return band(painter, points, offsets, closed, reach, 0, half, color);
  const ends = closed ? [...sharp, sharp[0] + points.length] : [0, ...sharp, points.length - 1];
  const runs = ends.slice(1).map((end, i) => (closed ? [...points, ...points] : points).slice(ends[i], end + 1));
  const sides = runs.map((run) => miters(run, false));
  for (const [i, run] of runs.entries()) {
    band(painter, run, sides[i], false, reach, 0, half, color);
    if (closed || i > 0) bevel(painter, run[0], sides.at(i - 1)!.at(-1)!, sides[i][0], half, color);
  }
}

/** Fills `triangles`, if there are any, and strokes the outline. */
export function paintOutline(
  painter: Painter,
  points: readonly Point[],
  triangles: readonly number[] | null,
  style: ShapeStyle,
): void {
  const { fill, stroke, lineWidth = 1 } = style;
  const pixel = pixelSize(painter);
  const offsets = miters(points, triangles !== null);
  if (triangles && fill != null) {
    const color = packColor(fill, 'fill');
    // The inside stops half a pixel short, and a band one pixel wide fades it out.
    const inward = -Math.sign(winding(points)) * pixel;
    for (let i = 0; i < triangles.length; i += 3) {
      for (let corner = 0; corner < 4; corner++) {
        const at = triangles[i + Math.min(corner, 2)];
        painter.corner(
          corner,
          points[at].x + (offsets[at].x * inward) / 2,
          points[at].y + (offsets[at].y * inward) / 2,
        );
      }
      if (painter.cornersSeen()) painter.commit(null, color, 0);
    }
    band(painter, points, offsets, true, pixel / 2, 2 * inward, 2 * pixel, color);
  }
  if (stroke != null && lineWidth > 0)
    paintStroke(painter, points, offsets, triangles !== null, lineWidth / 2, packColor(stroke, 'stroke'));
}
