/**
 * What a `Timeline` cannot read from an entity's fields. Whoever changes such a thing leaves a function here that puts it
 * back as it is now. A timeline keeps the function that was here at each tick, and calls it after a rewind to that tick.
 */
import type { Entity } from './entity.js';

export type Mementos = Readonly<Partial<Record<'text' | 'move', () => void>>>;

export const mementos = /* @__PURE__ */ new WeakMap<Entity, Mementos>();

export function leaveMemento(entity: Entity, kind: keyof Mementos, restore: (() => void) | undefined): void {
  mementos.set(entity, { ...mementos.get(entity), [kind]: restore });
}
