import {
  advance,
  coversOwn,
  finite,
  fitBox,
  keepAdvancing,
  nonNegative,
  paint,
  painterOf,
  placeOptions,
  type UnboxedOptions,
} from '../internal.js';
import { type ColorValue, Entity, type Graphics, type Point } from '../index.js';
import { fillOf, inkOf, paintPath, type PathStyle } from './drawing/draw-path.js';
import { checkRule, type FillRule } from './geometry/regions.js';
import { penOf, type StrokeStyle } from './geometry/stroke-style.js';
import type { Paint } from './paints/paint.js';
import { checkPath, contentsOf, type Path } from './path.js';
import { COLLIDER_TOLERANCE, type Cover, covers, HIT_TOLERANCE, outlineUnder } from './solids.js';

/** The options of `PathShape`. */
export interface PathShapeOptions extends UnboxedOptions, PathStyle {}

function coverOf(shape: PathShape, tolerance: number): Cover {
  const pen = shape.stroke === null ? null : { ...penOf(shape), dash: [], dashOffset: 0 };
  return { rule: shape.fill === null ? null : checkRule(shape.fillRule), pen, tolerance };
}

/** The collider of a shape that was given none. It is worked out when it is first asked for, and again after a change. */
class OwnCollider {
  readonly shape = 'polygon';
  readonly #owner: PathShape;
  #made: { path: Path; key: string; points: Point[] } | null = null;

  constructor(owner: PathShape) {
    this.#owner = owner;
  }

  get points(): Point[] {
    const { path, fill, stroke, fillRule, lineWidth, lineJoin, lineCap, miterLimit } = this.#owner;
    const line = stroke !== null && [lineWidth, lineJoin, lineCap, miterLimit].join();
    const key = `${path[contentsOf].version} ${fill !== null && fillRule} ${line}`;
    if (this.#made?.path !== path || this.#made.key !== key)
      this.#made = { path, key, points: outlineUnder(path, coverOf(this.#owner, COLLIDER_TOLERANCE)) };
    return this.#made.points;
  }
}

/** A path around its position, filled or stroked. It is clicked and collides as what it shows, but for the gaps between dashes. */
export class PathShape extends Entity {
  /** Change it in place or assign another. Many shapes can share one. */
  path: Path;
  /** Default white, unless there is a stroke. */
  fill: ColorValue | Paint | null;
  /** Which parts count as inside, where pieces overlap. */
  fillRule: FillRule;
  /** A colour or a paint for the outline, or null for none. */
  stroke: ColorValue | Paint | null;
  /** The width of the outline, in pixels. */
  lineWidth: number;
  /** The shape of the outline's corners. */
  lineJoin: NonNullable<StrokeStyle['lineJoin']>;
  /** The shape of the outline's ends. */
  lineCap: NonNullable<StrokeStyle['lineCap']>;
  /** A miter that is longer than this many widths becomes a bevel. */
  miterLimit: number;
  /** Lengths of dash and gap, in turn. With none, the line is solid. */
  dash: readonly number[];
  /** How far into the pattern of dashes each piece begins. */
  dashOffset: number;
  /** What its box was last fitted to. */
  #fittedPath: Path | null = null;
  #fittedVersion = 0;
  #fittedMargin = 0;

  constructor(path: Path, options: PathShapeOptions = {}) {
    options = placeOptions(options);
    super(options);
    const pen = penOf(options);
    this.path = checkPath('The path of a PathShape', path);
    this.fill = fillOf(options);
    this.fillRule = checkRule(options.fillRule);
    this.stroke = options.stroke ?? null;
    this.lineWidth = nonNegative('lineWidth', options.lineWidth ?? pen.lineWidth);
    this.lineJoin = pen.lineJoin;
    this.lineCap = pen.lineCap;
    this.miterLimit = nonNegative('miterLimit', options.miterLimit ?? pen.miterLimit);
    this.dash = (options.dash ?? []).map((length) => nonNegative('A length of dash', length));
    this.dashOffset = pen.dashOffset;
    inkOf(this.fill ?? 0, 'fill');
    inkOf(this.stroke ?? 0, 'stroke');
    if (options.collider === undefined) this.collider = new OwnCollider(this);
    this[advance]();
    keepAdvancing(this);
  }

  /** @internal Keeps its box around the path. */
  [advance](): void {
    const { path } = this;
    const { version } = checkPath('The path of a PathShape', path)[contentsOf];
    const margin = this.stroke === null ? 0 : Math.max(finite('lineWidth', this.lineWidth), 0) / 2;
    if (path === this.#fittedPath && version === this.#fittedVersion && margin === this.#fittedMargin) return;
    this.#fittedPath = path;
    this.#fittedVersion = version;
    this.#fittedMargin = margin;
    fitBox(this, path.bounds.inflate(margin));
  }

  /** @internal */
  [coversOwn](point: Point): boolean | null {
    if (!(this.collider instanceof OwnCollider)) return null;
    return covers(this.path, point, coverOf(this, HIT_TOLERANCE));
  }

  /** @internal */
  [paint](g: Graphics): void {
    paintPath(g[painterOf], checkPath('The path of a PathShape', this.path), this);
  }
}
