import type { Vector2 } from 'three';
import type { BlendMode } from '../graphics/draw-list.js';
import type { Effect } from '../graphics/effect.js';
import type { Graphics } from '../graphics/graphics.js';
import type { Shader } from '../graphics/shader.js';
import type { PointerInput } from '../input/events.js';
import { Affine } from '../math/affine.js';
import { finite, nonNegative, refuse } from '../base/checks.js';
import { placeOptions } from '../math/place-options.js';
import { inWorld, placeMark } from '../math/places.js';
import type { Point } from '../math/point.js';
import { type Area, Rect } from '../math/rect.js';
import { lifetime, type Owner, Scope } from '../base/scope.js';
import type { Collider } from './collider.js';
import { DrawOrder } from './draw-order.js';
import type { Screen } from '../screens/screen.js';
import {
  advance,
  arrangeChildren,
  blocksPointer,
  coversOwn,
  drawnArea,
  EntityNode,
  nodeOf,
  paint,
} from './entity-node.js';
import { Tags } from './tags.js';

type OptionName =
  | 'x'
  | 'y'
  | 'rotation'
  | 'scaleX'
  | 'scaleY'
  | 'alpha'
  | 'visible'
  | 'z'
  | 'vx'
  | 'vy'
  | 'width'
  | 'height'
  | 'anchorX'
  | 'anchorY'
  | 'blend'
  | 'shader'
  | 'effects'
  | 'collider';

/** The fields that an entity begins with. */
export interface EntityOptions extends Partial<Pick<Entity, OptionName>> {
  /** Sets both `scaleX` and `scaleY`. */
  scale?: number;
  /** Names for the groups that it is in. */
  tags?: Iterable<string>;
}

// V8 stores a field in place, with no allocation for each write, only if it has never held anything but numbers. So every
// number field has an initialiser, and those that are sure to hold fractions start as one, which saves a change of layout.
const FRACTION = 0.5;

/** Takes a transform from a node's parent's coordinates on to its own. */
export function enterNode({ entity, magnification }: EntityNode, into: Affine): Affine {
  const { x, y, rotation, scaleX, scaleY } = entity;
  return into
    .translate(x, y)
    .rotate(rotation)
    .scale(scaleX * magnification, scaleY * magnification);
}

/** The transform from a node's own coordinates to its layer's. */
export function transformOf(node: EntityNode, into: Affine): Affine {
  return enterNode(node, parentTransformOf(node, into));
}

/** The same for its parent's coordinates, which are the layer's if it has none. */
export function parentTransformOf({ parent }: EntityNode, into: Affine): Affine {
  return parent ? transformOf(parent, into) : into.reset();
}

/** Checks an argument that should be an entity, and returns its node. */
export function nodeFor(name: string, entity: Entity): EntityNode {
  return entity?.[nodeOf] ?? refuse(name, 'an Entity, made with new', entity);
}

/** A thing in a screen's world: a box with a position and a velocity. By itself it draws nothing. */
export class Entity implements Owner {
  /** @internal */
  readonly [nodeOf]: EntityNode = new EntityNode(this);
  /** In pixels, relative to the parent if there is one. */
  x: number = FRACTION;
  /** Where its anchor is, downward, in its parent's coordinates. */
  y: number = FRACTION;
  /** In radians, clockwise. */
  rotation: number = FRACTION;
  /** In pixels a second. Applied each tick, after `update`. */
  vx = 0;
  /** Its speed downward, in pixels a second. */
  vy = 0;
  /** Among its siblings, higher is in front. A child below 0 is behind its parent. */
  z = 0;
  /** An entity that is not visible still updates and collides. */
  visible: boolean;
  /** Opacity from 0 to 1. Children multiply by it. */
  alpha = 1;
  /** Stretches it around its anchor. A negative one mirrors it. */
  scaleX = 1;
  /** The same as `scaleX`, for its height. */
  scaleY = 1;
  /** The size of its box before scaling. */
  width = 0;
  /** The height of its box, before scaling. */
  height = 0;
  /** The point of the box that lies at (x, y) and that it turns around, from 0 to 1. Default 0.5. */
  anchorX = 0.5;
  /** Where `y` is in its box: 0 is the top, and 1 the bottom. */
  anchorY = 0.5;
  /** Null takes the parent's or the layer's. */
  blend: BlendMode | null;
  /** Changes how its pixels come out. */
  shader: Shader | null;
  /** Applied to the entity and its children as one picture. */
  effects: readonly Effect[] | null;
  /** Null collides with the box. */
  collider: Collider | null;

  /** In place of options, a point or another entity says where it is, and a `Rect` what it covers. */
  constructor(options: EntityOptions = {}) {
    options = placeOptions(options);
    if (typeof options !== 'object')
      refuse(`The options of ${new.target.name}`, 'an object, such as { x, y }', options);
    const { scale = 1 } = options;
    this.x = finite('x', options.x ?? 0);
    this.y = finite('y', options.y ?? 0);
    this.rotation = finite('rotation', options.rotation ?? 0);
    this.vx = finite('vx', options.vx ?? 0);
    this.vy = finite('vy', options.vy ?? 0);
    this.z = finite('z', options.z ?? 0);
    this.visible = options.visible ?? true;
    this.alpha = finite('alpha', options.alpha ?? 1);
    this.scaleX = finite('scaleX', options.scaleX ?? scale);
    this.scaleY = finite('scaleY', options.scaleY ?? scale);
    this.width = nonNegative('width', options.width ?? 0);
    this.height = nonNegative('height', options.height ?? 0);
    this.anchorX = finite('anchorX', options.anchorX ?? 0.5);
    this.anchorY = finite('anchorY', options.anchorY ?? 0.5);
    this.blend = options.blend ?? null;
    this.shader = options.shader ?? null;
    this.effects = options.effects ?? null;
    this.collider = options.collider ?? null;
    if (options.tags) this.tags = options.tags;
  }

  /** It has entered a running screen. The timers, scripts and tweens that it starts here end with it. */
  start?(): void;
  /** It has been removed, or its screen has stopped. */
  stop?(): void;
  /** Runs in each tick, after the screen's own. `dt` is in seconds. */
  update?(dt: number): void;
  /** Draws over the entity's own picture, in its own coordinates. */
  draw?(g: Graphics, alpha: number): void;
  /** An entity with any pointer hook is hit-tested, topmost first. Only the topmost hears, and then the screen. */
  pointerPress?(e: PointerInput): void;
  /** A press that it heard has ended, wherever the pointer is by now. `clicks` is 0 if the press was cut short. */
  pointerRelease?(e: PointerInput): void;
  /** A pointer moved over it, or the one that pressed it moved anywhere. */
  pointerMove?(e: PointerInput): void;
  /** The pointer has come over it. */
  pointerEnter?(): void;
  /** The pointer has left it. */
  pointerLeave?(): void;
  /** The main button was pressed and released on it. */
  click?(e: PointerInput): void;
  /** Return true, and entities behind it do not hear the pointer there. Having any pointer hook does the same. */
  [blocksPointer]?(): boolean;
  /** All that `draw` may draw on, in its own coordinates. While that is out of view, `draw` is not called. */
  [drawnArea]?(): Area;
  /** @internal */
  [paint]?(g: Graphics): void;
  /** @internal */
  [advance]?(dt: number): void;
  /** @internal */
  [coversOwn]?(point: Point): boolean | null;
  /** @internal `center` is the middle of the camera's view, in its own coordinates. */
  [arrangeChildren]?(center: Point): { shift: Point; scale: number; byY: boolean };

  /** Reads `scaleX`, and sets both `scaleX` and `scaleY`. */
  get scale(): number {
    return this.scaleX;
  }

  set scale(scale: number) {
    this.scaleX = scale;
    this.scaleY = scale;
  }

  /** Names to find it and collide it by. Change the set, or assign a list. */
  get tags(): Set<string> {
    const node = this[nodeOf];
    node.tags ??= new Tags(node);
    return node.tags;
  }

  set tags(tags: Iterable<string>) {
    const wanted = typeof tags === 'string' ? [tags] : [...tags];
    this.tags.clear();
    for (const tag of wanted) this.tags.add(tag);
  }

  /** The screen that it is in. Ask from `start` on: before that it is an error. */
  get screen(): Screen {
    const screen = this[nodeOf].world?.screen;
    if (screen) return screen;
    const advice = this.removed
      ? 'It has been removed, so use its screen before that.'
      : 'Use its screen from start() on.';
    throw new Error(`${this.constructor.name} is not in a screen. ${advice}`);
  }

  /** The entity that it is a child of, or null. */
  get parent(): Entity | null {
    return this[nodeOf].parent?.entity ?? null;
  }

  /** A copy of the list of children, back to front. */
  get children(): Entity[] {
    return this[nodeOf].children?.ordered(false).map((node) => node!.entity) ?? [];
  }

  /** True from its removal until it is added again. */
  get removed(): boolean {
    return this[nodeOf].removed;
  }

  /** The upright rectangle around its box, in world coordinates. */
  get bounds(): Rect {
    const { width, height } = this;
    const box = new Rect(-this.anchorX * width, -this.anchorY * height, width, height);
    return Rect.around(box.corners.map((corner) => this.toWorld(corner)));
  }

  /** @internal */
  get [placeMark](): 'entity' {
    return 'entity';
  }

  /** @hidden */
  get [lifetime](): Scope | null {
    const node = this[nodeOf];
    if (node.removed) return null;
    node.scope ??= new Scope();
    return node.scope;
  }

  /** Makes `child` move, turn, scale and fade with this entity. Returns the child. */
  add<T extends Entity>(child: T): T {
    const node = this[nodeOf];
    const added = nodeFor('A child', child);
    for (let above: EntityNode | null = node; above; above = above.parent) {
      if (above === added) throw new Error(`${child.constructor.name} cannot be added to itself or to its own child.`);
    }
    node.children ??= new DrawOrder();
    added.join(node.children, node, node.world);
    return child;
  }

  /** Takes it and its children out of the screen, and ends its tweens and the tasks that it owns. It can be added again. */
  remove(): void {
    const node = this[nodeOf];
    if (!node.removed) node.world?.beforeLeaving(node);
    if (node.removed) return;
    node.removed = true;
    node.siblings?.remove(node);
    node.parent = null;
    if (node.world) node.world.leave(node);
    else node.scope?.release();
  }

  /** Moves it with no in-between frame. A jump of over 100 px in one tick is taken for a teleport anyway. */
  teleport(x: number, y: number): void {
    this.x = finite('x', x);
    this.y = finite('y', y);
    this[nodeOf].teleports++;
    this[nodeOf].world?.forgetMotion(this[nodeOf]);
  }

  /** A point in its own coordinates, by default its position, as world coordinates. */
  toWorld(point: Point = { x: 0, y: 0 }): Vector2 {
    return transformOf(this[nodeOf], new Affine()).apply(point);
  }

  /** A point in world coordinates, as its own. */
  toLocal(point: Point): Vector2 {
    return transformOf(this[nodeOf], new Affine()).applyInverse(inWorld(point));
  }
}

/** Has an entity's `advance` called each tick that it is in a screen. */
export function keepAdvancing(entity: Entity): void {
  entity[nodeOf].keepAdvancing();
}

/** Draws an entity larger or smaller without touching its `scale`. */
export function magnify(entity: Entity, factor: number): void {
  const node = entity[nodeOf];
  if (node.world && factor !== node.magnification) node.world.changes++;
  node.magnification = factor;
}

/** Says whether an entity's `paint` draws its children itself, with `drawEntity`. */
export function paintOwnChildren(entity: Entity, paints: boolean): void {
  entity[nodeOf].paintsChildren = paints;
}
