import {
  adopted,
  type BodyKeeper,
  BodyList,
  keepsBodies,
  callable,
  type CastHit,
  type CastOptions,
  castRay,
  castShape,
  type CastTargets,
  type ContactHandler,
  describeEntity,
  type FilterOptions,
  finite,
  machinery,
  positive,
  refuse,
  regionOf,
  Task,
  TerrainReader,
  unknownName,
  wallsAround,
} from '../internal.js';
import {
  type Area,
  type Entity,
  type Geometry,
  type Graphics,
  gridTerrain,
  type Group,
  type Handle,
  type Point,
  reportProblem,
  type Screen,
  type System,
  type Terrain,
} from '../index.js';
import { ArcadeBody, type ArcadeBodyOptions } from './arcade-body.js';
import { hullsNow, shapeNow } from './body-casts.js';
import type { BodyStep } from './forces.js';
import { applyNote, type BodyNote, noteOf } from './body-notes.js';
import { BUILT_IN_STEPS, type NamedStep, Stepper } from './stepper.js';
import { Surroundings } from './surroundings.js';

/** The options of `ArcadePhysics`. */
export interface ArcadePhysicsOptions {
  /** In pixels a second squared. Default none. */
  gravity?: Point;
  /** The steepest slope that a body can walk up, in radians, below a right angle. Default 50°. */
  maxSlope?: number;
  /** An area that moving bodies cannot leave. */
  bounds?: Area;
  /** Outlines every body and the terrain. */
  debug?: boolean;
}

/** The options of `ArcadePhysics.addTerrain`. */
export interface ArcadeTerrainOptions extends FilterOptions {
  /** It carries what stands on it at this speed, in pixels a second to the right. Default 0. */
  conveyor?: number;
}

/** Boxes and circles that fall, slide and stop, for platformers and top-down games. Attach it with `this.use`. */
export class ArcadePhysics implements System<Screen> {
  /** @internal */
  static readonly [machinery] = true;
  /** In pixels a second squared. */
  gravity: Point;
  /** Draws the outlines of bodies and terrain. */
  debug: boolean;
  /** The walls of the `bounds` option, to name in `collide`. Without that option they are nowhere. */
  readonly edges: Terrain;
  readonly #bodies = new BodyList<ArcadeBody>('ArcadePhysics', ({ footprint }) => footprint.retire());
  readonly #around: Surroundings;
  readonly #stepper: Stepper;
  readonly #reported = new WeakSet<ArcadeBody>();
  /** What each entity's body was last made with. */
  readonly #recipes = new WeakMap<Entity, ArcadeBodyOptions>();
  #steps: readonly NamedStep[] = BUILT_IN_STEPS;

  constructor({ gravity = { x: 0, y: 0 }, maxSlope = 0.873, bounds, debug = false }: ArcadePhysicsOptions = {}) {
    if (positive('maxSlope', maxSlope) > 1.5) refuse('maxSlope', 'at most 1.5 radians', maxSlope);
    this.gravity = { x: finite('gravity.x', gravity.x ?? 0), y: finite('gravity.y', gravity.y ?? 0) };
    this.debug = debug;
    this.#around = new Surroundings(maxSlope);
    this.#stepper = new Stepper(this.#around, (body, flaw) => this.#report(body, flaw));
    this.edges = bounds ? wallsAround(regionOf('bounds', bounds)) : gridTerrain([], 1);
    if (bounds) this.addTerrain(this.edges, { category: -1 });
  }

  /** Oldest first. */
  get bodies(): ArcadeBody[] {
    return [...this.#bodies.all];
  }

  /** @internal */
  readonly [keepsBodies]: BodyKeeper = {
    contacts: () => this.#stepper.touches.contacts,
    noteOf: (entity, last) => {
      const body = this.bodyOf(entity);
      return body && noteOf(body, this.#recipes.get(entity)!, last as BodyNote | undefined);
    },
    restore: (entity, note) => {
      if (note) applyNote(this.bodyOf(entity) ?? this.add(entity, (note as BodyNote).options), note as BodyNote);
      else this.remove(entity);
    },
  };

  /** The names of the steps, in the order that they run. */
  get steps(): string[] {
    return this.#steps.map(({ name }) => name);
  }

  /** Gives an entity a body, until it is removed. An entity that is in no screen is added to this one. */
  add(entity: Entity, options: ArcadeBodyOptions = {}): ArcadeBody {
    for (const name of options.skip ?? []) this.#indexOf(name);
    const body = this.#bodies.add(entity, !options.static, () => new ArcadeBody(entity, options));
    this.#recipes.set(entity, options);
    return body;
  }

  /** The body of an entity, if it has one here. */
  bodyOf(entity: Entity): ArcadeBody | undefined {
    return this.#bodies.get(entity);
  }

  /** Takes an entity's body away. The entity stays. */
  remove(entity: Entity): void {
    this.#bodies.remove(entity);
  }

  /** Makes terrain solid, until the handle is cancelled. */
  addTerrain(terrain: Terrain, options: ArcadeTerrainOptions = {}): Handle {
    const around = this.#around;
    const reader = new TerrainReader(terrain, options);
    const task = new Task();
    reader.conveyor = finite('conveyor', options.conveyor ?? 0);
    const place = around.terrains.findIndex((other) => other.terrain === terrain);
    around.terrains = place < 0 ? [...around.terrains, reader] : around.terrains.with(place, reader);
    task.watch(() => {
      reader.isPresent = false;
      around.terrains = around.terrains.filter((other) => other.terrain !== terrain);
    });
    return adopted(task, this.#bodies.clock);
  }

  /** Like `screen.collide`, for bodies that hit or rest against each other, or against a map. Handlers run after the step. */
  collide<A extends Entity = Entity, B extends Entity = Entity>(
    a: Group<A>,
    b: Group<B>,
    handler: ContactHandler<A, B>,
  ): Handle;
  /** The same for one terrain, such as `physics.edges`. */
  collide<A extends Entity = Entity>(a: Group<A>, terrain: Terrain, handler: ContactHandler<A, Terrain>): Handle;
  collide(a: Group, b: Group | Terrain, handler: ContactHandler<Entity, never>): Handle {
    return adopted(this.#stepper.touches.contacts.listen(a, b, handler), this.#bodies.clock);
  }

  /** The first terrain or body on the way from `from` to `to`, or null. A ray from an entity leaves out its own body. */
  raycast(from: Point, to: Point, options: CastOptions = {}): CastHit | null {
    return castRay(this.#targets(), from, to, options);
  }

  /** The first thing that a shape, or an entity's body, would meet if it moved `by` this much. Nothing moves. */
  cast(shape: Geometry, by: Point, options: CastOptions = {}): CastHit | null {
    return castShape(this.#targets(), shape, by, options, (entity) => shapeNow(this.bodyOf(entity)));
  }

  /** Adds a step that runs for each moving body: before the step named, or else last. */
  addStep(name: string, step: BodyStep, { before }: { before?: string } = {}): Handle {
    if (this.steps.includes(name)) refuse('The name of a step', 'one that is not in use', name);
    const task = new Task();
    callable('A step', step);
    const unlessPaused: BodyStep = (body, context) => {
      if (!task.paused) step(body, context);
    };
    const entry = { name, run: unlessPaused };
    this.#steps = this.#steps.toSpliced(before === undefined ? Infinity : this.#indexOf(before), 0, entry);
    task.watch(() => {
      this.#steps = this.#steps.filter((other) => other !== entry);
    });
    return adopted(task, this.#bodies.clock);
  }

  attach(screen: Screen): void {
    this.#bodies.screen = screen;
  }

  update(dt: number): void {
    const context = { dt, gravity: this.gravity, input: this.#bodies.screen.input };
    this.#stepper.tick(this.#bodies.all, this.#steps, context, this);
  }

  draw(g: Graphics): void {
    if (!this.debug) return;
    const seen = this.#bodies.screen.camera.visibleArea;
    const lineWidth = 1 / this.#bodies.screen.camera.zoom;
    for (const reader of this.#around.terrains) {
      reader.refresh();
      for (const { points, oneWay } of reader.isPresent ? reader.terrain.solidsIn(seen) : [])
        g.polygon(points, { stroke: oneWay ? '#fd4' : '#4af', lineWidth });
    }
    for (const { footprint, bounds } of this.#bodies.all) {
      const style = { stroke: footprint.isStatic ? '#4af' : '#3f6', lineWidth };
      for (const { kind, points } of footprint.isActive && bounds.width > 0 ? footprint.obstacles : []) {
        if (kind === 'circle') g.circle(bounds.center.x, bounds.center.y, bounds.width / 2, style);
        else g.polygon(points, style);
      }
    }
  }

  #targets(): CastTargets {
    return { terrains: this.#around.terrains, hullsIn: (area, mask) => hullsNow(this.#bodies.all, area, mask) };
  }

  #indexOf(step: string): number {
    if (!this.steps.includes(step)) throw unknownName('step', step, this.steps);
    return this.steps.indexOf(step);
  }

  #report(body: ArcadeBody, flaw: string): void {
    if (this.#reported.has(body)) return;
    this.#reported.add(body);
    const error = new Error(`${describeEntity(body.entity)} is left out of physics: ${flaw}.`);
    reportProblem(this.#bodies.screen, 'ArcadePhysics.update', error);
  }
}
