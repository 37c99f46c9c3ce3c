/**
 * Keeps an entity and its Matter body in step. Before a step `push` hands Matter what the game has changed, and after it
 * `pull` takes the results.
 *
 * Matter knows only the world. A parent that turns adds to the body's angle, and one that is scaled stretches its shape.
 */
import Matter from 'matter-js';
import { Affine, LONGEST_STEP, nodeOf, parentTransformOf, teleportsOf } from '../internal.js';
import type { Entity, Point } from '../index.js';
import { isEven, stretchBody } from './body-shapes.js';

/** Matter counts speeds in pixels for each sixtieth of a second. */
export const MATTER_HZ = 60;

export interface Pose extends Point {
  angle: number;
}

/**
 * The solver reads a static body's speed from its last position, which is how it drags its riders along. This gives it the
 * speed of coming from a pose in so many substeps. With 0 it has jumped, and has no speed.
 */
export function glideFrom(raw: Matter.Body, from: Pose, substeps: number): void {
  const { x, y } = raw.position;
  const part = substeps > 0 && Math.abs(x - from.x) + Math.abs(y - from.y) < LONGEST_STEP ? 1 / substeps : 0;
  const before = previousOf(raw);
  before.positionPrev.x = x + (from.x - x) * part;
  before.positionPrev.y = y + (from.y - y) * part;
  before.anglePrev = raw.angle + (from.angle - raw.angle) * part;
}

interface Previous {
  positionPrev: Point;
  anglePrev: number;
  /** The length of the step between the two, in milliseconds. */
  deltaTime: number;
}

/** Matter keeps a velocity as the way from these to the present pose. Its types leave them out. */
export function previousOf(raw: Matter.Body): Previous {
  return raw as Matter.Body & Previous;
}

/** Takes points of the world from where they were under `before` to where they are under `after`. Only the linear part. */
function changeBetween(before: Affine, after: Affine): Affine {
  const determinant = before.a * before.d - before.b * before.c;
  const change = new Affine();
  change.a = (after.a * before.d - after.c * before.b) / determinant;
  change.b = (after.b * before.d - after.d * before.b) / determinant;
  change.c = (after.c * before.a - after.a * before.c) / determinant;
  change.d = (after.d * before.a - after.b * before.c) / determinant;
  return change;
}

function isTurn({ a, b, c, d }: Affine): boolean {
  return Math.abs(a - d) + Math.abs(b + c) + Math.abs(a * a + b * b - 1) < 1e-9;
}

const parent = new Affine();
const from: Pose = { x: 0.5, y: 0.5, angle: 0.5 };

export class BodySync {
  /** What the last `push` did: it changed the velocity, or stretched the body round its centre by this. */
  wasKicked = false;
  stretch: Affine | null = null;
  readonly #entity: Entity;
  readonly #raw: Matter.Body;
  readonly #keepsMass: boolean;
  /** From the entity's position to the centre of mass, at an angle of 0. */
  #offset: Point;
  /** The entity as it was after the last step, so that a change made to it can be told. */
  readonly #known = { x: NaN, y: 0.5, rotation: 0.5, vx: 0, vy: 0 };
  /** The parents' transform as the body has it. */
  readonly #parent = new Affine();
  /** The body's angle is the entity's rotation times `#hand`, plus `#turn`. A mirror makes `#hand` -1. */
  #hand = 1;
  #turn = 0;
  #teleports = 0;

  /** `raw` has the shape of the entity with a rotation of 0, where it stands. */
  constructor(entity: Entity, raw: Matter.Body, keepsMass: boolean) {
    const { x, y } = entity.toWorld();
    const { a, b, c, d } = this.#parent.copy(this.#readParent(entity));
    this.#entity = entity;
    this.#raw = raw;
    this.#keepsMass = keepsMass;
    this.#offset = { x: raw.position.x - x, y: raw.position.y - y };
    this.#hand = a * d - b * c < 0 ? -1 : 1;
    this.#known.rotation = 0;
  }

  /** Returns whether the body was moved. `substeps` is 0 outside a step. */
  push(substeps: number): boolean {
    const raw = this.#raw;
    const entity = this.#entity;
    const known = this.#known;
    const { rotation, vx, vy } = entity;
    let { x, y } = entity;
    this.#readParent(entity);
    if (entity.parent) ({ x, y } = parent.translate(x, y).apply({ x: 0, y: 0 }));
    const parentsChanged = this.#followParents();
    const moved = x !== known.x || y !== known.y || rotation !== known.rotation || parentsChanged;
    from.x = raw.position.x;
    from.y = raw.position.y;
    from.angle = raw.angle;
    known.x = x;
    known.y = y;
    known.rotation = rotation;
    if (moved) {
      const pose = this.#poseAt(known);
      Matter.Body.setAngle(raw, pose.angle);
      Matter.Body.setPosition(raw, pose);
    }
    this.wasKicked = !raw.isStatic && (vx !== known.vx || vy !== known.vy);
    if (raw.isStatic) {
      const teleports = teleportsOf(entity[nodeOf]);
      glideFrom(raw, from, teleports === this.#teleports ? substeps : 0);
      this.#teleports = teleports;
    } else if (this.wasKicked) Matter.Body.setVelocity(raw, { x: vx / MATTER_HZ, y: vy / MATTER_HZ });
    if (!raw.isStatic && (moved || this.wasKicked)) Matter.Sleeping.set(raw, false);
    known.vx = vx;
    known.vy = vy;
    return moved;
  }

  pull(): void {
    const raw = this.#raw;
    if (raw.isStatic) return;
    const entity = this.#entity;
    const known = this.#known;
    const offset = this.#offset;
    const cos = Math.cos(raw.angle);
    const sin = Math.sin(raw.angle);
    const velocity = Matter.Body.getVelocity(raw);
    known.x = raw.position.x - (offset.x * cos - offset.y * sin);
    known.y = raw.position.y - (offset.x * sin + offset.y * cos);
    known.vx = velocity.x * MATTER_HZ;
    known.vy = velocity.y * MATTER_HZ;
    // A parent with a body of its own has turned in the step.
    if (entity.parent) this.#keepAngleUnderParents();
    known.rotation = (raw.angle - this.#turn) * this.#hand;
    entity.rotation = known.rotation;
    entity.vx = known.vx;
    entity.vy = known.vy;
    const { x, y } = entity.parent?.toLocal(known) ?? known;
    // Under a scale of 0 no place of the world is a place of the parent's, so it keeps the one that it had.
    if (!entity.parent || Number.isFinite(x + y)) {
      entity.x = x;
      entity.y = y;
    }
    if (entity.parent) Object.assign(known, entity.toWorld());
  }

  /** Where the body would be if it were pushed now, but for a change of its parents' scale. */
  poseNow(): Pose {
    const entity = this.#entity;
    const { x, y } = entity.toWorld();
    const change = changeBetween(this.#parent, this.#readParent(entity));
    return this.#poseAt({ x, y, rotation: entity.rotation }, isTurn(change) ? Math.atan2(change.b, change.a) : 0);
  }

  /** The centre of mass, allowing for a move of the entity that Matter has not heard of yet. */
  centerNow(): Point {
    const { x, y } = this.#entity.toWorld();
    const known = this.#known;
    const hasMoved = x !== known.x || y !== known.y || this.#entity.rotation !== known.rotation;
    return hasMoved ? this.poseNow() : this.#raw.position;
  }

  #poseAt({ x, y, rotation }: Point & { rotation: number }, more = 0): Pose {
    const turn = this.#turn + more;
    const angle = turn === 0 ? rotation * this.#hand : rotation * this.#hand + turn;
    const offset = this.#offset;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    return { x: offset.x * cos - offset.y * sin + x, y: offset.x * sin + offset.y * cos + y, angle };
  }

  #readParent(entity: Entity): Affine {
    return parentTransformOf(entity[nodeOf], parent);
  }

  #keepAngleUnderParents(): void {
    const change = changeBetween(this.#parent, this.#readParent(this.#entity));
    if (!isTurn(change) || change.b === 0) return;
    this.#turn += Math.atan2(change.b, change.a);
    this.#parent.copy(parent);
  }

  /** Takes on the turn and the scale of `parent`. Returns whether those changed the body. */
  #followParents(): boolean {
    const before = this.#parent;
    const { a, b, c, d } = parent;
    this.stretch = null;
    const isSame = a === before.a && b === before.b && c === before.c && d === before.d;
    // Under an uneven scale, turning changes the shape. A body that moves by itself stays rigid all the same.
    const isSheared = !isEven(parent) && this.#raw.isStatic && this.#entity.rotation !== this.#known.rotation;
    // At a scale of 0 it keeps its last shape, from which it can grow again.
    if ((isSame && !isSheared) || !(Math.abs(a * d - b * c) > 1e-12)) return false;
    const change = changeBetween(before, parent);
    if (isTurn(change) && !isSheared) this.#turn += Math.atan2(change.b, change.a);
    else
      this.#reshape(changeBetween(before.rotate(this.#known.rotation), parent.clone().rotate(this.#entity.rotation)));
    before.copy(parent);
    return true;
  }

  #reshape(change: Affine): void {
    const raw = this.#raw;
    const offset = change.apply(Matter.Vector.rotate(this.#offset, raw.angle));
    stretchBody(raw, change, this.#keepsMass);
    this.stretch = change;
    this.#offset = Matter.Vector.rotate(offset, -raw.angle);
    this.#hand = parent.a * parent.d - parent.b * parent.c < 0 ? -1 : 1;
    this.#turn = raw.angle - this.#entity.rotation * this.#hand;
  }
}
