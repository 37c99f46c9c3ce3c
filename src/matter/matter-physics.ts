import Matter from 'matter-js';
import {
  adopted,
  type BodyKeeper,
  BodyList,
  keepsBodies,
  type CastHit,
  type CastOptions,
  castRay,
  castShape,
  type CastTargets,
  type ContactHandler,
  describeEntity,
  finite,
  inGroup,
  machinery,
  pointingOf,
  regionOf,
  Task,
  wallsAround,
  whole,
} from '../internal.js';
import {
  type Area,
  type Entity,
  type Geometry,
  type Graphics,
  gridTerrain,
  type Handle,
  type Point,
  type PointerInput,
  reportProblem,
  type Screen,
  type Group,
  type System,
  type Terrain,
} from '../index.js';
import { hullsNow } from './body-casts.js';
import { MATTER_HZ } from './body-sync.js';
import { partsOf } from './corrections.js';
import { Grips } from './grips.js';
import { type Connection, type Joint, type JointOptions, Link } from './joint.js';
import { anchoredEnds, pinnedEnds } from './joint-ends.js';
import { MatterBody, type MatterBodyOptions } from './matter-body.js';
import { type Motor, type MotorOptions, MotorPin, Pin, type PinOptions } from './pin.js';
import { Reports } from './reports.js';
import type { RigidJoint } from './rigid-joint.js';
import { Solver } from './solver.js';
import { Spring, type SpringOptions } from './spring.js';
import { type SurfaceOptions, TerrainBodies } from './terrain-bodies.js';
import type { Veto } from './vetoes.js';

/** The options of `MatterPhysics`. */
export interface MatterPhysicsOptions {
  /** In pixels a second squared. Default none. */
  gravity?: Point;
  /** Lets bodies that have come to rest cost nothing until they are disturbed. Default false. */
  sleeping?: boolean;
  /** Steps of the solver for each sixtieth of a second. More makes stacks and chains firmer. Default 2. */
  substeps?: number;
  /** Which bodies a pointer can drag: all, or a tag or class. Default none. */
  draggable?: boolean | Group;
  /** An area with walls round it. */
  bounds?: Area;
  /** Outlines every body and joint. */
  debug?: boolean;
}

/** What a `Timeline` keeps of a body. */
interface BodyNote {
  readonly options: MatterBodyOptions;
  readonly spin: number;
}

function outlineColorOf({ isSensor, isStatic, isSleeping }: Matter.Body): string {
  if (isSensor) return '#fd4';
  if (isStatic) return '#4af';
  return isSleeping ? '#888' : '#3f6';
}

/** Rigid bodies, on matter-js, in pixels and seconds. Attach it with `this.use`. */
export class MatterPhysics implements System<Screen> {
  /** @internal */
  static readonly [machinery] = true;
  /** In Matter's units. Bodies that you add to its world yourself take part. */
  readonly engine: Matter.Engine;
  /** In pixels a second squared. */
  gravity: Point;
  /** Whether the player can drag bodies with the pointer, or the group of those that can be dragged. */
  draggable: boolean | Group;
  /** Draws the outlines of bodies and terrain. */
  debug: boolean;
  /** The walls of the `bounds` option, to name in `collide`. Without that option they are nowhere. */
  readonly edges: Terrain;
  readonly #bodies = new BodyList<MatterBody>('MatterPhysics', (body) => this.#solver.discard(body.raw));
  readonly #terrains = new Map<Terrain, TerrainBodies>();
  readonly #solver: Solver;
  readonly #grips: Grips;
  readonly #reports: Reports;
  readonly #substeps: number;
  /** What each entity's body was last made with. */
  readonly #recipes = new WeakMap<Entity, MatterBodyOptions>();
  /** @internal */
  readonly [keepsBodies]: BodyKeeper = {
    contacts: () => this.#reports.contacts,
    noteOf: (entity, last) => this.#noteOf(entity, last as BodyNote | undefined),
    restore: (entity, note) => this.#restore(entity, note as BodyNote | undefined),
  };

  constructor({
    gravity = { x: 0, y: 0 },
    sleeping = false,
    substeps = 2,
    draggable = false,
    bounds,
    debug = false,
  }: MatterPhysicsOptions = {}) {
    this.#solver = new Solver(sleeping);
    this.#grips = new Grips(this.#solver);
    this.#reports = new Reports(this.#solver.touches, this.#terrains);
    this.engine = this.#solver.engine;
    this.gravity = { x: finite('gravity.x', gravity.x ?? 0), y: finite('gravity.y', gravity.y ?? 0) };
    this.draggable = draggable;
    this.debug = debug;
    this.#substeps = whole('substeps', substeps, 1, 64);
    this.edges = bounds ? wallsAround(regionOf('bounds', bounds)) : gridTerrain([], 1);
    if (bounds) this.addTerrain(this.edges, { category: -1 });
  }

  /** Oldest first. */
  get bodies(): MatterBody[] {
    return [...this.#bodies.all];
  }

  /** The entities that pointers are dragging. */
  get dragged(): Entity[] {
    return this.#grips.entities;
  }

  /** Gives an entity a body, until it is removed. Its own shape and scale are read now. An entity in no screen is added to this one. */
  add(entity: Entity, options: MatterBodyOptions = {}): MatterBody {
    const body = this.#bodies.add(entity, !options.static, () => new MatterBody(entity, options));
    this.#recipes.set(entity, options);
    if (!entity.removed) this.#solver.admit(body.raw, entity, body.oneWay);
    return body;
  }

  /** The body of an entity, if it has one here. */
  bodyOf(entity: Entity): MatterBody | undefined {
    return this.#bodies.get(entity);
  }

  /** Takes an entity's body and joints away. The entity stays. */
  remove(entity: Entity): void {
    this.#bodies.remove(entity);
  }

  /** Makes terrain solid, as a body for each convex piece that is left after merging, until the handle is cancelled. */
  addTerrain(terrain: Terrain, surface: SurfaceOptions = {}): Handle {
    const task = new Task();
    const built = new TerrainBodies(this.#solver, terrain, surface);
    built.update(0);
    this.#terrains.get(terrain)?.clear();
    this.#terrains.set(terrain, built);
    task.watch(() => {
      this.#terrains.get(terrain)?.clear();
      this.#terrains.delete(terrain);
    });
    return adopted(task, this.#bodies.clock);
  }

  /** Holds an entity at a distance from another, or from a point of the world, with one of Matter's constraints. */
  join(a: Entity, b: Entity | Point, options: JointOptions = {}): Joint {
    return this.#keep(new Link(this.engine.world, ...anchoredEnds(a, b, options, this.#jointBody), options));
  }

  /** A hinge: the two turn freely round one place. */
  pin(a: Entity, b: Entity | Point, options: PinOptions = {}): Connection {
    return this.#keep(new Pin(...pinnedEnds(a, b, options, this.#jointBody), options));
  }

  /** The two move and turn as one. */
  weld(a: Entity, b: Entity | Point, options: PinOptions = {}): Connection {
    return this.#keep(new Pin(...pinnedEnds(a, b, options, this.#jointBody), options, true));
  }

  /** A pin that turns `a`, such as a wheel, against `b`. */
  motor(a: Entity, b: Entity | Point, options: MotorOptions): Motor {
    finite('speed', options?.speed);
    return this.#keep(new MotorPin(...pinnedEnds(a, b, options, this.#jointBody), options));
  }

  /** A spring from an entity to another, or to a point of the world. */
  spring(a: Entity, b: Entity | Point, options: SpringOptions = {}): Connection {
    return this.#keep(new Spring(...anchoredEnds(a, b, options, this.#jointBody), options));
  }

  /** Like `screen.collide`, for bodies that touch each other or a map. Handlers run after the step. */
  collide<A extends Entity = Entity, B extends Entity = Entity>(
    a: Group<A>,
    b: Group<B>,
    handler: ContactHandler<A, B>,
  ): Handle;
  /** The same for one terrain, such as `physics.edges`. */
  collide<A extends Entity = Entity>(a: Group<A>, terrain: Terrain, handler: ContactHandler<A, Terrain>): Handle;
  collide(a: Group, b: Group | Terrain, handler: ContactHandler<Entity, never>): Handle {
    this.#reports.catchUp();
    return adopted(this.#reports.contacts.listen(a, b, handler), this.#bodies.clock);
  }

  /** Two bodies for which `test` returns true pass through each other until they part. It runs in the step: change nothing in it. */
  veto<A extends Entity = Entity, B extends Entity = Entity>(a: Group<A>, b: Group<B>, test: Veto<A, B>): Handle;
  /** The same for one terrain. */
  veto<A extends Entity = Entity>(a: Group<A>, terrain: Terrain, test: Veto<A, Terrain>): Handle;
  veto(a: Group, b: Group | Terrain, test: Veto<Entity, never>): Handle {
    return adopted(this.#solver.vetoes.add(a, b, test), this.#bodies.clock);
  }

  /** The first terrain or body on the way from `from` to `to`, or null. A ray from an entity leaves out its own body. */
  raycast(from: Point, to: Point, options: CastOptions = {}): CastHit | null {
    return castRay(this.#targets(), from, to, options);
  }

  /** The first thing that a shape, or an entity's collider, would meet if it moved `by` this much. Nothing moves. */
  cast(shape: Geometry, by: Point, options: CastOptions = {}): CastHit | null {
    return castShape(this.#targets(), shape, by, options);
  }

  attach(screen: Screen): void {
    this.#bodies.screen = screen;
  }

  update(dt: number): void {
    const { engine, gravity } = this;
    const steps = Math.ceil(dt * MATTER_HZ * this.#substeps - 1e-9);
    if (engine.gravity.x !== gravity.x || engine.gravity.y !== gravity.y) for (const body of this.bodies) body.wake();
    Object.assign(engine.gravity, gravity, { scale: 1e-6 });
    for (const terrain of this.#terrains.values()) terrain.update(steps);
    for (const body of this.#bodies.all) this.#push(body, steps);
    for (const { raw } of this.#bodies.all) if (raw.isStatic) this.#solver.sweep(raw, steps);
    this.#solver.step(dt, steps);
    for (const body of this.#bodies.all) body.sync.pull();
    this.#reports.markGrounded(gravity, this.#bodies.all);
    this.#reports.tell();
  }

  pointerPress(e: PointerInput): void {
    const { draggable } = this;
    const mayBeDragged = ({ raw, entity }: MatterBody): boolean =>
      !raw.isStatic && (typeof draggable === 'boolean' ? draggable : inGroup(entity, draggable));
    const under = this.bodies.filter(
      (each) => mayBeDragged(each) && Matter.Query.point([each.raw], e.world).length > 0,
    );
    const front = pointingOf(this.#bodies.screen).frontmostOf(
      under.map(({ entity }) => entity),
      e,
    );
    const body = front && this.bodyOf(front);
    if (body) this.#grips.take(e, body);
  }

  pointerMove(e: PointerInput): void {
    this.#grips.move(e);
  }

  pointerRelease(e: PointerInput): void {
    this.#grips.release(e.id);
  }

  pause(): void {
    this.#grips.releaseAll();
  }

  draw(g: Graphics): void {
    if (!this.debug) return;
    for (const body of Matter.Composite.allBodies(this.engine.world)) {
      const stroke = outlineColorOf(body);
      for (const { vertices } of partsOf(body)) g.polygon(vertices, { stroke });
    }
    for (const { ends } of this.#solver.joints.all) g.line(ends[0].x, ends[0].y, ends[1].x, ends[1].y, '#f6a');
  }

  #push(body: MatterBody, steps: number): void {
    const { entity } = body;
    if (Number.isFinite(entity.x + entity.y + entity.rotation + entity.vx + entity.vy)) {
      const { raw, sync } = body;
      if (sync.push(steps)) {
        this.#solver.notePlaced(raw);
        this.#solver.joints.follow(raw, sync.stretch);
      }
      if (sync.wasKicked) this.#solver.wakeAhead(raw);
      return;
    }
    reportProblem(
      this.#bodies.screen,
      'MatterPhysics.update',
      new Error(`${describeEntity(entity)} has lost its body: its position or velocity is not a finite number.`),
    );
    this.remove(entity);
  }

  #targets(): CastTargets {
    const terrains = Array.from(this.#terrains.values(), ({ reader }) => reader);
    return { sinking: 1, terrains, hullsIn: (area, mask) => hullsNow(this.#bodies.all, area, mask) };
  }

  /** An entity's body, brought to where the entity is. */
  readonly #jointBody = (entity: Entity): Matter.Body => {
    const body = this.bodyOf(entity);
    if (!body) throw new Error(`${describeEntity(entity)} has no body to join. Call physics.add first.`);
    this.#push(body, 0);
    return body.raw;
  };

  #keep<T extends Link | RigidJoint>(joint: T): T {
    return adopted(this.#solver.joints.add(joint), this.#bodies.clock);
  }

  #noteOf(entity: Entity, last: BodyNote | undefined): BodyNote | undefined {
    const spin = this.bodyOf(entity)?.spin;
    const options = this.#recipes.get(entity)!;
    if (spin === undefined) return undefined;
    return last?.options === options && last.spin === spin ? last : { options, spin };
  }

  #restore(entity: Entity, note: BodyNote | undefined): void {
    if (!note) return this.remove(entity);
    const body = this.bodyOf(entity) ?? this.add(entity, note.options);
    if (!body.static && body.spin !== note.spin) body.spin = note.spin;
  }
}
