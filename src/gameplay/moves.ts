/**
 * Takes an entity to a point, or along a path, at a speed.
 *
 * A move never sets the position on the way. Each tick it sets the velocity that leads to the next place, and the screen or
 * the physics applies that. So walls stop a body that is on a move, and an animation can read `vx`.
 */
import { nonNegative, positive, refuse } from '../base/checks.js';
import { lifetime } from '../base/scope.js';
import { isMovedByPhysics } from '../collision/body-list.js';
import { tickLengthOf } from '../game/simulation-access.js';
import { inWorld } from '../math/places.js';
import { angleTo, distance, type Point } from '../math/point.js';
import { lerp } from '../math/scalar.js';
import { Entity, nodeFor } from '../scene/entity.js';
import { nodeOf } from '../scene/entity-node.js';
import { leaveMemento } from '../scene/mementos.js';
import { Ticker } from '../time/agenda-clock.js';
import type { TaskOptions } from '../time/schedule.js';
import type { Handle } from '../time/task.js';

/** The options of `moveTo`. */
export interface MoveOptions extends TaskOptions {
  /** In pixels of the world a second. */
  speed: number;
  /** It has arrived once this much of its way is left. Default 0. */
  within?: number;
  /** Keeps its `rotation` pointing the way that it goes. */
  turn?: boolean;
  /** Called at the end, unless the move is cancelled. */
  onComplete?: () => void;
}

/** The options of `moveAlong`. */
export interface MoveAlongOptions extends MoveOptions {
  /** From the last point it goes on to the first, without end. */
  loop?: boolean;
}

/** In pixels. A velocity that is meant to end on a point misses it by rounding. */
const NEAR = 1e-6;
/** In pixels. Drag may take all of a step as short as this. */
const SLACK = 0.25;

/** An entity is on one move at a time. */
const moves = /* @__PURE__ */ new WeakMap<Entity, Move>();

class Move extends Ticker {
  readonly #entity: Entity;
  readonly #points: readonly Point[];
  /** Where each point was last seen in the world. One that is an entity may move, or be removed. */
  readonly #seen: Point[] = [];
  readonly #options: MoveAlongOptions;
  readonly #dt: number;
  readonly #firstLength: number;
  /** The point that it is heading for, and the one that it will head for if this tick's step is made. */
  #next = 0;
  #planned = 0;
  /** Where this tick's step ends and how long it is, in the coordinates of the entity's own `x` and `y`. */
  #aim: Point;
  #stride = 0;
  /** The move that took it up again after a rewind. */
  #sequel: Move | undefined;

  constructor(entity: Entity, points: readonly Point[], options: MoveAlongOptions) {
    super();
    this.#entity = entity;
    this.#points = points;
    this.#options = options;
    this.#dt = tickLengthOf(entity.screen.game);
    this.#aim = this.#ownPlace;
    this.#firstLength = this.#lengthLeft();
  }

  get progress(): number {
    return 1 - this.#lengthLeft() / this.#firstLength;
  }

  /** Begins, or goes on, toward one of its points. */
  headFor(index: number): void {
    this.#pass(index);
    this.#planned = index;
    this.#aim = this.#ownPlace;
  }

  advance(): void {
    // Drag takes a little off a step. A wall takes all of it, and then the corner has not been turned.
    const hasStepped = distance(this.#ownPlace, this.#aim) <= this.#stride / 2 + SLACK;
    if (hasStepped && this.#planned !== this.#next) this.#pass(this.#planned);
    if (this.#next === this.#points.length) this.#arrive();
    else this.steer();
  }

  /** Sets the velocity for one tick. */
  steer(): void {
    const { loop, speed, within } = this.#options;
    const count = this.#points.length;
    const left = within && !loop ? Math.max(this.#lengthLeft(), 0) : Infinity;
    const fullReach = speed * this.pace * this.#dt;
    let reach = Math.min(fullReach, left);
    let at: Point = this.#entity.toWorld();
    let index = this.#next;
    for (let passed = 0; passed < count && index < count; passed++) {
      const point = this.#pointAt(index);
      const gap = distance(at, point);
      const share = Math.min(reach / gap, 1) || 0;
      at = { x: lerp(at.x, point.x, share), y: lerp(at.y, point.y, share) };
      if (gap > reach + NEAR) break;
      reach = Math.max(reach - gap, 0);
      index = loop ? (index + 1) % count : index + 1;
    }
    this.#planned = left <= fullReach ? count : index;
    this.#stepTo(at);
  }

  cancel(): void {
    this.#sequel?.cancel();
    super.cancel();
  }

  pause(): void {
    if (!this.done) this.#halt();
    super.pause();
  }

  finish(): void {
    if (this.done) return;
    this.#halt();
    if (moves.get(this.#entity) === this) leaveMemento(this.#entity, 'move', undefined);
    super.finish(undefined);
  }

  /** Not the entity itself, which would stand for its place in the world. */
  get #ownPlace(): Point {
    return { x: this.#entity.x, y: this.#entity.y };
  }

  #stepTo(inTheWorld: Point): void {
    const entity = this.#entity;
    const own = entity.parent?.toLocal(inTheWorld) ?? inTheWorld;
    const [from, to] = isMovedByPhysics(entity[nodeOf]) ? [entity.toWorld(), inTheWorld] : [this.#ownPlace, own];
    this.#aim = own;
    this.#stride = distance(this.#ownPlace, own);
    entity.vx = (to.x - from.x) / this.#dt;
    entity.vy = (to.y - from.y) / this.#dt;
    if (this.#options.turn && this.#stride > NEAR) entity.rotation = angleTo(this.#ownPlace, own);
  }

  #pass(next: number): void {
    this.#next = next;
    leaveMemento(this.#entity, 'move', () => this.#takeUpAgain(next));
  }

  /** After a rewind. The velocity of that time is back, so a move that has ended since must go on, or nothing would stop it. */
  #takeUpAgain(next: number): void {
    const index = Math.min(next, this.#points.length - 1);
    const present = moves.get(this.#entity);
    if (present && !present.done) {
      // As when a state that is entered again has begun the same path from its start.
      if (present.#hasPath(this.#points)) return present.headFor(index);
      // Another that a script or a state has begun since then is still theirs.
      if (present.parent) return;
    }
    this.#sequel = launch(this.#entity, this.#points, {
      ...this.#options,
      name: undefined,
      owner: null,
      onComplete: undefined,
    });
    this.#sequel.headFor(index);
  }

  #hasPath(points: readonly Point[]): boolean {
    const own = this.#points;
    return (
      own.length === points.length && own.every((point, i) => point === points[i] || distance(point, points[i]) === 0)
    );
  }

  #arrive(): void {
    const entity = this.#entity;
    const end = this.#pointAt(this.#points.length - 1);
    const { x, y } = entity.parent?.toLocal(end) ?? end;
    if (!this.#options.within) Object.assign(entity, { x, y });
    this.finish();
    this.#options.onComplete?.();
  }

  #halt(): void {
    this.#entity.vx = 0;
    this.#entity.vy = 0;
  }

  #pointAt(index: number): Point {
    const point = this.#points[index];
    const { x, y } = inWorld(point);
    if (!(point instanceof Entity && point.removed)) this.#seen[index] = { x, y };
    return this.#seen[index] ?? { x, y };
  }

  #lengthLeft(): number {
    let from: Point = this.#entity.toWorld();
    let length = -(this.#options.within ?? 0);
    for (let i = this.#next; i < this.#points.length; i++) {
      const to = this.#pointAt(i);
      length += distance(from, to);
      from = to;
    }
    return length;
  }
}

function launch(entity: Entity, points: readonly Point[], options: MoveAlongOptions): Move {
  const { agenda } = entity.screen;
  const move = new Move(entity, points, options);
  const earlier = moves.get(entity);
  moves.set(entity, move);
  earlier?.cancel();
  agenda.addTicker(move, options);
  move.endWith(entity[lifetime]);
  return move;
}

function begin(caller: string, entity: Entity, points: readonly Point[], options: MoveAlongOptions): Handle {
  nodeFor(`The first argument of ${caller}`, entity);
  positive(`The speed of ${caller}`, options?.speed);
  nonNegative('within', options.within ?? 0);
  for (const point of points) {
    if (!Number.isFinite(point?.x + point?.y)) refuse(`A place given to ${caller}`, 'a point or an entity', point);
  }
  const move = launch(entity, points, options);
  if (move.done) return move;
  move.headFor(0);
  move.steer();
  return move;
}

/** Moves an entity to a point of the world, or after another entity, at a speed. It takes the place of its last move. */
export function moveTo(entity: Entity, goal: Point, options: MoveOptions): Handle {
  return begin('moveTo', entity, [goal], options);
}

/** Moves an entity at an even speed through some points of the world, such as a way that was found, or along a `Path`. */
export function moveAlong(
  entity: Entity,
  path: readonly Point[] | { toPoints(): Point[] },
  options: MoveAlongOptions,
): Handle {
  const points = (path as { toPoints?(): Point[] } | null)?.toPoints?.() ?? (path as Point[]);
  if (!Array.isArray(points))
    refuse('The path of moveAlong', 'a list of points (a search that finds no way gives null), or a Path', path);
  return begin('moveAlong', entity, points.length > 0 ? [...points] : [entity], options);
}
