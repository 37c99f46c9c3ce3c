// Seeded random rooms for both physics engines, and what must hold in them at every tick.
import { gridTerrain, Random, separation } from 'tanager';
import { world } from './physics.js';

export const ROOM = { x: 0, y: 0, width: 320, height: 256 };
/** A thin wall from floor to ceiling. No body may change sides. */
export const DIVIDER = 200;

/** A room of tiles and turned slabs, whose top is left clear for bodies to start in. */
export async function randomRoom(Physics, seed, { gravity, signs = '###-/\\', surface = {} }) {
  const random = new Random(seed);
  const between = (low, high) => low + random.next() * (high - low);
  const made = await world(Physics, { gravity: { x: 0, y: gravity }, bounds: ROOM });
  const sign = (row) => (row > 7 && random.next() < 0.12 ? random.pick(Array.from(signs)) : ' ');
  const rows = Array.from({ length: 16 }, (_, row) => Array.from({ length: 20 }, () => sign(row)).join(''));
  const terrain = gridTerrain(rows, 16);
  made.physics.addTerrain(terrain, surface);
  const fixed = [
    { x: DIVIDER, y: 128, width: 4, height: 300 },
    ...[60, 260].map((x) => ({ x, y: between(150, 220), width: 40, height: 8, rotation: between(-1, 1) })),
  ].map((place) => made.add(place, { static: true, ...surface }).entity);
  const tiles = terrain.solidsIn(terrain.bounds).filter(({ oneWay }) => !oneWay);
  const starts = Array.from({ length: 12 }, (_, i) => ({ x: 14 + i * 22 + (i > 7 ? 28 : 0), y: between(12, 40) }));
  return { ...made, random, between, starts, solids: [...tiles, ...fixed] };
}

/** How deep a shape is in the deepest of some others, by the plain shape tests. */
export function depthIn(shape, others) {
  return Math.max(0, ...others.map((other) => separation(shape, other)?.depth ?? 0));
}

/** Those of `shapes` whose first corner or centre is within `reach` of a point. */
export function around(point, shapes, reach) {
  return shapes.filter(({ points }) => !points || Math.hypot(points[0].x - point.x, points[0].y - point.y) < reach);
}
