/**
 * The engine's side of one arcade body: where it is in the world, and what the steps of a tick know about it.
 *
 * `measure` reads the entity into `extent`. The steps move only the extent, and `moveEntity` then takes the entity as far.
 */
import {
  Affine,
  copyExtent,
  type EntityNode,
  type Extent,
  Hull,
  LONGEST_STEP,
  newExtent,
  nodeOf,
  parentTransformOf,
  SKIN,
  teleportsOf,
  type TerrainReader,
} from '../internal.js';
import type { Entity, Point } from '../index.js';
import type { ArcadeBody } from './arcade-body.js';
import { obstaclesOf, writeShape } from './body-shape.js';

export type Obstacle = Hull<Footprint>;

/** A point whose numbers V8 stores in place from the start. It is written before it is read. */
class Offset implements Point {
  x = 0.5;
  y = 0.5;

  constructor() {
    this.clear();
  }

  clear(): void {
    this.x = 0;
    this.y = 0;
  }
}

const transform = new Affine();

export class Footprint {
  readonly body: ArcadeBody;
  readonly entity: Entity;
  readonly node: EntityNode;
  readonly isStatic: boolean;
  /** All of its shape. For a body that moves, a box or a circle. */
  readonly hull: Obstacle = new Hull();
  readonly extent: Extent = this.hull.extent;
  /** How it stops others: its hull, or the convex parts of that. */
  obstacles: readonly Obstacle[] = [this.hull];
  /** False while its shape or place is unusable, and once the body is taken away. */
  isActive = true;
  /** How far a static body has come since the last tick. A teleport counts as nothing. */
  readonly moved = new Offset();
  /** A static body has moved, turned or changed its size since the last tick. */
  hasChanged = false;
  /** It has done so gradually, and not by appearing or by a jump. */
  isReshaping = false;
  /** How far its parents have moved it since the last tick. */
  readonly inherited = new Offset();

  /** The bodies that it could meet while it stays within `reserved`. See `Neighbours`. */
  readonly near: Footprint[] = [];
  nearCount = 0;
  /** It was inside another solid body when its neighbours were found. */
  isCrowded = false;
  readonly reserved = newExtent();

  /** The terrain that it stands on. `body.ground` has the body. */
  groundTerrain: TerrainReader | null = null;
  /** It came down on its ground, and does not just lie beside it. */
  isPressing = false;
  /** The moving platform or belt under it, or under the stack that it is part of. See `Carrier`. */
  platform: Footprint | null = null;
  ride: 'none' | 'unknown' | 'waiting' | 'moving' | 'done' = 'none';
  wasCarried = false;
  readonly carried = new Offset();
  /** How far a belt takes it in this tick. */
  belt = 0;

  /** How far static bodies have pushed it sideways in this tick. See `Separator`. */
  shoved = 0;
  /** A shove of it is under way, and so those ahead of it must not push back. */
  isBeingShoved = false;
  wasCrushed = false;
  /** A bit for each of the four ways in which it has been found unable to give way in this tick. */
  jammed = 0;

  /** What its controller asks of the next move. */
  dropping = false;
  ceilingNudge = 0;
  cornerSlip = 0;
  /** A one-way floor that only this body meets: the top of a ladder. */
  ownFloor: Obstacle | null = null;

  /** Whether a rule of `collide` could be about it, and whether it has touched anything since that was decided. */
  isWatched = false;
  hasTouched = false;

  /** The corner of the extent that matches where the entity is. */
  readonly #placed = new Offset();
  readonly #last = new Offset();
  #teleports = -1;
  #parent: EntityNode | null = null;
  #parentTransform: Affine | null = null;

  constructor(body: ArcadeBody) {
    this.body = body;
    this.entity = body.entity;
    this.node = body.entity[nodeOf];
    this.isStatic = body.static;
    this.hull.body = this;
    if (this.isStatic) Object.assign(this.#last, body.entity.toWorld());
    copyExtent([0, 0, 0, 0], this.extent);
  }

  get isPresent(): boolean {
    return this.isActive && !this.node.removed;
  }

  /** Whether a static body has come any way since the last tick. */
  get hasMoved(): boolean {
    return this.moved.x !== 0 || this.moved.y !== 0;
  }

  takesPartIn(step: string): boolean {
    const { skip } = this.body;
    return this.isPresent && (skip.size === 0 || !skip.has(step));
  }

  /** The body has been taken away. Its old neighbours may still name it, so it lets go of them, or a chain of such would grow. */
  retire(): void {
    this.isActive = false;
    this.nearCount = 0;
    this.near.length = 0;
    this.platform = null;
  }

  /** Forgets how it was carried in the last tick. */
  beginTick(): void {
    if (this.#parentTransform) this.inherited.clear();
    if (!this.wasCarried) return;
    this.wasCarried = false;
    this.carried.clear();
    this.belt = 0;
    this.platform = null;
  }

  /** Reads where the entity is. Returns what is wrong with it, if anything. */
  measure(tick: { readonly dt: number }): string | null {
    const { entity, node, extent } = this;
    const { x, y, vx, vy } = entity;
    parentTransformOf(node, transform);
    if (node.parent || this.#parent) this.#followParent();
    transform.tx += transform.a * x + transform.c * y;
    transform.ty += transform.b * x + transform.d * y;
    if (!Number.isFinite(transform.tx + transform.ty + vx + vy))
      return 'its position or velocity is not a finite number';
    if (this.isStatic) this.#noteMotion(tick);
    this.hasChanged = writeShape(this, this.hull, transform);
    this.isReshaping &&= this.hasChanged;
    const width = extent[2] - extent[0];
    const height = extent[3] - extent[1];
    if (!(width > 0 && height > 0 && width + height < Infinity))
      return 'its shape has no area. Give it a size or a collider';
    if (this.isStatic && this.hasChanged) this.obstacles = obstaclesOf(this.hull, this.obstacles);
    for (const obstacle of this.obstacles) obstacle.oneWay = this.body.oneWay;
    this.#placed.x = extent[0];
    this.#placed.y = extent[1];
    return null;
  }

  /** Moves the entity as far as the extent has gone. */
  moveEntity(): void {
    const { entity, extent, node } = this;
    const dx = extent[0] - this.#placed.x;
    const dy = extent[1] - this.#placed.y;
    this.#placed.x = extent[0];
    this.#placed.y = extent[1];
    if (!node.parent) {
      entity.x += dx;
      entity.y += dy;
      return;
    }
    const { a, b, c, d, tx, ty } = parentTransformOf(node, transform);
    const { x, y } = entity;
    const fromParentX = tx + (a * x + c * y) + dx - tx;
    const fromParentY = ty + (b * x + d * y) + dy - ty;
    const determinant = a * d - b * c;
    entity.x = (d * fromParentX - c * fromParentY) / determinant;
    entity.y = (a * fromParentY - b * fromParentX) / determinant;
  }

  /** `transform` is at the entity's position. */
  #noteMotion(tick: { readonly dt: number }): void {
    const { entity, moved } = this;
    const last = this.#last;
    const teleports = teleportsOf(this.node);
    moved.x = transform.tx - last.x;
    moved.y = transform.ty - last.y;
    const reach = LONGEST_STEP + (Math.abs(entity.vx) + Math.abs(entity.vy)) * tick.dt;
    const hasJumped = teleports !== this.#teleports || Math.abs(moved.x) + Math.abs(moved.y) > reach;
    // Before its first tick the game may have put it anywhere. Only its own velocity is surely a move.
    const beganMoving =
      this.#teleports < 0 && Math.abs(moved.x - entity.vx * tick.dt) + Math.abs(moved.y - entity.vy * tick.dt) < SKIN;
    if (hasJumped && !beganMoving) moved.clear();
    this.isReshaping = !hasJumped;
    this.#teleports = teleports;
    last.x = transform.tx;
    last.y = transform.ty;
  }

  /** `transform` is the parent's. What is inherited adds up over a tick. */
  #followParent(): void {
    const { x, y } = this.entity;
    const { parent } = this.node;
    this.#parentTransform ??= new Affine();
    const before = this.#parentTransform;
    if (parent === this.#parent) {
      this.inherited.x += (transform.a - before.a) * x + (transform.c - before.c) * y + (transform.tx - before.tx);
      this.inherited.y += (transform.b - before.b) * x + (transform.d - before.d) * y + (transform.ty - before.ty);
    }
    this.#parent = parent;
    before.copy(transform);
  }
}
