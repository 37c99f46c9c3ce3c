import Matter from 'matter-js';
import { adopted, BodyList, describeEntity, finite, inGroup, machinery, pointingOf, Task, whole } from '../internal.js';
import {
  Entity,
  type Graphics,
  type Handle,
  type Point,
  type PointerInput,
  reportProblem,
  type Screen,
  type Group,
  type System,
  type Terrain,
} from '../index.js';
import { MATTER_HZ, MatterBody, type MatterBodyOptions } from './matter-body.js';
import { type ContactHandlers, Contacts, type Impact } from './contacts.js';
import { dropPair, dropCornerPairs, holdBack, isFalseContact, partsOf } from './corrections.js';
import { type End, type Joint, type JointOptions, Link } from './joint.js';
import { bodyOf, mergeSolids } from './body-shapes.js';

export interface MatterPhysicsOptions {
  /** In pixels a second squared. Default none. */
  gravity?: Point;
  /** Lets bodies that have come to rest cost nothing until they are disturbed. Default false. */
  sleeping?: boolean;
  /** Steps of the solver for each sixtieth of a second. More makes stacks and chains firmer. Default 2. */
  substeps?: number;
  /** Which bodies a pointer can drag: all, or a tag or class. Default none. */
  draggable?: boolean | Group;
  /** Outlines every body and joint. */
  debug?: boolean;
}

type SurfaceOptions = Pick<MatterBodyOptions, 'friction' | 'bounce'>;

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
  gravity: Point;
  draggable: boolean | Group;
  debug: boolean;
  readonly #bodies = new BodyList<MatterBody>('MatterPhysics', (body) => this.#discard([body.raw]));
  readonly #entities = new Map<Matter.Body, Entity | undefined>();
  readonly #oneWay = new WeakSet<Matter.Body>();
  readonly #terrains = new Map<Terrain, { version: number; surface: SurfaceOptions; bodies: Matter.Body[] }>();
  readonly #links = new Set<Link>();
  readonly #grips = new Map<number, Link>();
  readonly #contacts = new Contacts();
  readonly #substeps: number;

  constructor({
    gravity = { x: 0, y: 0 },
    sleeping = false,
    substeps = 2,
    draggable = false,
    debug = false,
  }: MatterPhysicsOptions = {}) {
    this.engine = Matter.Engine.create({ enableSleeping: sleeping });
    this.gravity = { x: finite('gravity.x', gravity.x ?? 0), y: finite('gravity.y', gravity.y ?? 0) };
    this.draggable = draggable;
    this.debug = debug;
    this.#substeps = whole('substeps', substeps, 1, 64);
    Matter.Events.on(this.engine, 'collisionStart', ({ pairs }) => {
      const statics = Matter.Composite.allBodies(this.engine.world).filter((body) => body.isStatic && !body.isSensor);
      for (const pair of pairs) {
        if (isFalseContact(pair, statics, this.#oneWay)) dropPair(this.engine, pair);
        else this.#note(pair);
      }
    });
    Matter.Events.on(this.engine, 'collisionActive', ({ pairs }) => pairs.forEach((pair) => this.#note(pair)));
  }

  /** Oldest first. */
  get bodies(): MatterBody[] {
    return [...this.#bodies.all];
  }

  /** The entities that pointers are dragging. */
  get dragged(): Entity[] {
    return [...this.#grips.values()].flatMap((link) => (link.done ? [] : (this.#entities.get(link.raw.bodyB!) ?? [])));
  }

  /** Gives an entity a body, until it is removed. The shape and scale are read now. An entity in no screen is added to this one. */
  add(entity: Entity, options: MatterBodyOptions = {}): MatterBody {
    const body = this.#bodies.add(entity, !options.static, () => new MatterBody(entity, options));
    if (!entity.removed) this.#admit(body.raw, entity, body.oneWay);
    return body;
  }

  bodyOf(entity: Entity): MatterBody | undefined {
    return this.#bodies.get(entity);
  }

  /** Takes an entity's body and joints away. The entity stays. */
  remove(entity: Entity): void {
    this.#bodies.remove(entity);
  }

  /** Makes terrain solid, as a few merged bodies, until the handle is cancelled. */
  addTerrain(terrain: Terrain, surface: SurfaceOptions = {}): Handle {
    const task = new Task();
    const built = { version: NaN, surface, bodies: [] };
    this.#terrains.set(terrain, built);
    this.#buildTerrains();
    task.watch(() => {
      const wasThere = this.#terrains.delete(terrain);
      if (wasThere) this.#discard(built.bodies);
    });
    return adopted(task, this.#bodies.clock);
  }

  /** Joins an entity to another, or to a point of the world. */
  join(a: Entity, b: Entity | Point, options: JointOptions = {}): Joint {
    const end = (what: Entity | Point, anchor: Point | undefined): End => {
      if (!(what instanceof Entity)) return { body: undefined, at: what };
      const body = this.bodyOf(what);
      if (!body) throw new Error(`${describeEntity(what)} has no body to join. Call physics.add first.`);
      body.push(0);
      return { body: body.raw, at: what.toWorld(anchor) };
    };
    const link = this.#link(end(a, options.anchorA), end(b, options.anchorB), options);
    return adopted(link, this.#bodies.clock);
  }

  /** Like `screen.collide`, for bodies that touch. Handlers run after the step. */
  collide<A extends Entity = Entity, B extends Entity = Entity>(
    a: Group<A>,
    b: Group<B>,
    handler: ((a: A, b: B, impact: Impact) => void) | ContactHandlers<A, B>,
  ): Handle {
    const rule = this.#contacts.listen(a, b, typeof handler === 'function' ? { stay: handler } : handler);
    return adopted(rule, this.#bodies.clock);
  }

  attach(screen: Screen): void {
    this.#bodies.screen = screen;
  }

  update(dt: number): void {
    const { engine, gravity } = this;
    const steps = Math.ceil(dt * MATTER_HZ * this.#substeps - 1e-9);
    if (engine.gravity.x !== gravity.x || engine.gravity.y !== gravity.y) for (const body of this.bodies) body.wake();
    Object.assign(engine.gravity, gravity, { scale: 1e-6 });
    this.#buildTerrains();
    for (const body of this.bodies) this.#push(body, steps);
    const all = Matter.Composite.allBodies(engine.world);
    this.#contacts.begin((body) => this.#entities.has(body));
    for (let i = 0; i < steps; i++) {
      for (const body of all) if (!body.isStatic && !body.isSleeping) holdBack(body, all, this.#oneWay, dt / steps);
      dropCornerPairs(engine, dt / steps);
      Matter.Engine.update(engine, Math.min((dt * 1000) / steps, 1000 / MATTER_HZ));
    }
    for (const body of this.bodies) {
      body.onGround = false;
      body.pull();
    }
    const down = gravity.x || gravity.y ? Matter.Vector.normalise(gravity) : { x: 0, y: 1 };
    for (const { entities, normal, sensor } of this.#contacts.touching) {
      const along = Matter.Vector.dot(normal, down);
      const upper = sensor || Math.abs(along) < 0.5 ? undefined : entities[along > 0 ? 0 : 1];
      Object.assign((upper && this.bodyOf(upper)) ?? {}, { onGround: true });
    }
    this.#contacts.tell();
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
    if (!body || this.#grips.has(e.id)) return;
    this.#grips.set(
      e.id,
      this.#link(
        { body: undefined, at: e.world },
        { body: body.raw, at: e.world },
        { length: 0.01, stiffness: 0.2, damping: 0.1 },
      ),
    );
    Object.assign(this.#grips.get(e.id)!.raw, { angularStiffness: 1 });
  }

  pointerMove(e: PointerInput): void {
    const grip = this.#grips.get(e.id)?.raw;
    if (!grip) return;
    grip.pointA = { x: e.world.x, y: e.world.y };
    Matter.Sleeping.set(grip.bodyB!, false);
  }

  pointerRelease(e: PointerInput): void {
    this.#grips.get(e.id)?.cancel();
    this.#grips.delete(e.id);
  }

  pause(): void {
    for (const grip of this.#grips.values()) grip.cancel();
    this.#grips.clear();
  }

  draw(g: Graphics): void {
    if (!this.debug) return;
    for (const body of Matter.Composite.allBodies(this.engine.world)) {
      const stroke = outlineColorOf(body);
      for (const { vertices } of partsOf(body)) g.polygon(vertices, { stroke });
    }
    for (const { ends } of this.#links) g.line(ends[0].x, ends[0].y, ends[1].x, ends[1].y, '#f6a');
  }

  #note(pair: Matter.Pair): void {
    this.#contacts.note(pair, (body) => this.#entities.get(body));
  }

  #push(body: MatterBody, steps: number): void {
    const { entity } = body;
    if (Number.isFinite(entity.x + entity.y + entity.rotation + entity.vx + entity.vy)) {
      if (body.push(steps)) this.#wakeAround(body.raw);
      return;
    }
    reportProblem(
      this.#bodies.screen,
      'MatterPhysics.update',
      new Error(`${describeEntity(entity)} has lost its body: its position or velocity is not a finite number.`),
    );
    this.remove(entity);
  }

  /** A sleeper does not notice that its floor has gone, nor does what sleeps on it. */
  #wakeAround(body: Matter.Body): void {
    if (!this.engine.enableSleeping) return;
    const woken = new Set([body]);
    for (const each of woken) {
      Matter.Sleeping.set(each, false);
      for (const { a, b } of this.#contacts.touching) {
        if (a !== each && b !== each) continue;
        const other = a === each ? b : a;
        if (!other.isStatic) woken.add(other);
      }
    }
  }

  #link(a: End, b: End, options: JointOptions): Link {
    const link = new Link(this.engine.world, a, b, options);
    this.#links.add(link);
    link.watch(() => this.#links.delete(link));
    return link;
  }

  #admit(body: Matter.Body, entity: Entity | undefined, oneWay: boolean): void {
    if (oneWay) this.#oneWay.add(body);
    this.#entities.set(body, entity);
    Matter.Composite.add(this.engine.world, body);
  }

  #discard(bodies: readonly Matter.Body[]): void {
    for (const body of bodies) {
      for (const link of this.#links) if (link.raw.bodyA === body || link.raw.bodyB === body) link.cancel();
      this.#wakeAround(body);
      this.#entities.delete(body);
      Matter.Composite.remove(this.engine.world, body);
    }
  }

  #buildTerrains(): void {
    for (const [terrain, built] of this.#terrains) {
      if (built.version === terrain.version) continue;
      this.#discard(built.bodies);
      built.version = terrain.version;
      built.bodies = mergeSolids(terrain.solidsIn(terrain.bounds)).map((solid) => {
        const body = bodyOf([solid]);
        Matter.Body.setStatic(body, true);
        Object.assign(body, { friction: built.surface.friction ?? 1, restitution: built.surface.bounce ?? 0 });
        this.#admit(body, terrain.entity, solid.oneWay);
        return body;
      });
    }
  }
}
