import { refuse } from '../base/checks.js';
import { lifetime, type Owner } from '../base/scope.js';
import { refuseSecondDriver, setDriven } from '../scene/driver.js';
import { type Entity, nodeFor } from '../scene/entity.js';
import type { EntityNode } from '../scene/entity-node.js';
import type { Contacts } from './contacts.js';
import type { Screen } from '../screens/screen.js';

// Both engines count as one driver, since a game may hand an entity from one to the other in either order.
const PHYSICS = /* @__PURE__ */ new (class Physics {})();

/** Its velocity is then in the world's coordinates, and not in its parent's. */
export function isMovedByPhysics({ driver }: EntityNode): boolean {
  return driver === PHYSICS;
}

/** The key under which a physics system has its `BodyKeeper`. */
export const keepsBodies = Symbol('keepsBodies');

/** Lets a `Timeline` wind bodies back. Their places and velocities are their entities', so this is about the rest. */
export interface BodyKeeper {
  contacts(): Contacts;
  /** What there is to know of an entity's body, or undefined if it has none. While nothing changes it gives `last` again. */
  noteOf(entity: Entity, last: unknown): unknown;
  /** Gives the entity a body like that, or takes its body away. */
  restore(entity: Entity, note: unknown): void;
}

/** The bodies of a physics system, by entity. A body goes when its entity is removed. */
export class BodyList<B> {
  readonly #bodies = new Map<Entity, { body: B; forget: () => void }>();
  readonly #system: string;
  readonly #onRemove: (body: B) => void;
  #screen: Screen | undefined;
  #list: readonly B[] | null = null;

  constructor(system: string, onRemove: (body: B) => void) {
    this.#system = system;
    this.#onRemove = onRemove;
  }

  get screen(): Screen {
    if (!this.#screen)
      throw new Error(`Attach the ${this.#system} to a screen first: this.use(new ${this.#system}()).`);
    return this.#screen;
  }

  set screen(screen: Screen) {
    if (this.#screen) throw new Error(`This ${this.#system} belongs to a screen already.`);
    this.#screen = screen.layers ? screen : refuse(`What uses ${this.#system}`, 'a Screen, not a bare Buffer', screen);
  }

  /** The clock of its screen, once it has one. */
  get clock(): Owner | null {
    return this.#screen?.agenda ?? null;
  }

  /** Oldest first. A change makes a new list, so a pass over this one is not disturbed. */
  get all(): readonly B[] {
    this.#list ??= Array.from(this.#bodies.values(), ({ body }) => body);
    return this.#list;
  }

  get(entity: Entity): B | undefined {
    return this.#bodies.get(entity)?.body;
  }

  /** Puts the entity in the screen if it is in none. With `drives`, the screen no longer applies its velocity. */
  add(entity: Entity, drives: boolean, make: () => B): B {
    const node = nodeFor('What gets a body', entity);
    const { screen } = this;
    if (drives) refuseSecondDriver(entity, PHYSICS);
    const body = make();
    if (!node.world && !node.parent) screen.add(entity);
    this.remove(entity);
    setDriven(entity, PHYSICS, drives);
    const scope = entity[lifetime];
    if (scope) this.#bodies.set(entity, { body, forget: scope.add(() => this.remove(entity)) });
    this.#list = null;
    return body;
  }

  remove(entity: Entity): void {
    const entry = this.#bodies.get(entity);
    if (!entry) return;
    this.#bodies.delete(entity);
    this.#list = null;
    entry.forget();
    setDriven(entity, PHYSICS, false);
    this.#onRemove(entry.body);
  }
}
