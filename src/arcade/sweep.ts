/** Where an obstacle lies in the lane of a body that moves along one axis. It is exact at any speed. */
import { type Axis, type Extent, type Hull, Outline, SKIN } from '../internal.js';

/**
 * The result of `findSpan`. The body's high side meets the obstacle at `start`, and its low side leaves it at `end`.
 * It is shared, since V8 makes an object of each fraction that a function returns.
 */
export const span = { start: 0.5, end: 0.5 };

const outline = new Outline();

/** Returns false if the obstacle is not in the lane. With `isRound` the body is the circle in its box. */
export function findSpan(box: Extent, isRound: boolean, axis: Axis, obstacle: Hull): boolean {
  const { extent } = obstacle;
  const isBeside = extent[1 - axis] >= box[3 - axis] - SKIN || extent[3 - axis] <= box[1 - axis] + SKIN;
  if (isBeside) return false;
  if (isRound) spanForCircle(box, axis, obstacle);
  else if (obstacle.kind === 'polygon') spanOfPolygon(box, axis, obstacle);
  else if (obstacle.kind === 'circle') spanOfCircle(box, axis, extent);
  else {
    span.start = extent[axis];
    span.end = extent[axis + 2];
  }
  return true;
}

/** The corners within the lane, and the places where edges cross its sides. */
function spanOfPolygon(box: Extent, axis: Axis, { corners, length }: Hull): void {
  const low = box[1 - axis];
  const high = box[3 - axis];
  let start = Infinity;
  let end = -Infinity;
  for (let to = 0, from = length - 2; to < length; from = to, to += 2) {
    const fromAlong = corners[from + axis];
    const fromAcross = corners[from + 1 - axis];
    const toAlong = corners[to + axis];
    const toAcross = corners[to + 1 - axis];
    if (toAcross >= low && toAcross <= high) {
      start = Math.min(start, toAlong);
      end = Math.max(end, toAlong);
    }
    for (let side = 0; side < 2; side++) {
      const t = ((side === 0 ? low : high) - fromAcross) / (toAcross - fromAcross);
      if (!(t > 0 && t < 1)) continue;
      const crossing = fromAlong + (toAlong - fromAlong) * t;
      start = Math.min(start, crossing);
      end = Math.max(end, crossing);
    }
  }
  span.start = start;
  span.end = end;
}

/** The longest chord within the lane. */
function spanOfCircle(box: Extent, axis: Axis, circle: Extent): void {
  const radius = (circle[2] - circle[0]) / 2;
  const across = (circle[1 - axis] + circle[3 - axis]) / 2;
  const aside = Math.max(box[1 - axis] - across, across - box[3 - axis], 0);
  const short = radius - Math.sqrt(Math.max(radius * radius - aside * aside, 0));
  span.start = circle[axis] + short;
  span.end = circle[axis + 2] - short;
}

/** Where the line of the body's centre crosses the obstacle, once that is grown by the body's radius. */
function spanForCircle(box: Extent, axis: Axis, obstacle: Hull): void {
  const { corners, normals, length, radius } = outline.set(obstacle);
  const own = (box[2] - box[0]) / 2;
  const reach = own + radius;
  const line = (box[1 - axis] + box[3 - axis]) / 2;
  let start = Infinity;
  let end = -Infinity;
  for (let to = 0, from = length - 2; to < length; from = to, to += 2) {
    const aside = corners[to + 1 - axis] - line;
    if (Math.abs(aside) < reach) {
      const half = Math.sqrt(reach * reach - aside * aside);
      start = Math.min(start, corners[to + axis] - half);
      end = Math.max(end, corners[to + axis] + half);
    }
    const fromAcross = corners[from + 1 - axis] + normals[to + 1 - axis] * reach;
    const t = (line - fromAcross) / (corners[to + 1 - axis] - corners[from + 1 - axis]);
    if (!(t > 0 && t < 1)) continue;
    const crossing =
      corners[from + axis] + (corners[to + axis] - corners[from + axis]) * t + normals[to + axis] * reach;
    start = Math.min(start, crossing);
    end = Math.max(end, crossing);
  }
  span.start = start + own;
  span.end = end - own;
}
