import { labelOf, type ModuleFacts, type Path, type PieceFacts, type StaticUnit, type ValueUnit } from '../facts.js';
import { HotCallable } from './callables.js';
import { HotClass } from './hot-class.js';
import type { Made } from './made.js';
import type { Piece } from './tracing.js';
import type { Unit } from './unit.js';
import type { Version } from './version.js';

/** A top-level name or a static field. */
export interface Place {
  path: Path;
  /** Its key in the result of its unit. */
  key: string;
  read(): unknown;
  write(value: unknown): void;
}

function idOf({ label, callable, key }: PieceFacts): string {
  return `${label} ${callable?.id} ${key}`;
}

function entryOf<T>(map: Map<string, T>, key: string, make: () => T): T {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

/**
 * A module, through all its edits. Each version has its own top-level variables, and old closures go on using theirs.
 * The invariant: a name has the same value in every version that has run.
 */
export class HotModule {
  readonly id: string;
  /** Those that have run to their end, and the first from its start. */
  readonly versions: Version[] = [];
  /** The version whose code is in force. A later one with the same text does not replace it. */
  current!: Version;
  /** Its first version has run to its end. */
  hasRun = false;
  /** What the initialiser of each place last made, by its path. */
  readonly made = new Map<string, Made>();
  readonly #pieces = new Map<string, Piece>();
  readonly #callables = new Map<string, HotCallable>();
  readonly #classes = new Map<string, HotClass>();

  constructor(id: string) {
    this.id = id;
  }

  get facts(): ModuleFacts {
    return this.current.facts;
  }

  pieceFor(facts: PieceFacts): Piece {
    return entryOf(this.#pieces, idOf(facts), () => ({ ...facts, moduleId: this.id, isOutdated: false, running: 0 }));
  }

  has(piece: Piece): boolean {
    return this.#pieces.get(idOf(piece)) === piece;
  }

  callable(id: string): HotCallable {
    return entryOf(this.#callables, id, () => new HotCallable());
  }

  hotClass(name: string): HotClass {
    return entryOf(this.#classes, name, () => new HotClass());
  }

  /** So that a later function or class of this name begins afresh. */
  forget(name: string, type: 'function' | 'class'): void {
    for (const [id, callable] of this.#callables) if (id === name || id.startsWith(`${name} `)) callable.visible = null;
    for (const path of this.made.keys()) if (path === name || path.startsWith(`${name},`)) this.made.delete(path);
    if (type === 'class') this.#classes.delete(name);
  }

  /** Undefined if the name is not initialised yet. */
  read(name: string): unknown {
    try {
      return this.current.bindings[name];
    } catch {
      return undefined;
    }
  }

  write(name: string, value: unknown): void {
    for (const { bindings } of this.versions) if (Object.hasOwn(bindings, name)) bindings[name] = value;
  }

  /** Gives a later version the values that its names have now. */
  join(version: Version): void {
    for (const name of Object.keys(version.bindings))
      if (Object.hasOwn(this.current.bindings, name)) version.bindings[name] = this.read(name);
    this.versions.push(version);
  }

  placesOf({ facts }: Unit<ValueUnit | StaticUnit>): Place[] {
    if (facts.type === 'value')
      return facts.names.map((name) => ({
        path: [name],
        key: labelOf(name),
        read: () => this.read(name),
        write: (value) => this.write(name, value),
      }));
    const { owner, member } = facts;
    const hotClass = this.hotClass(owner);
    return [
      {
        path: [owner, member.name],
        key: member.name,
        read: () => hotClass.getField(member, hotClass.identity),
        write: (value) => hotClass.setField(member, hotClass.identity, value),
      },
    ];
  }
}
