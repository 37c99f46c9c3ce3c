/**
 * Sends pointer events to a screen's entities.
 *
 * A press on an entity makes a grip: until the last button that the entity heard comes up, that pointer's moves and
 * releases go to it, whoever consumes them. If the entity is removed, or its screen is covered or stops, the grip is cut
 * short with a release that has `clicks: 0`. Likewise each `pointerEnter` is followed by one `pointerLeave`.
 *
 * A pointer that is down also keeps the camera in which it was pressed, so that a drag does not jump at a viewport's edge.
 */
import type { Probe } from '../graphics/effect.js';
import type { PointerButton } from '../input/controls.js';
import type { PointerInput } from '../input/events.js';
import type { Point } from '../math/point.js';
import type { Camera } from '../scene/camera.js';
import type { Entity } from '../scene/entity.js';
import { blocksPointer, type EntityNode, nodeOf } from '../scene/entity-node.js';
import { camerasAt, type Hit, layerOf, pick } from '../scene/picking.js';
import type { World } from '../scene/world.js';
import { type BufferState, label } from './buffer-state.js';

export type PointerHook = 'pointerPress' | 'pointerRelease' | 'pointerMove';

type EntityHook = PointerHook | 'click' | 'pointerEnter' | 'pointerLeave';

interface Grip {
  readonly node: EntityNode;
  readonly buttons: Set<PointerButton>;
  /** The last event that the entity heard. */
  last: PointerInput;
}

// Hooks can be assigned at any time, so under a resting mouse the world is searched for them again this often.
const TICKS_BETWEEN_SEARCHES = 15;

export function takesPointer(entity: Entity): boolean {
  const hook =
    entity.click ??
    entity.pointerPress ??
    entity.pointerRelease ??
    entity.pointerMove ??
    entity.pointerEnter ??
    entity.pointerLeave;
  return hook !== undefined || Boolean(entity[blocksPointer]?.());
}

function isWithin(node: EntityNode | null, ancestor: EntityNode): boolean {
  return node !== null && (node === ancestor || isWithin(node.parent, ancestor));
}

/** A copy of an event with some fields changed, which can still be consumed. */
function changed(e: PointerInput, changes: object): PointerInput {
  return Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(e)) as PointerInput, changes);
}

export class Pointing {
  readonly #world: World;
  readonly #state: BufferState;
  readonly #grips = new Map<number, Grip>();
  /** By pointer. An entry outlasts its release until the next event, so that polling sees the end of a drag alike. */
  readonly #dragCameras = new Map<number, Camera | null>();
  #targets: EntityNode[] = [];
  /** The event for which `#targets` was last gathered. */
  #searchedFor: object | null = null;
  #hovered: EntityNode | null = null;
  #mouse: Point | null = null;
  #ticks = 0;

  constructor(world: World, state: BufferState) {
    this.#world = world;
    this.#state = state;
    world.beforeLeaving = (node) => this.#letGoOf(node);
  }

  /** The entity that the pointer is over. */
  get hovered(): Entity | undefined {
    return this.#hovered?.entity;
  }

  /** The frontmost of some nodes at a point of the view. */
  pick(nodes: readonly EntityNode[], point: Point): Hit | null {
    return pick(this.#world.screen, nodes, this.#probe(point));
  }

  /** The entity that takes the pointer where an event happened. */
  entityAt(e: Point): Entity | null {
    return this.#hitAt(e)?.node.entity ?? null;
  }

  /** Of some entities that cover a point, the one that is seen there, unless a widget lies over it. */
  frontmostOf(entities: readonly Entity[], point: Point): Entity | null {
    if (entities.length === 0 || this.#isUnderOverlay(point)) return null;
    this.#searchFor(point);
    const nodes = entities.map((entity) => entity[nodeOf]);
    const blockers = this.#targets.filter(({ entity }) => entity[blocksPointer]?.());
    const front = pick(this.#world.screen, [...nodes, ...blockers], this.#probe(point), nodes)?.node.entity;
    return front && entities.includes(front) ? front : null;
  }

  /** Settles which camera a pointer is in, before anyone hears its event. */
  track(hook: PointerHook, e: Point & { id: number }): void {
    const { pointers } = this.#state.devices;
    const cameras = this.#dragCameras;
    for (const id of cameras.keys()) {
      const isEnding = hook === 'pointerRelease' && id === e.id;
      if (!pointers.has(id) && !isEnding) cameras.delete(id);
    }
    if (hook !== 'pointerPress' || pointers.get(e.id)!.buttons.size > 1) return;
    const hit = this.#hitAt(e);
    cameras.set(e.id, hit ? hit.camera : (this.#cameraAt(e) ?? null));
  }

  /** A point of the view in the world, through the camera of its drag or else the one that shows there. */
  toWorld(point: Point & { id?: number }): Point {
    return this.#cameraFor(point).toWorld(point);
  }

  handle(hook: PointerHook, e: PointerInput): void {
    const grip = this.#grips.get(e.id);
    const continuesGrip = grip && hook !== 'pointerPress';
    if (e.consumed && !continuesGrip) return;
    const hit = this.#hitAt(e);
    this.#mouse = e.kind === 'touch' ? null : { x: e.x, y: e.y };
    this.#hover(hit?.node ?? null);
    if (hook === 'pointerPress') this.#press(e, hit);
    else if (hook === 'pointerRelease') this.#release(e, hit);
    else this.#move(e, hit);
    if (e.kind === 'touch' && hook === 'pointerRelease') this.#hover(null);
  }

  /** Entities move under a resting mouse too. */
  tick(): void {
    if (!this.#mouse) return;
    if (this.#ticks % TICKS_BETWEEN_SEARCHES === 0) this.#search();
    this.#ticks++;
    this.#hover(this.#targetAt(this.#mouse)?.node ?? null);
  }

  /** The mouse has left the canvas. */
  leave(): void {
    this.#mouse = null;
    this.#hover(null);
  }

  /** Ends one pointer's grip now. */
  cutShort(id: number): void {
    const grip = this.#grips.get(id);
    if (!grip) return;
    this.#grips.delete(id);
    for (const button of grip.buttons) {
      const e = changed(grip.last, { type: 'pointerRelease', button, clicks: 0, dx: 0, dy: 0, down: false });
      // Even if the release of one button has removed it.
      this.#call(grip.node.entity, 'pointerRelease', e);
    }
  }

  /** The screen is covered, or stops. */
  letGo(): void {
    for (const id of this.#grips.keys()) this.cutShort(id);
    this.leave();
    this.#targets = [];
    this.#searchedFor = null;
  }

  #letGoOf(leaving: EntityNode): void {
    if (this.#grips.size === 0 && !this.#hovered) return;
    for (const [id, { node }] of this.#grips) {
      if (isWithin(node, leaving)) this.cutShort(id);
    }
    if (isWithin(this.#hovered, leaving)) this.#hover(null);
  }

  #press(e: PointerInput, hit: Hit | null): void {
    const node = this.#grips.get(e.id)?.node ?? hit?.node;
    if (node?.world !== this.#world) return;
    const grip = this.#grips.get(e.id) ?? { node, buttons: new Set(), last: e };
    this.#grips.set(e.id, grip);
    grip.buttons.add(e.button);
    grip.last = this.#seenFrom(node, this.#cameraFor(e), e);
    this.#tell(node, 'pointerPress', grip.last);
  }

  #move(e: PointerInput, hit: Hit | null): void {
    const grip = this.#grips.get(e.id);
    if (grip) {
      grip.last = this.#seenFrom(grip.node, this.#cameraFor(e), e);
      this.#tell(grip.node, 'pointerMove', grip.last);
    } else if (hit) this.#tell(hit.node, 'pointerMove', this.#seenFrom(hit.node, hit.camera, e));
  }

  #release(e: PointerInput, hit: Hit | null): void {
    const grip = this.#grips.get(e.id);
    if (!grip?.buttons.delete(e.button)) return;
    if (grip.buttons.size === 0) this.#grips.delete(e.id);
    const seen = this.#seenFrom(grip.node, this.#cameraFor(e), e);
    this.#tell(grip.node, 'pointerRelease', seen);
    const isClick = e.button === 'MouseLeft' && e.clicks > 0 && hit?.node === grip.node;
    if (isClick) this.#tell(grip.node, 'click', seen);
  }

  /** For an entity, `world` is in the coordinates of its own layer, which has perhaps a parallax. */
  #seenFrom(node: EntityNode, camera: Camera | null, e: PointerInput): PointerInput {
    const layer = layerOf(node.entity, this.#world.screen);
    return camera && !layer?.fixed ? changed(e, { world: camera.toWorld(e, layer) }) : e;
  }

  #probe({ x, y }: Point): Probe {
    const { view } = this.#state.services;
    return { point: { x, y }, view };
  }

  #cameraAt(point: Point): Camera | undefined {
    return camerasAt(this.#world.screen, this.#probe(point))[0];
  }

  #cameraFor(point: Point & { id?: number }): Camera {
    const { cameras } = this.#world.screen;
    const dragCamera = this.#dragCameras.get(point.id ?? NaN);
    if (dragCamera && cameras.includes(dragCamera)) return dragCamera;
    return this.#cameraAt(point) ?? cameras[0];
  }

  #hitAt(e: Point): Hit | null {
    this.#searchFor(e);
    return this.#targetAt(e);
  }

  #targetAt(point: Point): Hit | null {
    const hit = this.pick(this.#targets, point);
    return hit && !this.#isUnderOverlay(point) ? hit : null;
  }

  /** Whether a screen higher on the stack has something there that takes the pointer. */
  #isUnderOverlay(point: Point): boolean {
    const { states } = this.#state.services.game.stack;
    const above = states.slice(states.indexOf(this.#state) + 1);
    return above.some(({ screenState }) => screenState?.pointing.entityAt(point));
  }

  #searchFor(e: object): void {
    if (this.#searchedFor !== e) this.#search();
    this.#searchedFor = e;
  }

  #search(): void {
    this.#targets = this.#world.nodes.filter((node): node is EntityNode => node !== null && takesPointer(node.entity));
  }

  #hover(node: EntityNode | null): void {
    const old = this.#hovered;
    if (node === old) return;
    this.#hovered = null;
    if (old) this.#tell(old, 'pointerLeave');
    if (node?.world !== this.#world) return;
    this.#hovered = node;
    this.#tell(node, 'pointerEnter');
  }

  #tell({ entity, world }: EntityNode, hook: EntityHook, e?: PointerInput): void {
    if (world === this.#world) this.#call(entity, hook, e);
  }

  #call(entity: Entity, hook: EntityHook, e?: PointerInput): void {
    if (entity[hook]) this.#state.guard(label(entity, hook), () => entity[hook]!(e!));
  }
}
