import {
  adopted,
  BodyList,
  Boxes,
  callable,
  describeEntity,
  finite,
  machinery,
  positive,
  refuse,
  regionOf,
  Task,
  unknownName,
} from '../internal.js';
import {
  type Area,
  type Entity,
  type Graphics,
  type Handle,
  type Point,
  Rect,
  reportProblem,
  type Screen,
  type System,
  type Terrain,
} from '../index.js';
import { ArcadeBody, type ArcadeBodyOptions } from './arcade-body.js';
import { type BodyStep, FORCES } from './forces.js';
import { Mover } from './mover.js';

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

function walled({ x, y, width, height }: Area): Terrain {
  const inside = new Rect(x, y, width, height);
  const bounds = inside.inflate(1e4);
  const walls = [
    [-1e4, 0],
    [width, 0],
    [0, -1e4],
    [0, height],
  ].map(([dx, dy], i) =>
    i < 2 ? new Rect(x + dx, bounds.y, 1e4, bounds.height) : new Rect(bounds.x, y + dy, bounds.width, 1e4),
  );
  return {
    bounds,
    version: 0,
    solidsIn: (area) =>
      walls.filter((wall) => wall.intersects(area)).map((wall) => ({ points: wall.corners, oneWay: false })),
  };
}

/** Boxes that fall, slide and stop, for platformers and top-down games. Attach it with `this.use`. */
export class ArcadePhysics implements System<Screen> {
  /** @internal */
  static readonly [machinery] = true;
  gravity: Point;
  debug: boolean;
  readonly #bodies = new BodyList<ArcadeBody>('ArcadePhysics', () => {});
  readonly #terrains = new Set<Terrain>();
  readonly #steepness: number;
  readonly #moving = new Boxes();
  readonly #fixed = new Boxes();
  readonly #reported = new WeakSet<ArcadeBody>();
  #steps: [name: string, step: BodyStep][];

  constructor({ gravity = { x: 0, y: 0 }, maxSlope = 0.873, bounds, debug = false }: ArcadePhysicsOptions = {}) {
    if (positive('maxSlope', maxSlope) > 1.5) refuse('maxSlope', 'at most 1.5 radians', maxSlope);
    this.gravity = { x: finite('gravity.x', gravity.x ?? 0), y: finite('gravity.y', gravity.y ?? 0) };
    this.debug = debug;
    // Rounded, because JavaScript engines disagree on the last digit of a tangent.
    this.#steepness = Math.round(Math.tan(maxSlope) * 1e6) / 1e6;
    if (bounds) this.addTerrain(walled(regionOf('bounds', bounds)));
    const mover = (body: ArcadeBody, dt: number, x: number, y: number): Mover =>
      new Mover(body, { terrains: this.#terrains, gravity: this.gravity, steepness: this.#steepness, dt }, x, y);
    const motion: Record<string, BodyStep> = {
      carry(body, { dt }) {
        const { ground } = body;
        if (!ground?.static || ground.entity.removed) return;
        const { x, y } = ground.moved;
        if (x || y) mover(body, dt, x, y).carry(ground);
      },
      separate: (body, { dt }) =>
        mover(body, dt, body.extent[2] - body.extent[0], body.extent[3] - body.extent[1]).separate(),
      move: (body, { dt }) => mover(body, dt, body.entity.vx * dt, body.entity.vy * dt).move(),
    };
    this.#steps = Object.entries({ ...FORCES, ...motion });
  }

  /** Oldest first. */
  get bodies(): ArcadeBody[] {
    return [...this.#bodies.all];
  }

  /** The names of the steps, in the order that they run. */
  get steps(): string[] {
    return this.#steps.map(([name]) => name);
  }

  /** Gives an entity a body, until it is removed. An entity that is in no screen is added to this one. */
  add(entity: Entity, options: ArcadeBodyOptions = {}): ArcadeBody {
    for (const name of options.skip ?? []) this.#indexOf(name);
    return this.#bodies.add(entity, !options.static, () => new ArcadeBody(entity, options));
  }

  bodyOf(entity: Entity): ArcadeBody | undefined {
    return this.#bodies.get(entity);
  }

  /** Takes an entity's body away. The entity stays. */
  remove(entity: Entity): void {
    this.#bodies.remove(entity);
  }

  /** Makes terrain solid, until the handle is cancelled. */
  addTerrain(terrain: Terrain): Handle {
    const task = new Task();
    callable("The terrain's solidsIn", terrain?.solidsIn);
    this.#terrains.add(terrain);
    task.watch(() => this.#terrains.delete(terrain));
    return adopted(task, this.#bodies.clock);
  }

  /** Adds a step that runs for each moving body: before the step named, or else last. */
  addStep(name: string, step: BodyStep, { before }: { before?: string } = {}): Handle {
    if (this.steps.includes(name)) refuse('The name of a step', 'one that is not in use', name);
    const task = new Task();
    callable('A step', step);
    const unlessPaused: BodyStep = (body, context) => {
      if (!task.paused) step(body, context);
    };
    const entry: [string, BodyStep] = [name, unlessPaused];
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
    const sound = this.bodies.filter((body) => this.#measure(body));
    let moving = sound.filter((body) => !body.static);
    for (const [name, step] of this.#steps) {
      if (name === 'carry') {
        // An earlier step may have moved a body, or spoilt its velocity.
        moving = moving.filter((body) => this.#measure(body));
        this.#findNeighbours(
          moving,
          sound.filter((body) => body.static),
          dt,
        );
      }
      for (const body of moving) if (!body.skip.has(name) && !body.entity.removed) step(body, context);
    }
  }

  draw(g: Graphics): void {
    if (!this.debug) return;
    const seen = this.#bodies.screen.camera.visibleArea;
    const lineWidth = 1 / this.#bodies.screen.camera.zoom;
    for (const terrain of this.#terrains) {
      for (const { points, oneWay } of terrain.solidsIn(seen))
        g.polygon(points, { stroke: oneWay ? '#fd4' : '#4af', lineWidth });
    }
    for (const body of this.bodies) {
      for (const { points } of body.obstacles)
        g.polygon(points ?? body.bounds.corners, { stroke: body.static ? '#4af' : '#3f6', lineWidth });
    }
  }

  #indexOf(step: string): number {
    if (!this.steps.includes(step)) throw unknownName('step', step, this.steps);
    return this.steps.indexOf(step);
  }

  #measure(body: ArcadeBody): boolean {
    const flaw = body.measure();
    if (!flaw) return true;
    body.obstacles = [];
    if (!this.#reported.has(body))
      reportProblem(
        this.#bodies.screen,
        'ArcadePhysics.update',
        new Error(`${describeEntity(body.entity)} is left out of physics: ${flaw}.`),
      );
    this.#reported.add(body);
    return false;
  }

  #findNeighbours(moving: readonly ArcadeBody[], fixed: readonly ArcadeBody[], dt: number): void {
    const fill = (boxes: Boxes, bodies: readonly ArcadeBody[], margin: (body: ArcadeBody) => number): void => {
      boxes.reset(bodies.length);
      for (const body of bodies) {
        const widened = body.extent.map((side, i) => side + (i < 2 ? -1 : 1) * margin(body));
        boxes.bounds.set(widened, boxes.count * 4);
        boxes.count++;
      }
    };
    const travel = ({ entity, ground }: ArcadeBody): number =>
      (Math.abs(entity.vx) * (1 + this.#steepness) + Math.abs(entity.vy)) * dt +
      Math.abs(ground?.moved.x ?? 0) +
      Math.abs(ground?.moved.y ?? 0) +
      8;
    for (const body of moving) body.near.length = 0;
    fill(this.#moving, moving, travel);
    fill(this.#fixed, fixed, ({ moved }) => Math.abs(moved.x) + Math.abs(moved.y));
    this.#moving.pairsWith(this.#fixed, (i, j) => moving[i].near.push(fixed[j]));
    const solid = moving.filter((body) => body.solid);
    fill(this.#moving, solid, travel);
    this.#moving.pairs((i, j) => {
      solid[i].near.push(solid[j]);
      solid[j].near.push(solid[i]);
    });
  }
}
