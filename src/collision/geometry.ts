/** Tests between plain shapes. Shapes that only touch do not overlap, except that a point on an edge does. */
import type { Point } from '../math/point.js';
import { convexParts, trianglesOf } from '../math/polygon.js';
import type { Area } from '../math/rect.js';

/** A circle around a point. */
export interface Circle extends Point {
  /** In pixels. */
  radius: number;
}

/** A rectangle from its top left corner, turned around its centre by `rotation`. */
export interface Box extends Area {
  /** In radians, clockwise. */
  rotation?: number;
}

/** An outline that does not cross itself. It may be concave. */
export interface Polygon {
  /** Its corners, in order. */
  points: readonly Point[];
}

/** A plain shape, for `overlaps`, `separation` and `raycast`. */
export type Geometry = Point | Circle | Box | Polygon;

/** The shortest move that parts two things which overlap. */
export interface Contact {
  /** A unit vector from the first shape toward the second. */
  normal: Point;
  /** Moving the second shape this far along the normal parts them. */
  depth: number;
}

/** Where a ray first meets a shape. */
export interface RayHit extends Point {
  /** A unit vector out of the surface. */
  normal: Point;
  /** From the start of the ray. 0 if it starts inside. */
  distance: number;
}

/** A convex outline, or one point with a radius. */
interface Piece {
  points: readonly Point[];
  radius: number;
}

export function outlineOf(shape: Box | Polygon): readonly Point[] {
  if ('points' in shape) return shape.points;
  const { x, y, width, height, rotation = 0 } = shape;
  const cos = Math.cos(rotation);
  const sin = Math.sin(rotation);
  return [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ].map(([u, v]) => {
    const dx = (u - 0.5) * width;
    const dy = (v - 0.5) * height;
    if (!rotation) return { x: x + u * width, y: y + v * height };
    return { x: x + width / 2 + dx * cos - dy * sin, y: y + height / 2 + dx * sin + dy * cos };
  });
}

function piecesOf(shape: Geometry): Piece[] {
  if (!('points' in shape || 'width' in shape))
    return [{ points: [shape], radius: 'radius' in shape ? shape.radius : 0 }];
  return convexParts(outlineOf(shape)).map((points) => ({ points, radius: 0 }));
}

function unit(x: number, y: number): Point[] {
  const length = Math.sqrt(x * x + y * y);
  return length > 0 ? [{ x: x / length + 0, y: y / length + 0 }] : [];
}

function edgeNormals({ points }: Piece): Point[] {
  return points.flatMap((to, i) => unit(to.y - points.at(i - 1)!.y, points.at(i - 1)!.x - to.x));
}

/** Every direction in which two pieces could be apart. */
function axesOf(a: Piece, b: Piece): Point[] {
  const [round, other] = a.points.length === 1 ? [a, b] : [b, a];
  const [center] = round.points;
  const toCorners =
    round.points.length === 1 ? other.points.flatMap(({ x, y }) => unit(x - center.x, y - center.y)) : [];
  const axes = [...edgeNormals(a), ...edgeNormals(b), ...toCorners];
  return (axes.length ? axes : [{ x: 1, y: 0 }]).flatMap((axis) => [axis, { x: 0 - axis.x, y: 0 - axis.y }]);
}

/** How far `b` must move along `axis` to be clear of `a`. */
function depthAlong(a: Piece, b: Piece, axis: Point): number {
  let most = -Infinity;
  let least = Infinity;
  for (const { x, y } of a.points) most = Math.max(most, x * axis.x + y * axis.y);
  for (const { x, y } of b.points) least = Math.min(least, x * axis.x + y * axis.y);
  return most + a.radius + b.radius - least;
}

function piecesMeet(a: Piece, b: Piece): boolean {
  const slack = [a, b].some(({ points, radius }) => points.length === 1 && radius === 0) ? -1e-9 : 1e-9;
  return axesOf(a, b).every((axis) => depthAlong(a, b, axis) > slack);
}

/** Whether two shapes overlap. */
export function overlaps(a: Geometry, b: Geometry): boolean {
  const others = piecesOf(b);
  return piecesOf(a).some((piece) => others.some((other) => piecesMeet(piece, other)));
}

/** For one pair of pieces: each direction in which they could be apart, and how far the second must go along it. */
function facesOf([a, b]: readonly Piece[]): Contact[] {
  return axesOf(a, b).map((normal) => ({ normal, depth: depthAlong(a, b, normal) }));
}

/** How far the second shape must go along a direction to be clear. `pairs` has the faces of every pair of pieces. */
function clearanceAlong(pairs: readonly Contact[][], direction: Point): number {
  const stretches = pairs.map((faces) => {
    let enters = -Infinity;
    let leaves = Infinity;
    for (const { normal, depth } of faces) {
      const rate = normal.x * direction.x + normal.y * direction.y;
      if (rate > 1e-12) leaves = Math.min(leaves, depth / rate);
      else if (rate < -1e-12) enters = Math.max(enters, depth / rate);
      else if (depth <= 1e-9) leaves = -Infinity;
    }
    return { enters, leaves };
  });
  let clear = 0;
  for (const { enters, leaves } of stretches.sort((a, b) => a.enters - b.enters))
    if (enters < clear - 1e-9) clear = Math.max(clear, leaves);
  return clear;
}

/** Of the faces within reach, the corners of only this many are tried. */
const MOST_FACES = 24;

/** Leaving one piece may lead into another. The shortest way out is then straight to a face, or to a corner of two. */
function leaveHollow(pairs: readonly Contact[][], first: Contact): Contact {
  let best = { normal: first.normal, depth: clearanceAlong(pairs, first.normal) };
  if (best.depth <= first.depth + 1e-9) best = first;
  const faces = pairs
    .filter((own) => own.every(({ depth }) => depth > -best.depth))
    .flat()
    .filter(({ depth }) => Math.abs(depth) < best.depth)
    .sort((a, b) => Math.abs(a.depth) - Math.abs(b.depth))
    .slice(0, MOST_FACES);
  const corners = faces.flatMap(({ normal: m, depth: d }, i) =>
    faces.slice(0, i).flatMap(({ normal: n, depth: e }) => {
      const cross = m.x * n.y - m.y * n.x;
      return Math.abs(cross) > 1e-9 ? unit((d * n.y - e * m.y) / cross, (e * m.x - d * n.x) / cross) : [];
    }),
  );
  for (const normal of [...faces.map((face) => face.normal), ...corners]) {
    const depth = clearanceAlong(pairs, normal);
    if (depth < best.depth - 1e-9) best = { normal, depth };
  }
  return best;
}

/** The shortest way to part two shapes, or null if they do not overlap. */
export function separation(a: Geometry, b: Geometry): Contact | null {
  const others = piecesOf(b);
  const pairs = piecesOf(a).flatMap((piece) => others.map((other) => [piece, other]));
  const meeting = pairs.filter(([piece, other]) => piecesMeet(piece, other));
  let best: Contact | null = null;
  for (const normal of meeting.flatMap(([piece, other]) => axesOf(piece, other))) {
    const depth = Math.max(...meeting.map(([piece, other]) => depthAlong(piece, other, normal)));
    if (!best || depth < best.depth) best = { normal, depth };
  }
  return best && pairs.length > 1 ? leaveHollow(pairs.map(facesOf), best) : best;
}

/** Where the segment from `from` to `to` first meets a shape, or null. A ray misses a lone point. */
export function raycast(from: Point, to: Point, shape: Geometry): RayHit | null {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const length = Math.sqrt(dx * dx + dy * dy);
  const hit = (t: number, normal: Point): RayHit => ({
    x: from.x + dx * t,
    y: from.y + dy * t,
    normal,
    distance: t * length,
  });
  if (overlaps({ x: from.x, y: from.y }, shape)) return hit(0, unit(-dx, -dy)[0] ?? { x: 0, y: -1 });
  if (!('points' in shape || 'width' in shape)) {
    const radius = 'radius' in shape ? shape.radius : 0;
    const ox = from.x - shape.x;
    const oy = from.y - shape.y;
    const along = ox * dx + oy * dy;
    const t =
      (-along - Math.sqrt(along * along - length * length * (ox * ox + oy * oy - radius * radius))) / (length * length);
    return radius > 0 && t >= 0 && t <= 1 ? hit(t, { x: (ox + dx * t) / radius, y: (oy + dy * t) / radius }) : null;
  }
  const points = outlineOf(shape);
  let first: RayHit | null = null;
  const rings = trianglesOf(points) ? convexParts(points) : [points];
  for (const [start, end] of rings.flatMap((ring) => ring.map((to, i) => [ring.at(i - 1)!, to]))) {
    const ex = end.x - start.x;
    const ey = end.y - start.y;
    const cross = dx * ey - dy * ex;
    const t = ((start.x - from.x) * ey - (start.y - from.y) * ex) / cross;
    const u = ((start.x - from.x) * dy - (start.y - from.y) * dx) / cross;
    const nearer: boolean = t >= 0 && t <= 1 && u >= 0 && u <= 1 && (!first || t * length < first.distance);
    if (nearer) first = hit(t, unit(-ey * Math.sign(cross), ex * Math.sign(cross))[0]);
  }
  return first;
}
