import { Affine, finite, finitePoint, inWorld, nonNegative, positive, refuse } from '../internal.js';
import { type Point, type Rect, Vector2, wrap } from '../index.js';
import type { Tessellations } from './drawing/tessellations.js';
import { boundsOf } from './geometry/extent.js';
import { flatten, pointsOf } from './geometry/polylines.js';
import { type NearestPoint, Ruler } from './geometry/ruler.js';
import {
  type Arc,
  arcInCorner,
  arcSegments,
  cubicSegment,
  lineSegment,
  pointOnArc,
  quadraticSegment,
  splineSegments,
  type Subpath,
  TURN,
} from './geometry/segments.js';
import { transformedSubpath } from './geometry/transformed.js';
import { addSvg } from './svg.js';

/** The options of `Path.addPoints`. */
export interface PathPointsOptions {
  /** It runs from the last point back to the first. Default false. */
  closed?: boolean;
  /** It curves through the points, as a Catmull-Rom spline. Default false. */
  smooth?: boolean;
}

/** Scales, then turns, then moves. */
export interface PathPlacing {
  /** Moves it right, in pixels. */
  x?: number;
  /** Moves it down, in pixels. */
  y?: number;
  /** In radians, clockwise. */
  rotation?: number;
  /** Scales both axes. */
  scale?: number;
  /** Scales the width. */
  scaleX?: number;
  /** Scales the height. */
  scaleY?: number;
}

/** What is worked out from a path is kept for as long as `version` stays the same. */
interface PathContents {
  readonly subpaths: Subpath[];
  version: number;
  drawing: Tessellations | null;
}

export const contentsOf = /* @__PURE__ */ Symbol('contents');

export function checkPath(name: string, path: Path): Path {
  return path instanceof Path ? path : refuse(name, 'a Path, such as new Path() or Path.fromSvg(d) gives', path);
}

function checkPoints(caller: string, points: readonly Point[]): Point[] {
  if (!Array.isArray(points)) refuse(`The points of ${caller}`, 'a list of points', points);
  return points.map((point, i) => inWorld(finitePoint(`Point ${i} of ${caller}`, point)));
}

function vector(name: string, x: number, y: number): Vector2 {
  if (Number.isFinite(x) && Number.isFinite(y)) return new Vector2(x, y);
  return new Vector2(finite(`The x of ${name}`, x), finite(`The y of ${name}`, y));
}

/** As in Canvas 2D: the way round from one angle to the other, or a whole turn if they are that far apart. */
function sweepOf(start: number, end: number, counterclockwise: boolean): number {
  const side = counterclockwise ? -1 : 1;
  const forward = (finite('endAngle', end) - finite('startAngle', start)) * side;
  const rest = wrap(forward, 0, TURN);
  const isWhole = forward >= TURN - 1e-12 || (forward < -1 && Math.min(rest, TURN - rest) < 1e-12);
  return side * (isWhole ? TURN : rest);
}

/**
 * Lines and curves. It is built as a path of Canvas 2D is, and each of those methods returns it.
 *
 * All its state is private, so the state hash and a `Timeline` see which path a field holds, and never what is cached.
 */
export class Path {
  readonly #contents: PathContents = { subpaths: [], version: 0, drawing: null };
  #ruler: Ruler | null = null;
  #bounds: Rect | null = null;

  /** From the `d` attribute of an SVG path. */
  static fromSvg(data: string): Path {
    return addSvg(new Path(), data);
  }

  /** Through some points. */
  static fromPoints(points: readonly Point[], options?: PathPointsOptions): Path {
    return new Path().addPoints(points, options);
  }

  /** From an object of a map, where the editor shows it in its layer. A polyline stays open, and any other shape is closed. */
  static fromMapObject(
    object: { readonly shape: string; readonly outline: readonly Point[] },
    options: Pick<PathPointsOptions, 'smooth'> = {},
  ): Path {
    if (!object?.outline) refuse('The argument of Path.fromMapObject', "one of an object layer's objects", object);
    if (object.shape === 'ellipse' && object.outline.length > 4) return Path.#ellipseThrough(object.outline);
    return Path.fromPoints(object.outline, { closed: object.shape !== 'polyline', smooth: options.smooth });
  }

  /** The points are evenly spaced on a circle that has been stretched and slanted, so two a quarter apart say how. */
  static #ellipseThrough(points: readonly Point[]): Path {
    const [first, second, opposite] = [0, 1, 2].map((quarter) => points[Math.round((quarter * points.length) / 4)]);
    const tx = (first.x + opposite.x) / 2;
    const ty = (first.y + opposite.y) / 2;
    const axes = { a: first.x - tx, b: first.y - ty, c: second.x - tx, d: second.y - ty, tx, ty };
    const path = new Path().circle(0, 0, 1);
    const subpaths = path.#change();
    subpaths[0] = transformedSubpath(subpaths[0], Object.assign(new Affine(), axes));
    return path;
  }

  /** @internal */
  get [contentsOf](): PathContents {
    return this.#contents;
  }

  /** In pixels. The jumps of `moveTo` do not count. */
  get length(): number {
    return this.#measured.length;
  }

  /** The upright rectangle around it, with no stroke. */
  get bounds(): Rect {
    this.#bounds ??= boundsOf(this.#contents.subpaths);
    return this.#bounds.move(0, 0);
  }

  /** Begins a new piece. */
  moveTo(x: number, y: number): this {
    const subpath = { x: finite('The x of moveTo', x), y: finite('The y of moveTo', y), segments: [], isClosed: false };
    this.#change().push(subpath);
    return this;
  }

  /** A straight line to a point. */
  lineTo(x: number, y: number): this {
    const segment = lineSegment(finite('The x of lineTo', x), finite('The y of lineTo', y));
    if (this.#contents.subpaths.length === 0) return this.moveTo(x, y);
    this.#open(segment).segments.push(segment);
    return this;
  }

  /** A curve to a point, drawn toward one control point. */
  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): this {
    const control = vector('the control point of quadraticCurveTo', controlX, controlY);
    const to = vector('quadraticCurveTo', x, y);
    const subpath = this.#open(control);
    subpath.segments.push(quadraticSegment(endOf(subpath), control, to));
    return this;
  }

  /** A curve to a point, drawn toward two control points. */
  bezierCurveTo(firstX: number, firstY: number, secondX: number, secondY: number, x: number, y: number): this {
    const first = vector('the first control point of bezierCurveTo', firstX, firstY);
    const second = vector('the second control point of bezierCurveTo', secondX, secondY);
    const to = vector('bezierCurveTo', x, y);
    const subpath = this.#open(first);
    subpath.segments.push(cubicSegment(endOf(subpath), first, second, to));
    return this;
  }

  /** A smooth curve from where it is through some points. */
  splineThrough(points: readonly Point[]): this {
    const through = checkPoints('splineThrough', points);
    if (through.length === 0) return this;
    const isFirst = this.#contents.subpaths.length === 0;
    const subpath = this.#open(through[0]);
    for (const segment of splineSegments(isFirst ? through : [endOf(subpath), ...through], false))
      subpath.segments.push(segment);
    return this;
  }

  /** A line to the start of part of a circle around (x, y), and then that part. */
  arc(x: number, y: number, radius: number, startAngle: number, endAngle: number, counterclockwise = false): this {
    return this.ellipse(x, y, nonNegative('radius', radius), radius, 0, startAngle, endAngle, counterclockwise);
  }

  /** The same for an ellipse. With no angles it is a whole one, and a closed piece of its own. */
  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    rotation = 0,
    startAngle?: number,
    endAngle?: number,
    counterclockwise = false,
  ): this {
    const isWhole = startAngle === undefined && endAngle === undefined;
    const arc = {
      x: finite('The x of an arc', x),
      y: finite('The y of an arc', y),
      radiusX: nonNegative('radiusX', radiusX),
      radiusY: nonNegative('radiusY', radiusY),
      rotation: finite('rotation', rotation),
      start: startAngle ?? 0,
      sweep: isWhole ? TURN : sweepOf(startAngle!, endAngle!, counterclockwise),
    };
    if (!isWhole) return this.#addArc(arc);
    const start = pointOnArc(arc, 0);
    return this.moveTo(start.x, start.y).#addArc(arc).closePath();
  }

  /** Rounds the corner between the line from where it is to the first point, and the one from there to the second. */
  arcTo(cornerX: number, cornerY: number, x: number, y: number, radius: number): this {
    const corner = vector('the corner of arcTo', cornerX, cornerY);
    const to = vector('arcTo', x, y);
    nonNegative('radius', radius);
    const arc = arcInCorner(endOf(this.#open(corner)), corner, to, radius);
    return arc ? this.#addArc(arc) : this.lineTo(cornerX, cornerY);
  }

  /** A closed piece of its own, clockwise. */
  circle(x: number, y: number, radius: number): this {
    return this.ellipse(x, y, nonNegative('radius', radius), radius);
  }

  /** A closed piece of its own from its top left corner, clockwise. `radius` rounds the corners. */
  rect(x: number, y: number, width: number, height: number, radius = 0): this {
    const right = finite('The x of rect', x) + finite('The width of rect', width);
    const bottom = finite('The y of rect', y) + finite('The height of rect', height);
    const round = Math.min(nonNegative('radius', radius), Math.abs(width) / 2, Math.abs(height) / 2);
    this.moveTo(x + round * Math.sign(width), y);
    this.arcTo(right, y, right, bottom, round).arcTo(right, bottom, x, bottom, round);
    return this.arcTo(x, bottom, x, y, round).arcTo(x, y, right, y, round).closePath();
  }

  /** A piece of its own through some points. */
  addPoints(points: readonly Point[], options: PathPointsOptions = {}): this {
    const { closed = false, smooth = false } = options;
    const through = checkPoints('a path', points);
    if (through.length === 0) return this;
    const segments = smooth ? splineSegments(through, closed) : through.slice(1).map(({ x, y }) => lineSegment(x, y));
    this.#change().push({ x: through[0].x, y: through[0].y, segments, isClosed: false });
    return closed ? this.closePath() : this;
  }

  /** Adds a copy of another path's pieces. */
  addPath(path: Path, options: PathPlacing = {}): this {
    const { x = 0, y = 0, rotation = 0, scale = 1, scaleX = scale, scaleY = scale } = options;
    const transform = new Affine().translate(finite('x', x), finite('y', y)).rotate(finite('rotation', rotation));
    transform.scale(finite('scaleX', scaleX), finite('scaleY', scaleY));
    const { subpaths } = checkPath('The argument of addPath', path).#contents;
    for (const copy of subpaths.map((subpath) => transformedSubpath(subpath, transform))) this.#change().push(copy);
    return this;
  }

  /** A line back to the start of the piece, which joins it there. */
  closePath(): this {
    const subpath = this.#change().at(-1);
    if (!subpath || subpath.isClosed) return this;
    const last = subpath.segments.at(-1);
    if (last && isAt(last, subpath))
      subpath.segments[subpath.segments.length - 1] = { ...last, x: subpath.x, y: subpath.y };
    else subpath.segments.push(lineSegment(subpath.x, subpath.y));
    subpath.isClosed = true;
    return this;
  }

  /** Empties it, to be built again. */
  clear(): this {
    this.#change().length = 0;
    return this;
  }

  /** The point that is some pixels along it. Before its start or past its end, it is that end. */
  pointAt(distance: number): Vector2 {
    return this.#measured.pointAt(checkDistance(distance));
  }

  /** The way that it runs there, in radians clockwise from the right. */
  angleAt(distance: number): number {
    return this.#measured.angleAt(checkDistance(distance));
  }

  /** Its nearest point to another. */
  nearest(point: Point): NearestPoint {
    return this.#measured.nearest(inWorld(finitePoint('The argument of nearest', point)));
  }

  /** The corners of straight lines that stay within `tolerance` pixels of it. A closed piece ends with its first point again. */
  toPoints(tolerance = 0.02): Point[] {
    return flatten(this.#contents.subpaths, positive('tolerance', tolerance)).flatMap(({ xy, isClosed }) =>
      pointsOf(isClosed ? [...xy, xy[0], xy[1]] : xy),
    );
  }

  get #measured(): Ruler {
    this.#ruler ??= new Ruler(this.#contents.subpaths);
    return this.#ruler;
  }

  /** The subpaths, for a caller that is about to change them. */
  #change(): Subpath[] {
    this.#contents.version++;
    this.#ruler = null;
    this.#bounds = null;
    return this.#contents.subpaths;
  }

  /** The subpath to add to. After a closed one, another begins at the same point, and an empty path begins at `start`. */
  #open(start: Point): Subpath {
    const subpaths = this.#change();
    const last = subpaths.at(-1);
    if (!last || last.isClosed) this.moveTo((last ?? start).x, (last ?? start).y);
    return subpaths.at(-1)!;
  }

  #addArc(arc: Arc): this {
    const start = pointOnArc(arc, arc.start);
    const subpath = this.#open(start);
    if (!isAt(endOf(subpath), start)) subpath.segments.push(lineSegment(start.x, start.y));
    subpath.segments.push(...arcSegments(arc));
    return this;
  }
}

function endOf(subpath: Subpath): Point {
  return subpath.segments.at(-1) ?? subpath;
}

/** But for rounding. */
function isAt(a: Point, b: Point): boolean {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y) <= 1e-12 * (1000 + Math.abs(a.x) + Math.abs(a.y));
}

function checkDistance(distance: number): number {
  return typeof distance === 'number' && !Number.isNaN(distance)
    ? distance
    : refuse('A distance along a path', 'a number', distance);
}
