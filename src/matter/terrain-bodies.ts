/**
 * One terrain as a few merged static bodies. When the terrain changes, the pieces that are as they were keep their bodies,
 * so what lies on those is not disturbed. Once its map has turned, pieces are merged in the map's own coordinates, and
 * their bodies turn with it.
 */
import Matter from 'matter-js';
import {
  Affine,
  type FilterOptions,
  Gap,
  type Hit,
  HullList,
  hullsOf,
  nodeOf,
  nonNegative,
  TerrainReader,
  transformOf,
} from '../internal.js';
import { angleDifference, type Point, type Solid, type Terrain } from '../index.js';
import { bodyOf, mergeSolids } from './body-shapes.js';
import { glideFrom } from './body-sync.js';
import type { MatterBodyOptions } from './matter-body.js';
import type { Solver } from './solver.js';

export type SurfaceOptions = Pick<MatterBodyOptions, 'friction' | 'bounce'> & FilterOptions;

/** Rounds away what a trip through a transform adds. */
function snap(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}

export class TerrainBodies {
  readonly reader: TerrainReader;
  readonly #solver: Solver;
  readonly #surface: Pick<Matter.Body, 'friction' | 'restitution'>;
  /** By the shape of each piece. */
  #bodies = new Map<string, Matter.Body>();
  #version = NaN;
  /** From the map to the world, as the bodies have it. */
  #transform: Affine | null = null;
  #hasTurned = false;

  constructor(solver: Solver, terrain: Terrain, options: SurfaceOptions) {
    const { friction = 1, bounce = 0 } = options;
    this.reader = new TerrainReader(terrain, options);
    this.#solver = solver;
    this.#surface = { friction: nonNegative('friction', friction), restitution: nonNegative('bounce', bounce) };
  }

  /** `substeps` is 0 outside a step. */
  update(substeps: number): void {
    const { reader } = this;
    const { terrain } = reader;
    reader.refresh();
    if (!reader.isPresent) return this.clear();
    if (this.#hasTurned)
      for (const body of this.#bodies.values()) glideFrom(body, { ...body.position, angle: body.angle }, 0);
    const { version } = terrain;
    if (version === this.#version) return;
    this.#version = version;
    const now = terrain.entity ? transformOf(terrain.entity[nodeOf], new Affine()) : new Affine();
    if (now.a * now.d === now.b * now.c) return this.clear();
    const before = this.#transform ?? now;
    const turn = angleDifference(Math.atan2(before.b, before.a), Math.atan2(now.b, now.a));
    this.#transform = now;
    this.#hasTurned ||= Math.abs(turn) > 1e-12;
    const solids = terrain.solidsIn(terrain.bounds);
    const pieces = this.#hasTurned ? turningPieces(solids, now) : fixedPieces(solids);
    for (const [key, body] of this.#bodies) {
      if (!pieces.has(key)) this.#solver.discard(body);
      else if (this.#hasTurned) this.#move(body, now.apply(before.applyInverse(body.position)), turn, substeps);
    }
    this.#bodies = new Map([...pieces].map(([key, solid]) => [key, this.#bodies.get(key) ?? this.#build(solid)]));
  }

  clear(): void {
    for (const body of this.#bodies.values()) this.#solver.discard(body);
    this.#bodies.clear();
    this.#version = NaN;
  }

  /** Adds the tile to a hit. `side` is 1 if its normal points into the terrain. */
  findCell(hit: Hit, side: number): void {
    const x = hit.point.x + hit.normal.x * side * 0.5;
    const y = hit.point.y + hit.normal.y * side * 0.5;
    const [probe] = hullsOf({ x, y });
    const found = new HullList();
    const gap = new Gap();
    let nearest = Infinity;
    this.reader.read({ x: x - 2, y: y - 2, width: 4, height: 4 }, found);
    for (const hull of found.items) {
      if (gap.measure(probe, hull).distance >= nearest) continue;
      nearest = gap.distance;
      hit.hasCell = hull.hasCell;
      hit.column = hull.column;
      hit.row = hull.row;
    }
  }

  #move(body: Matter.Body, position: Point, turn: number, substeps: number): void {
    const from = { ...body.position, angle: body.angle };
    if (turn === 0 && Math.abs(position.x - from.x) + Math.abs(position.y - from.y) < 1e-9) return;
    Matter.Body.setAngle(body, body.angle + turn);
    Matter.Body.setPosition(body, position);
    glideFrom(body, from, substeps);
    this.#solver.notePlaced(body);
  }

  #build(solid: Solid): Matter.Body {
    const { terrain, category, mask } = this.reader;
    const body = bodyOf([solid]);
    Matter.Body.setStatic(body, true);
    Object.assign(body, this.#surface, { collisionFilter: { category, mask, group: 0 } });
    this.#solver.admit(body, terrain, solid.oneWay);
    return body;
  }
}

function keyOf({ points, oneWay }: Solid): string {
  return `${oneWay} ${points.map(({ x, y }) => `${x},${y}`).join(' ')}`;
}

function fixedPieces(solids: readonly Solid[]): Map<string, Solid> {
  return new Map(mergeSolids(solids).map((solid) => [keyOf(solid), solid]));
}

/** The keys stay the same while the map only moves and turns. */
function turningPieces(solids: readonly Solid[], transform: Affine): Map<string, Solid> {
  const { a, b, c, d } = transform;
  const size = [a * a + b * b, a * c + b * d, a * d - b * c].map(snap).join();
  const toMap = (point: Point): Point => {
    const { x, y } = transform.applyInverse(point);
    return { x: snap(x), y: snap(y) };
  };
  const merged = mergeSolids(solids.map(({ points, oneWay }) => ({ points: points.map(toMap), oneWay })));
  return new Map(
    merged.map((solid) => [
      `${size} ${keyOf(solid)}`,
      { points: solid.points.map((point) => transform.apply(point)), oneWay: solid.oneWay },
    ]),
  );
}
