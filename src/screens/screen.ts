import { Query } from '../collision/query.js';
import { type CollisionHandlers, Rule } from '../collision/rule.js';
import type { Effect } from '../graphics/effect.js';
import { refuse } from '../base/checks.js';
import type { Camera } from '../scene/camera.js';
import type { Entity } from '../scene/entity.js';
import type { Layer, Layers } from '../scene/layer.js';
import { type EntityNode, homeLayer } from '../scene/entity-node.js';
import type { Group } from '../scene/world.js';
import { adopted } from '../time/ownership.js';
import type { Handle } from '../time/task.js';
import { Buffer } from './buffer.js';
import { stateOf } from './buffer-state.js';
import type { Pointing } from './pointing.js';
import { ScreenState } from './screen-state.js';

/** A buffer with a world: entities in layers, seen through a camera. */
export class Screen<Result = unknown> extends Buffer<Result> {
  /** Applied to the whole picture of this screen, the HUD too. */
  effects: Effect[] = [];
  readonly #state = new ScreenState(this, this[stateOf]);

  /** The first of `cameras`. */
  get camera(): Camera {
    return this.#state.cameras[0];
  }

  /** Each draws the world, in this order. Push another for a split screen or a minimap. */
  get cameras(): Camera[] {
    return this.#state.cameraList;
  }

  /** The layers that its entities are drawn in. */
  get layers(): Layers {
    return this.#state.layers;
  }

  /** A copy of the list of all entities, children too, oldest first. */
  get entities(): Entity[] {
    return this.#state.world.nodes.flatMap((node) => node?.entity ?? []);
  }

  /** Finds entities by place: `this.query.point(e.world, 'enemy')`. */
  get query(): Query {
    return new Query(this.#state.rosters);
  }

  /** Puts an entity in `layer`, or else in the one for its kind. Returns the entity. */
  add<T extends Entity>(entity: T, layer?: Layer): T {
    const home = (entity as { [homeLayer]?: 'text' | 'particles' } | undefined)?.[homeLayer];
    return (layer ?? this.layers[home ?? 'sprites']).add(entity);
  }

  /** The oldest entity with a tag or of a class. */
  find<T extends Entity = Entity>(group: Group<T>): T | undefined {
    const [oldest] = this.#state.world.oldestFirst(group);
    return oldest?.entity as T | undefined;
  }

  /** Every entity with a tag or of a class, oldest first. The list is a copy. */
  findAll<T extends Entity = Entity>(group: Group<T>): T[] {
    return Array.from(this.#state.world.oldestFirst(group), (node) => node.entity as T);
  }

  /** Calls `handler` each tick for each overlapping pair from two groups. A pair within one group comes once. */
  collide<A extends Entity = Entity, B extends Entity = Entity>(
    a: Group<A>,
    b: Group<B>,
    handler: ((a: A, b: B) => void) | CollisionHandlers<A, B>,
  ): Handle {
    const state = this.#state;
    const handlers = typeof handler === 'function' ? { stay: handler } : handler;
    if (!(handlers?.enter ?? handlers?.stay ?? handlers?.exit ?? handlers?.miss)) {
      refuse('The handler of collide', 'a function, or an object with enter, stay, exit or miss', handler);
    }
    for (const group of [a, b]) state.world.group(group);
    const rule = new Rule(a, b, handlers);
    state.rules = [...state.rules, rule];
    rule.watch(() => {
      state.rules = state.rules.filter((other) => other !== rule);
    });
    return adopted(rule, this.agenda);
  }
}

/** What sends pointer events to a screen's entities. */
export function pointingOf(screen: Screen): Pointing {
  return screen[stateOf].screenState!.pointing;
}

/** The nodes of a screen's entities, oldest first, but for those in fixed layers. */
export function worldNodesOf(screen: Screen): EntityNode[] {
  const fixed = [...screen.layers].filter((layer) => layer.fixed).map((layer) => layer.order);
  const isInWorld = (node: EntityNode): boolean =>
    node.parent ? isInWorld(node.parent) : !fixed.includes(node.siblings!);
  return screen[stateOf].screenState!.world.nodes.filter(
    (node): node is EntityNode => node !== null && isInWorld(node),
  );
}
