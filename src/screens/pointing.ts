import { geometryOf } from '../collision/entity-shape.js';
import { overlaps } from '../collision/geometry.js';
import type { PointerInput } from '../input/events.js';
import type { Point } from '../math/point.js';
import type { Entity } from '../scene/entity.js';
import type { Layer } from '../scene/layer.js';
import type { Node } from '../scene/node.js';
import type { World } from '../scene/world.js';

// Hooks can be assigned at any time, so under a resting mouse the world is searched for them again this often.
const TICKS_BETWEEN_SEARCHES = 15;

function listens(entity: Entity): boolean {
  return (
    (entity.click ??
      entity.pointerPress ??
      entity.pointerRelease ??
      entity.pointerMove ??
      entity.pointerEnter ??
      entity.pointerLeave) !== undefined
  );
}

function shown(node: Node | null): boolean {
  return !node || (node.entity.visible && shown(node.parent));
}

/** The frontmost of some siblings and their descendants that `wanted` accepts. */
function frontmost(nodes: readonly (Node | null)[], wanted: (node: Node) => boolean): Node | null {
  for (let i = nodes.length - 1; i >= 0; i--) {
    const node = nodes[i]!;
    const children = node.children?.ordered(false) ?? [];
    const among = (front: boolean): Node | null =>
      frontmost(
        children.filter((child) => child!.entity.z >= 0 === front),
        wanted,
      );
    const found = children.length ? (among(true) ?? (wanted(node) ? node : among(false))) : wanted(node) ? node : null;
    if (found) return found;
  }
  return null;
}

/** Finds the topmost of some nodes at a point of the view. `locate` gives that point in a layer, if the layer shows there. */
export function topmost(
  nodes: readonly Node[],
  layers: Iterable<Layer>,
  locate: (layer: Layer) => Point | null,
): Node | null {
  if (nodes.length === 0) return null;
  for (const layer of [...layers].reverse()) {
    const point = layer.visible && locate(layer);
    if (!point) continue;
    const inLayer = (node: Node): boolean => (node.parent ? inLayer(node.parent) : node.siblings === layer.order);
    const hits = new Set(
      nodes.filter((node) => inLayer(node) && shown(node) && overlaps(point, geometryOf(node.entity))),
    );
    if (hits.size === 1) return [...hits][0];
    if (hits.size > 1) return frontmost(layer.order.ordered(layer.sort === 'y'), (node) => hits.has(node));
  }
  return null;
}

/** Sends pointer events to the entities under them. */
export class Pointing {
  readonly #world: World;
  readonly #pick: (nodes: readonly Node[], point: Point) => Node | null;
  /** The entity that each pointer pressed. */
  readonly #held = new Map<number, Node>();
  #listeners: Node[] = [];
  #hovered: Node | null = null;
  #mouse: Point | null = null;
  #ticks = 0;

  constructor(world: World, pick: (nodes: readonly Node[], point: Point) => Node | null) {
    this.#world = world;
    this.#pick = pick;
  }

  handle(hook: 'pointerPress' | 'pointerRelease' | 'pointerMove', e: PointerInput): void {
    this.#search();
    const under = this.#pick(this.#listeners, e);
    const lifted = e.kind === 'touch' && hook === 'pointerRelease';
    this.#mouse = e.kind === 'touch' ? null : { x: e.x, y: e.y };
    this.#hover(under);
    if (hook === 'pointerPress' && under && !this.#held.has(e.id)) this.#held.set(e.id, under);
    const held = this.#held.get(e.id);
    const target = hook === 'pointerRelease' ? held : (held ?? under);
    if (!e.down) this.#held.delete(e.id);
    this.#tell(target, (entity) => entity[hook]?.(e));
    const clicked = hook === 'pointerRelease' && e.button === 'MouseLeft' && e.clicks > 0 && target === under;
    if (clicked) this.#tell(target, (entity) => entity.click?.(e));
    if (lifted) this.#hover(null);
  }

  /** Entities move under a resting mouse too. */
  tick(): void {
    if (!this.#mouse) return;
    if (this.#ticks++ % TICKS_BETWEEN_SEARCHES === 0) this.#search();
    this.#hover(this.#pick(this.#listeners, this.#mouse));
  }

  leave(): void {
    this.#mouse = null;
    this.#hover(null);
  }

  /** The screen will not hear how the present presses end. */
  forget(): void {
    this.#held.clear();
    this.#listeners = [];
    this.leave();
  }

  #search(): void {
    this.#listeners = this.#world.nodes.filter((node): node is Node => node !== null && listens(node.entity));
  }

  #hover(node: Node | null): void {
    const old = this.#hovered;
    if (node === old) return;
    this.#hovered = node;
    this.#tell(old, (entity) => entity.pointerLeave?.());
    this.#tell(node, (entity) => entity.pointerEnter?.());
  }

  #tell(node: Node | null | undefined, call: (entity: Entity) => void): void {
    if (node?.world !== this.#world) return;
    this.#world.current = node;
    call(node.entity);
    this.#world.current = null;
  }
}
