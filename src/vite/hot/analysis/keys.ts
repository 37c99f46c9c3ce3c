import { createHash } from 'node:crypto';
import { isFunction, type Syntax } from '../../syntax.js';
import type { Link } from '../facts.js';
import type { Scopes } from './scopes.js';

const LAYOUT = new Set(['start', 'end', 'range', 'raw', 'shorthand']);

export function hashOf(text: string): string {
  return createHash('sha1').update(text).digest('base64url').slice(0, 12);
}

/** Gives code a short key that follows its syntax tree, and where its top-level names come from. */
export class Keys {
  readonly #scopes: Scopes;
  readonly #origins: ReadonlyMap<string, Link>;
  readonly #known = new Map<Syntax, string>();

  constructor(scopes: Scopes, origins: ReadonlyMap<string, Link>) {
    this.#scopes = scopes;
    this.#origins = origins;
  }

  of(node: Syntax): string {
    if (!this.#known.has(node)) this.#known.set(node, hashOf(this.#spellNode(node)));
    return this.#known.get(node)!;
  }

  ofAll(nodes: readonly Syntax[]): string {
    return hashOf(nodes.map((node) => this.of(node)).join());
  }

  #spellNode(node: Syntax): string {
    const fields = Object.entries(node).filter(([name]) => !LAYOUT.has(name));
    const isTopLevel = this.#scopes.meaningOf(node)?.place === 'module';
    const origin = isTopLevel ? JSON.stringify(this.#origins.get(node.name) ?? 'here') : '';
    return `{${fields.map(([, value]) => this.#spell(value)).join()}${origin}}`;
  }

  #spell(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value !== 'object' || value === null) return String(value);
    if (Array.isArray(value)) return `[${value.map((item) => this.#spell(item)).join()}]`;
    // The text of a template, or the pattern of a regular expression.
    if (!('type' in value)) return JSON.stringify(value);
    const node = value as Syntax;
    return isFunction(node) ? this.of(node) : this.#spellNode(node);
  }
}
