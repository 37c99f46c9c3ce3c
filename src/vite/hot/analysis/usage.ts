/** Finds what a stretch of code reads and changes. */
import { isClass, isFunction, nameOf, partsOf, type Syntax } from '../../syntax.js';
import type { Link, Path, PieceFacts, Shape, Usage } from '../facts.js';
import type { Keys } from './keys.js';
import type { Scopes } from './scopes.js';

/** Methods that change what they are called on, by the custom of the language and of Tanager. */
const CHANGES =
  /^(push|unshift|pop|shift|splice|sort|reverse|fill|set|add|delete|clear|on|once|use|define|addEventListener)$/;
const CHANGES_FIRST_ARGUMENT = /^(assign|definePropert(y|ies)|setPrototypeOf|freeze|seal)$/;
const PAGE =
  /^(document|addEventListener|set(Interval|Timeout)|request\w+|customElements|\w*Worker|WebSocket|\w+Observer|AudioContext)$/;
const GLOBAL_OBJECT = /^(window|self|globalThis)$/;

/** `a.b.c`, as far as its keys are spelt out. */
interface Chain {
  keys: string[];
  /** The node that they end with. */
  end: Syntax;
}

export function isLiteral(node: Syntax): boolean {
  if (node.type === 'UnaryExpression') return isLiteral(node.argument);
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0;
  return node.type === 'Literal' && !('regex' in node);
}

export function isCall({ type }: Syntax): boolean {
  return type === 'CallExpression' || type === 'NewExpression' || type === 'TaggedTemplateExpression';
}

/** The keys that a member access or a pattern spells out. */
function propertiesIn(node: Syntax): string[] {
  if (node.type === 'ObjectPattern')
    return node.properties.flatMap(({ key, computed }) => (key && nameOf(key, computed)) ?? []);
  const name = node.type === 'MemberExpression' ? nameOf(node.property, node.computed) : null;
  return name === null ? [] : [name];
}

function defers({ type, callee, arguments: given }: Syntax): boolean {
  if (type !== 'CallExpression') return false;
  const name = callee.name ?? callee.property?.name ?? '';
  const event = given[0]?.type === 'Literal' ? nameOf(given[0]) : null;
  return (
    /^(then|queueMicrotask|setTimeout)$/.test(name) ||
    (name === 'addEventListener' && /^(load|DOMContentLoaded)$/.test(event ?? ''))
  );
}

function withoutRepeats(paths: readonly Path[]): Path[] {
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()];
}

export class Usages {
  readonly #scopes: Scopes;
  readonly #keys: Keys;
  readonly #origins: ReadonlyMap<string, Link>;
  readonly #topLevelClasses: ReadonlyMap<Syntax, string>;

  constructor(scopes: Scopes, keys: Keys, origins: ReadonlyMap<string, Link>, classes: ReadonlyMap<Syntax, string>) {
    this.#scopes = scopes;
    this.#keys = keys;
    this.#origins = origins;
    this.#topLevelClasses = classes;
  }

  /** The nodes that run when this one does. For a function, those that run when it is called. */
  eagerParts(node: Syntax): Syntax[] {
    const isLater = (part: Syntax): boolean => isFunction(part) || (part.type === 'PropertyDefinition' && !part.static);
    return partsOf(node, isLater);
  }

  /** The top-level class that this name or `this` stands for, inside that class. */
  ownClassOf(node: Syntax): Syntax | null {
    if (node.type === 'Identifier') {
      const { place, declaration } = this.#scopes.meaningOf(node) ?? {};
      return place === 'class' && this.#topLevelClasses.has(declaration!) ? declaration! : null;
    }
    if (node.type !== 'ThisExpression') return null;
    const ancestors = this.#scopes.ancestorsOf(node);
    const binder = ancestors.find(({ type }) => /^(Function\w+|PropertyDefinition|StaticBlock)$/.test(type));
    const isStatic = binder?.static || binder?.type === 'StaticBlock';
    const owner = isStatic ? ancestors.slice(ancestors.indexOf(binder)).find(isClass)! : null;
    return owner && this.#topLevelClasses.has(owner) ? owner : null;
  }

  /** The top-level name that a node stands for. */
  topLevelName(node: Syntax): string | null {
    if (this.#scopes.meaningOf(node)?.place === 'module') return node.name;
    const owner = this.ownClassOf(node);
    return owner && this.#topLevelClasses.get(owner)!;
  }

  /** The whole path of `a.b.c`, if it begins with a top-level name. */
  pathOf(node: Syntax): Path | null {
    if (node.type !== 'MemberExpression') {
      const name = this.topLevelName(node);
      return name === null ? null : [name];
    }
    const key = nameOf(node.property, node.computed);
    const before = this.pathOf(node.object);
    return before && key !== null ? [...before, key] : null;
  }

  readsIn(parts: readonly Syntax[]): Path[] {
    return withoutRepeats(parts.filter((part) => this.topLevelName(part)).map((part) => this.#readAt(part)));
  }

  /** Of some code and the functions inside it. */
  deepUsage(nodes: readonly Syntax[]): Usage {
    return { key: this.#keys.ofAll(nodes), reads: this.readsIn(nodes.flatMap((node) => partsOf(node))) };
  }

  /** `parts` are the nodes that run. */
  piece(parts: readonly Syntax[], key: string, label: string): PieceFacts {
    const placed = (place: string): Syntax[] => parts.filter((part) => this.#scopes.meaningOf(part)?.place === place);
    const changed = parts.filter((part) => this.topLevelName(part) && this.isChanged(part));
    const homes = placed('local')
      .filter((part) => this.isChanged(part))
      .map((part) => this.#scopes.meaningOf(part)!.home!);
    const members = parts.filter(({ type }) => type === 'ThisExpression').flatMap((part) => this.#takenFrom(part));
    return {
      key,
      label,
      reads: this.readsIn(parts),
      writes: this.readsIn(changed),
      members: [...new Set(members)],
      properties: [...new Set(parts.flatMap(propertiesIn))],
      defers: parts.some(defers),
      keepsStateIn: [...new Set(homes)]
        .filter((home) => isFunction(home) && home !== parts[0])
        .map((home) => this.#keys.of(home)),
      touchesPage: placed('global').some((part) => this.#touchesPage(part)),
      startsGame: parts.some((part) => part.type === 'NewExpression' && this.#isGame(part.callee)),
      isAsync: parts[0]?.async === true || parts.some((part) => part.await),
    };
  }

  shapeOf(node: Syntax): Shape {
    const entries = this.#entriesOf(node);
    if (entries) {
      const computed = entries.filter(([, value]) => !isLiteral(value));
      return { parts: computed.map(([key, value]) => [key, this.shapeOf(value)]) };
    }
    const parts = isFunction(node) ? [] : this.eagerParts(node);
    const calls = parts.some(isCall);
    // What it calls may call its callbacks.
    return { usage: { key: this.#keys.of(node), reads: this.readsIn(calls ? partsOf(node) : parts) }, calls };
  }

  /** Whether this name, or something reached from it, is assigned to or changed by a method here. */
  isChanged(name: Syntax): boolean {
    if (this.#scopes.meaningOf(name)?.isWrite) return true;
    let end = name;
    while (this.#scopes.parentOf(end).object === end) end = this.#scopes.parentOf(end);
    const user = this.#scopes.parentOf(end);
    const methodOf = (callee: Syntax): string => (callee.property && nameOf(callee.property, callee.computed)) ?? '';
    if (user.type === 'AssignmentExpression') return user.left === end;
    if (user.type !== 'CallExpression') return user.type === 'UpdateExpression' || user.operator === 'delete';
    if (user.callee === end) return CHANGES.test(methodOf(end));
    return user.arguments[0] === end && CHANGES_FIRST_ARGUMENT.test(methodOf(user.callee));
  }

  /** The keys that are read straight from a value, by a dot or by a pattern. */
  #takenFrom(value: Syntax): string[] {
    const user = this.#scopes.parentOf(value);
    if (user.init === value) return propertiesIn(user.id!);
    return user.object === value ? propertiesIn(user) : [];
  }

  #chainFrom(start: Syntax): Chain {
    const keys: string[] = [];
    let end = start;
    for (;;) {
      const above = this.#scopes.parentOf(end);
      const key = above.object === end ? nameOf(above.property, above.computed) : null;
      if (key === null) return { keys, end };
      keys.push(key);
      end = above;
    }
  }

  #readAt(node: Syntax): Path {
    const name = this.topLevelName(node)!;
    const { keys, end } = this.#chainFrom(node);
    const user = this.#scopes.parentOf(end);
    const isConstructed = user.type === 'NewExpression' && user.callee === end;
    const isCompared = user.operator === 'instanceof' && user.right === end;
    // These depend on which class it is, and not on its statics.
    if (isConstructed || isCompared || user.superClass === end) return [name, ...keys, 'prototype'];
    // A method can read all of its object. A module's function cannot.
    const isModuleMember = keys.length === 1 && this.#origins.get(name)?.name === '*';
    const isMethod = user.callee === end && !isModuleMember;
    return [name, ...(isMethod ? keys.slice(0, -1) : keys)];
  }

  #touchesPage(global: Syntax): boolean {
    const isGlobalObject = GLOBAL_OBJECT.test(global.name);
    const name = isGlobalObject ? this.#chainFrom(global).keys[0] : global.name;
    // `Object.assign(a, b)` changes `a`, and `Reflect.set` is no method of a collection.
    return PAGE.test(name ?? '') || (global.name !== 'Reflect' && this.isChanged(global));
  }

  #isGame(callee: Syntax): boolean {
    const [name, key] = this.pathOf(callee) ?? [];
    const origin = this.#origins.get(name);
    return origin?.from === 'tanager' && (key ?? origin.name) === 'Game';
  }

  /** For an object or array that is written out, the keys that are sure to get the values beside them. */
  #entriesOf(node: Syntax): [string, Syntax][] | null {
    if (node.type === 'ArrayExpression') {
      const spread = node.elements.findIndex((element) => element?.type === 'SpreadElement');
      const certain = spread < 0 ? node.elements : node.elements.slice(0, spread);
      return certain.flatMap((element, i): [string, Syntax][] => (element ? [[String(i), element]] : []));
    }
    if (node.type !== 'ObjectExpression') return null;
    const keys = node.properties.map(({ key, computed }) => (key ? nameOf(key, computed) : null));
    if (keys.includes('__proto__')) return null;
    const entries = node.properties.map(({ value }, i): [string, Syntax] => [keys[i]!, value!]);
    return entries.slice(keys.lastIndexOf(null) + 1);
  }
}
