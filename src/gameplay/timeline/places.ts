/** What a `Timeline` keeps of an entity besides its fields: where it is in the screen, its tags, its picture and its body. */
import type { BodyKeeper } from '../../collision/body-list.js';
import type { Texture } from '../../graphics/texture.js';
import type { DrawOrder } from '../../scene/draw-order.js';
import { Text } from '../../scene/entities/text.js';
import type { EntityNode } from '../../scene/entity-node.js';
import { type Mementos, mementos } from '../../scene/mementos.js';
import type { World } from '../../scene/world.js';
import { type Log, noteValue, type Shadow } from './history.js';

/** Where an entity is drawn: in a layer's list, or a parent's. */
interface Home {
  readonly siblings: DrawOrder;
  readonly parent: EntityNode | null;
  /** Its age among those siblings. */
  readonly joined: number;
}

export class Places {
  readonly #world: World;
  readonly #keepers: () => readonly BodyKeeper[];
  readonly #shadows = new WeakMap<EntityNode, Shadow>();
  /** A shadow whose keys are the nodes in the screen, and whose values are their homes. */
  readonly #homes = new Map<EntityNode, Home>();

  constructor(world: World, keepers: () => readonly BodyKeeper[]) {
    this.#world = world;
    this.#keepers = keepers;
  }

  /** The nodes that were in the screen, parents before their children. */
  get nodes(): EntityNode[] {
    const depthOf = (node: EntityNode | null | undefined): number =>
      node ? 1 + depthOf(this.#homes.get(node)?.parent) : 0;
    return [...this.#homes.keys()].sort((a, b) => depthOf(a) - depthOf(b));
  }

  note(nodes: readonly EntityNode[], log: Log): void {
    const keepers = this.#keepers();
    for (const node of nodes) {
      const { siblings, parent, joined, entity, texture, tags } = node;
      const home = this.#homes.get(node);
      if (home?.siblings !== siblings || home.joined !== joined)
        noteValue(this.#homes, node, { siblings, parent, joined }, log);
      const known = this.#shadows.get(node);
      const shadow: Shadow = known ?? new Map();
      const changes = known ? log : null;
      if (!known) this.#shadows.set(node, shadow);
      noteValue(shadow, 'texture', texture, changes);
      noteValue(shadow, 'tags', tags?.size ? JSON.stringify([...tags]) : '[]', changes);
      noteValue(shadow, 'mementos', mementos.get(entity), changes);
      if (entity instanceof Text) noteValue(shadow, 'text', entity.text, changes);
      for (const keeper of keepers) noteValue(shadow, keeper, keeper.noteOf(entity, shadow.get(keeper)), changes);
    }
    if (this.#homes.size > nodes.length) this.#noteGone(new Set(nodes), log);
  }

  /** Removes those of `present` that were not in the screen. A child that was has been moved to its old home first. */
  removeNewcomers(present: readonly EntityNode[]): void {
    for (const node of present) if (!this.#homes.has(node)) node.entity.remove();
  }

  /** Puts a node where it was. One that was removed starts again. */
  goHome(node: EntityNode): void {
    const { siblings, parent, joined } = this.#homes.get(node)!;
    if (parent && parent.world !== this.#world) return;
    if (node.world !== this.#world || node.siblings !== siblings) node.join(siblings, parent, this.#world);
    if (node.joined === joined) return;
    node.joined = joined;
    // No z equals this, so the list is sorted again.
    node.z = NaN;
  }

  restore(node: EntityNode): void {
    const { entity } = node;
    const shadow = this.#shadows.get(node)!;
    const keepers = this.#keepers();
    const tags = shadow.get('tags') as string;
    node.texture = shadow.get('texture') as Texture | null;
    if (tags !== JSON.stringify([...(node.tags ?? [])])) entity.tags = JSON.parse(tags) as string[];
    if (entity instanceof Text && entity.text !== shadow.get('text')) entity.text = shadow.get('text') as string;
    const kept = shadow.get('mementos') as Mementos | undefined;
    kept?.text?.();
    // Physics must not take a static body's way back for a move. The picture still glides there.
    if (node.driver === null && keepers.some((keeper) => shadow.get(keeper))) node.teleports++;
    for (const keeper of keepers) keeper.restore(entity, shadow.get(keeper));
    kept?.move?.();
    if (kept) mementos.set(entity, kept);
    else mementos.delete(entity);
  }

  #noteGone(present: ReadonlySet<EntityNode>, log: Log): void {
    for (const [node, home] of this.#homes) {
      if (present.has(node)) continue;
      log.push(this.#homes, node, home);
      this.#homes.delete(node);
    }
  }
}
