/** Rays and shape casts against what a physics system holds. Both engines answer through this. */
import { finite } from '../base/checks.js';
import { asPlace, inWorld } from '../math/places.js';
import type { Point } from '../math/point.js';
import { Rect } from '../math/rect.js';
import { Entity } from '../scene/entity.js';
import { bitsOf } from './filter.js';
import type { Geometry, RayHit } from './geometry.js';
import { type Hull, HullList, hullsOf, reachesInto, TOUCH } from './hull.js';
import { HullCast } from './hull-cast.js';
import { Gap, touchPoint } from './hull-gap.js';
import { plainShape } from './shape-tests.js';
import type { Terrain } from './terrain.js';
import type { TerrainReader } from './terrain-reader.js';

/** What a ray or a shape cast may hit. */
export interface CastOptions {
  /** The categories that it can hit. Default all. */
  mask?: number;
  /** Only the bodies whose entities pass. Terrain is not asked about. */
  where?(entity: Entity): boolean;
}

/** Where a ray or a shape first meets something. `distance` is how far it went, and `x` and `y` are where it touches. */
export interface CastHit extends RayHit {
  /** The body's entity, or the map layer. Null for terrain that has no entity. */
  entity: Entity | null;
  /** Null for a body. */
  terrain: Terrain | null;
  /** The tile that it hit, if the terrain has cells. */
  cell: Point | null;
}

type Target = Hull<{ readonly entity: Entity }>;

/** What a physics system gives to be cast against. */
export interface CastTargets {
  readonly terrains: readonly TerrainReader[];
  /** How deep a body that only rests on something may lie in it, in pixels. Default 0. */
  readonly sinking?: number;
  /** The hulls of the bodies that have a category in `mask`: at least those that reach into `area`. */
  hullsIn(area: Rect, mask: number): Iterable<Target>;
}

/** Terrain is read in stretches of this many pixels, so that a long, slanted ray does not read the whole map. */
const STRETCH = 64;
const MOST_STRETCHES = 4096;
/** In pixels. */
const LIFT_STEP = 0.1;

/** One cast, and the best hit so far. */
class Search {
  hit: CastHit | null = null;
  /** The part of the move that comes before that hit. */
  time = 1;
  readonly #parts: Hull[];
  readonly #move: Point;
  readonly #start: Rect;
  readonly #cast = new HullCast();
  readonly #gap = new Gap();

  constructor(shape: Geometry, move: Point) {
    this.#parts = hullsOf(shape);
    this.#move = move;
    const corners = this.#parts.flatMap(({ points }) => points);
    for (const { x, y } of corners) finite('Each coordinate of what is cast', x + y);
    this.#start = Rect.around(corners).inflate(TOUCH);
    this.#cast.dx = move.x;
    this.#cast.dy = move.y;
  }

  /** All that the shape passes over between two parts of the move. */
  areaBetween(from: number, to: number): Rect {
    const { x, y } = this.#move;
    return this.#start.move(x * from, y * from).union(this.#start.move(x * to, y * to));
  }

  test(target: Target): void {
    const cast = this.#cast;
    for (const part of this.#parts) {
      const startsInside = this.#gap.measure(part, target).distance < -TOUCH;
      if (startsInside) {
        const isFirst = this.hit === null || this.time > 0;
        if (isFirst && !target.oneWay) this.#take(target, 0, { x: -this.#gap.normalX, y: -this.#gap.normalY });
        continue;
      }
      cast.begin(part);
      cast.time = this.time;
      if (!cast.meets(target)) continue;
      const landsOnTop = cast.normalY < -0.5;
      if (landsOnTop || !target.oneWay) this.#take(target, cast.time, { x: cast.normalX, y: cast.normalY });
    }
  }

  #take(target: Target, time: number, normal: Point): void {
    const { first, second } = this.#gap;
    const { x: dx, y: dy } = this.#move;
    for (let i = 0; i < first.length; i += 2) {
      first.corners[i] += dx * time;
      first.corners[i + 1] += dy * time;
    }
    const point = { x: first.corners[0], y: first.corners[1] };
    const isRay = first.length === 2 && first.radius === 0;
    if (!isRay) touchPoint(second, first, normal, point);
    const terrain = target.terrain?.terrain ?? null;
    this.time = time;
    this.hit = asPlace({
      ...point,
      normal: { x: normal.x + 0, y: normal.y + 0 },
      distance: time * Math.sqrt(dx * dx + dy * dy),
      entity: target.body?.entity ?? terrain?.entity ?? null,
      terrain,
      cell: target.cell,
    });
  }
}

function searchTerrain(search: Search, terrains: readonly TerrainReader[], length: number): void {
  const stretches = Math.min(Math.max(Math.ceil(length / STRETCH), 1), MOST_STRETCHES);
  const found = new HullList<{ readonly entity: Entity }>();
  for (const terrain of terrains) terrain.refresh();
  for (let i = 0; i < stretches && i / stretches <= search.time; i++) {
    const area = search.areaBetween(i / stretches, (i + 1) / stretches);
    found.clear();
    for (const terrain of terrains) terrain.read(area, found);
    for (let k = 0; k < found.count; k++) search.test(found.items[k]);
  }
}

function cast(
  targets: CastTargets,
  shape: Geometry,
  move: Point,
  options: CastOptions,
  own: unknown[],
): CastHit | null {
  const mask = bitsOf('mask', options.mask ?? -1);
  const search = new Search(shape, move);
  const terrains = targets.terrains.filter(({ category }) => (category & mask) !== 0);
  searchTerrain(search, terrains, Math.sqrt(move.x * move.x + move.y * move.y));
  const area = search.areaBetween(0, search.time);
  for (const hull of targets.hullsIn(area, mask)) {
    const { entity } = hull.body!;
    if (reachesInto(hull.extent, area) && !own.includes(entity) && (options.where?.(entity) ?? true)) search.test(hull);
  }
  return search.hit;
}

function finitePoint(name: string, point: Point): Point {
  return { x: finite(`${name}.x`, point?.x), y: finite(`${name}.y`, point?.y) };
}

export function castRay(targets: CastTargets, from: Point, to: Point, options: CastOptions): CastHit | null {
  const start = finitePoint('from', inWorld(from));
  const end = finitePoint('to', inWorld(to));
  return cast(targets, start, { x: end.x - start.x, y: end.y - start.y }, options, [from]);
}

function moved(shape: Geometry, by: Point): Geometry {
  const move = ({ x, y }: Point): Point => ({ x: x + by.x, y: y + by.y });
  return 'points' in shape ? { points: shape.points.map(move) } : { ...shape, ...move(shape) };
}

/** A body's shape, lifted out of what it rests on. One that lies deeper than resting explains stays where it is. */
function lifted(targets: CastTargets, shape: Geometry, options: CastOptions, own: unknown[]): Geometry {
  let raised = shape;
  for (let lift = 0; lift < (targets.sinking ?? 0); lift += LIFT_STEP) {
    const inside = cast(targets, raised, { x: 0, y: 0 }, options, own);
    if (!inside) return raised;
    raised = moved(raised, { x: inside.normal.x * LIFT_STEP, y: inside.normal.y * LIFT_STEP });
  }
  return shape;
}

/** `shapeOf` gives an entity's shape as its body has it, if it has a body. */
export function castShape(
  targets: CastTargets,
  shape: Geometry,
  by: Point,
  options: CastOptions,
  shapeOf: (entity: Entity) => Geometry | undefined = () => undefined,
): CastHit | null {
  const plain = (shape instanceof Entity && shapeOf(shape)) || plainShape(shape);
  const start = shape instanceof Entity ? lifted(targets, plain, options, [shape]) : plain;
  return cast(targets, start, finitePoint('by', by), options, [shape]);
}
