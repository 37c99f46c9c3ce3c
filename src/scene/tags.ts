import { refuse } from '../base/checks.js';
import type { EntityNode } from './entity-node.js';

/** An entity's tags. It keeps the screen's index up to date. */
export class Tags extends Set<string> {
  readonly #node: EntityNode;

  constructor(node: EntityNode) {
    super();
    this.#node = node;
  }

  add(tag: string): this {
    if (typeof tag !== 'string') refuse('A tag', 'a string', tag);
    this.#node.world?.retag(this.#node, tag, true);
    return super.add(tag);
  }

  delete(tag: string): boolean {
    this.#node.world?.retag(this.#node, tag, false);
    return super.delete(tag);
  }

  clear(): void {
    for (const tag of this) this.delete(tag);
  }
}
