/**
 * Takes an entity to a point, or along a path, at a speed.
 *
 * A move never sets the position on the way. Each tick it sets the velocity that leads to the next place, and the screen or
 * the physics applies that. So walls stop a body that is on a move, and an animation can read `vx`.
 */
import { nonNegative, positive, refuse } from '../base/checks.js';
import { lifetime } from '../base/scope.js';
import { engineOf } from '../game/game.js';
import { inWorld } from '../math/places.js';
import { angleTo, distance, type Point } from '../math/point.js';
import { type Entity, nodeFor } from '../scene/entity.js';
import { Ticker } from '../time/agenda-clock.js';
import type { TaskOptions } from '../time/schedule.js';
import type { Handle } from '../time/task.js';

export interface MoveOptions extends TaskOptions {
  /** In pixels a second. */
  speed: number;
  /** It has arrived once it is this near to the end. Default 0. */
  within?: number;
  /** Keeps its `rotation` pointing the way that it goes. */
  turn?: boolean;
  /** Called at the end, unless the move is cancelled. */
  onComplete?: () => void;
}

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
  readonly #options: MoveAlongOptions;
  readonly #dt: number;
  readonly #firstLength: number;
  /** The point that it is heading for, and the one that it will head for if this tick's step is made. */
  #next = 0;
  #planned = 0;
  /** Where this tick's step ends, and how long it is. */
  #aim: Point;
  #stride = 0;

  constructor(entity: Entity, points: readonly Point[], options: MoveAlongOptions) {
    super();
    this.#entity = entity;
    this.#points = points;
    this.#options = options;
    this.#dt = entity.screen.game[engineOf].loop.dt;
    this.#aim = this.#here;
    this.#firstLength = this.#lengthLeft();
  }

  get progress(): number {
    return 1 - this.#lengthLeft() / this.#firstLength;
  }

  advance(): void {
    const shortfall = distance(this.#here, this.#aim);
    // Drag takes a little off a step. A wall takes all of it, and then the corner has not been turned.
    const hasStepped = shortfall <= this.#stride / 2 + SLACK;
    if (hasStepped) this.#next = this.#planned;
    const last = this.#points.length - 1;
    const isAtEnd = this.#next > last || (this.#next === last && this.#gapToEnd() <= NEAR);
    if (isAtEnd && !this.#options.loop) this.#arrive();
    else this.steer();
  }

  /** Sets the velocity for one tick. */
  steer(): void {
    const entity = this.#entity;
    const { loop, turn, speed, within = 0 } = this.#options;
    const count = this.#points.length;
    let at = this.#here;
    let reach = speed * this.pace * this.#dt;
    let index = this.#next;
    for (let passed = 0; passed < count && index < count; passed++) {
      const point = this.#pointAt(index);
      const whole = distance(at, point);
      const wanted = Math.max(whole - (!loop && index === count - 1 ? within : 0), 0);
      const share = Math.min(wanted, reach) / whole || 0;
      at = { x: at.x + (point.x - at.x) * share, y: at.y + (point.y - at.y) * share };
      if (wanted > reach + NEAR) break;
      reach = Math.max(reach - wanted, 0);
      index = loop ? (index + 1) % count : index + 1;
    }
    this.#planned = index;
    this.#aim = at;
    this.#stride = distance(this.#here, at);
    entity.vx = (at.x - entity.x) / this.#dt;
    entity.vy = (at.y - entity.y) / this.#dt;
    if (turn && this.#stride > NEAR) entity.rotation = angleTo(this.#here, at);
  }

  pause(): void {
    if (!this.done) this.#halt();
    super.pause();
  }

  finish(): void {
    if (!this.done) this.#halt();
    super.finish(undefined);
  }

  /** Not the entity itself, which would stand for its place in the world. */
  get #here(): Point {
    return { x: this.#entity.x, y: this.#entity.y };
  }

  #arrive(): void {
    if (!this.#options.within) Object.assign(this.#entity, this.#pointAt(this.#points.length - 1));
    this.finish();
    this.#options.onComplete?.();
  }

  #halt(): void {
    this.#entity.vx = 0;
    this.#entity.vy = 0;
  }

  /** In the coordinates of the entity's own `x` and `y`. It is read anew each time, since it may be something that moves. */
  #pointAt(index: number): Point {
    const point = inWorld(this.#points[index]);
    const { x, y } = this.#entity.parent?.toLocal(point) ?? point;
    return { x, y };
  }

  #gapToEnd(): number {
    return distance(this.#here, this.#pointAt(this.#points.length - 1)) - (this.#options.within ?? 0);
  }

  #lengthLeft(): number {
    let from = this.#here;
    let length = -(this.#options.within ?? 0);
    for (let i = this.#next; i < this.#points.length; i++) {
      const to = this.#pointAt(i);
      length += distance(from, to);
      from = to;
    }
    return length;
  }
}

function begin(caller: string, entity: Entity, points: readonly Point[], options: MoveAlongOptions): Handle {
  nodeFor(`The first argument of ${caller}`, entity);
  positive(`The speed of ${caller}`, options?.speed);
  nonNegative('within', options.within ?? 0);
  for (const point of points) {
    if (!Number.isFinite(point?.x + point?.y)) refuse(`A place given to ${caller}`, 'a point or an entity', point);
  }
  const { agenda } = entity.screen;
  const move = new Move(entity, points, options);
  const earlier = moves.get(entity);
  moves.set(entity, move);
  earlier?.cancel();
  agenda.addTicker(move, options);
  move.endWith(entity[lifetime]);
  if (!move.done) move.steer();
  return move;
}

/** Moves an entity to a point of the world, or after another entity, at a speed. It takes the place of its last move. */
export function moveTo(entity: Entity, goal: Point, options: MoveOptions): Handle {
  return begin('moveTo', entity, [goal], options);
}

/** Moves an entity through some points of the world, such as a path that was found, at an even speed. */
export function moveAlong(entity: Entity, path: readonly Point[], options: MoveAlongOptions): Handle {
  if (!Array.isArray(path))
    refuse('The path of moveAlong', 'a list of points (a search that finds no way gives null)', path);
  return begin('moveAlong', entity, path.length > 0 ? [...path] : [entity], options);
}
