import { finite, nonNegative, refuse } from '../base/checks.js';
import { machinery } from '../base/machinery.js';
import { asPlace, inWorld } from '../math/places.js';
import type { Point } from '../math/point.js';
import type { Entity } from '../scene/entity.js';
import type { Group } from '../scene/world.js';
import { stateOf } from '../screens/buffer-state.js';
import type { Screen } from '../screens/screen.js';
import type { ScreenState } from '../screens/screen-state.js';
import type { System } from '../screens/system.js';
import { CLEAR, measureProbe, overlapPlainly } from './entity-shape.js';
import { type Geometry, overlaps, raycast, type RayHit } from './geometry.js';
import { newExtent } from './hull.js';
import { plainShape } from './shape-tests.js';
import { Snapshot } from './snapshot.js';
import { SnapshotGrid } from './snapshot-grid.js';

/** The options of `SpatialIndex.nearest`. */
export interface NearestOptions<T extends Entity = Entity> {
  /** In pixels. Default: any distance. */
  within?: number;
  /** Only the entities that pass. */
  where?(entity: T): boolean;
}

/** A long ray is looked up in at most this many pieces. */
const MOST_STRETCHES = 64;

/**
 * Answers many questions a tick about what is at a place: `foes = this.use(new SpatialIndex(Foe))`.
 *
 * It answers for where the entities stood when the tick began. One that has left the group since is left out, and one that
 * has joined it is found from the next tick on.
 */
export class SpatialIndex<T extends Entity = Entity> implements System<Screen> {
  /** @internal */
  static readonly [machinery] = true;
  readonly #group: Group<T>;
  readonly #snapshot = new Snapshot();
  readonly #grid = new SnapshotGrid(this.#snapshot);
  readonly #extent = newExtent();
  readonly #bounds = new Float64Array(4);
  #screen: Screen | undefined;
  #state!: ScreenState;
  /** The world's count of changes when the snapshot was taken. Null until the first is. */
  #changes: number | null = null;
  /** The screen's tick after which input last had a snapshot taken. */
  #takenAfter = -1;
  #isFiled = false;
  /** About how wide the last searches were. */
  #searchSize = 32.5;

  constructor(group: Group<T>) {
    this.#group = group;
  }

  attach(screen: Screen): void {
    if (this.#screen) throw new Error('This SpatialIndex belongs to a screen already.');
    this.#state =
      screen[stateOf].screenState ?? refuse('What uses SpatialIndex', 'a Screen, not a bare Buffer', screen);
    this.#state.world.group(this.#group);
    this.#state.atTickStart.push(() => this.#take());
    this.#screen = screen;
  }

  /** The entities that cover a point, oldest first. */
  point(point: Point): T[] {
    const { x, y } = inWorld(point);
    return this.area({ x: finite('x', x), y: finite('y', y) });
  }

  /** The entities that overlap a box, a circle, a polygon or an entity (itself too), oldest first. */
  area(shape: Geometry): T[] {
    const plain = plainShape(shape);
    const bounds = this.#bounds;
    const snapshot = this.#snapshot;
    const grid = this.#grid;
    const extent = this.#extent;
    const kind = measureProbe(plain, bounds);
    for (let side = 0; side < 4; side++) extent[side] = bounds[side];
    this.#search();
    const { found } = grid;
    let count = 0;
    for (let k = 0; k < grid.count; k++) {
      const i = found[k];
      const plainly = overlapPlainly(bounds, 0, kind, snapshot.bounds, i * 4, snapshot.kinds[i]);
      if (!(plainly ?? this.#overlaps(plain, i)) || !this.#isMember(i)) continue;
      found[count] = i;
      count++;
    }
    sortFirst(found, count);
    const entities: T[] = [];
    for (let k = 0; k < count; k++) entities.push(snapshot.nodes[found[k]].entity as T);
    return entities;
  }

  /** What the segment from `from` to `to` meets, nearest first. */
  ray(from: Point, to: Point): (RayHit & { entity: T })[] {
    const start = inWorld(from);
    const end = inWorld(to);
    const dx = finite('to.x', end.x) - finite('from.x', start.x);
    const dy = finite('to.y', end.y) - finite('from.y', start.y);
    const grid = this.#grid;
    const extent = this.#extent;
    const near = new Set<number>();
    this.#prepare();
    const stretches = Math.min(Math.ceil(Math.min(Math.abs(dx), Math.abs(dy)) / grid.cellSize) || 1, MOST_STRETCHES);
    for (let i = 0; i < stretches; i++) {
      const xs = [start.x + (dx * i) / stretches, start.x + (dx * (i + 1)) / stretches];
      const ys = [start.y + (dy * i) / stretches, start.y + (dy * (i + 1)) / stretches];
      Object.assign(extent, [
        Math.min(...xs) - CLEAR,
        Math.min(...ys) - CLEAR,
        Math.max(...xs) + CLEAR,
        Math.max(...ys) + CLEAR,
      ]);
      grid.search(extent);
      for (let k = 0; k < grid.count; k++) near.add(grid.found[k]);
    }
    return [...near]
      .sort((a, b) => a - b)
      .flatMap((i) => {
        const shape = this.#isMember(i) && this.#snapshot.shapeOf(i);
        const hit = shape && raycast(start, end, shape);
        return hit ? [asPlace({ ...hit, entity: this.#snapshot.nodes[i].entity as T })] : [];
      })
      .sort((a, b) => a.distance - b.distance);
  }

  /** The entity whose position is nearest to a point, and of equally near ones the oldest. An entity is not its own nearest. */
  nearest(point: Point, options: NearestOptions<T> = {}): T | undefined {
    const { within = Infinity } = options;
    const { x, y } = inWorld(point);
    const grid = this.#grid;
    const extent = this.#extent;
    finite('x', x);
    finite('y', y);
    if (within !== Infinity) nonNegative('within', within);
    this.#prepare();
    const { places, nodes } = this.#snapshot;
    for (let radius = Math.min(grid.cellSize, within); ; radius = Math.min(radius * 3, within)) {
      for (let side = 0; side < 4; side++) extent[side] = (side & 1 ? y : x) + (side < 2 ? -radius : radius);
      grid.search(extent);
      const isLast = radius === within || grid.count === nodes.length;
      // `where` may ask this index a question of its own.
      const found = options.where ? grid.found.slice(0, grid.count) : grid.found;
      let best = Infinity;
      let least = isLast ? within * within : radius * radius;
      for (let k = 0, { count } = grid; k < count; k++) {
        const i = found[k];
        const dx = places[i * 2] - x;
        const dy = places[i * 2 + 1] - y;
        const squared = dx * dx + dy * dy;
        const isBetter = squared < least || (squared === least && i < best);
        if (!isBetter || nodes[i].entity === point || !this.#isMember(i)) continue;
        if (options.where && !options.where(nodes[i].entity as T)) continue;
        best = i;
        least = squared;
      }
      if (best < Infinity) return nodes[best].entity as T;
      if (isLast) return undefined;
    }
  }

  #take(): void {
    this.#changes = this.#state.world.changes;
    this.#snapshot.take(this.#state.rosters.of(this.#group).nodes);
    this.#isFiled = false;
  }

  #prepare(): void {
    const state = this.#state;
    if (!this.#screen) throw new Error('Attach the SpatialIndex to a screen first: this.use(new SpatialIndex(group)).');
    // Input comes first in a tick, before the screen's own part of it has begun.
    const isInput = !state.isTicking && this.#screen.started && this.#screen[stateOf].services.busy;
    if (this.#changes === null || (isInput && this.#takenAfter !== state.ticks)) this.#take();
    if (isInput) this.#takenAfter = state.ticks;
    if (!this.#isFiled) this.#grid.file(this.#searchSize);
    this.#isFiled = true;
  }

  /** Looks up `#extent`. */
  #search(): void {
    const extent = this.#extent;
    const size = Math.min(extent[2] - extent[0], extent[3] - extent[1]);
    this.#prepare();
    // One large search among many small ones must not coarsen the grid for them all.
    if (size >= 0) this.#searchSize *= size > this.#searchSize ? 1.05 : 0.95;
    this.#searchSize = Math.max(this.#searchSize, 8);
    this.#grid.search(extent);
  }

  #overlaps(shape: Geometry, i: number): boolean {
    const other = this.#snapshot.shapeOf(i);
    return other !== null && overlaps(shape, other);
  }

  #isMember(i: number): boolean {
    const { world } = this.#state;
    return world.changes === this.#changes || world.group(this.#group).has(this.#snapshot.nodes[i]);
  }
}

/** Insertion sort for the usual handful, which spares the view that the built-in sort would need. */
function sortFirst(numbers: Int32Array, count: number): void {
  if (count > 24) return void numbers.subarray(0, count).sort();
  for (let i = 1; i < count; i++) {
    const value = numbers[i];
    let at = i;
    for (; at > 0 && numbers[at - 1] > value; at--) numbers[at] = numbers[at - 1];
    numbers[at] = value;
  }
}
