/**
 * The page's side of `../rewrite.ts`.
 *
 * Each time that a module runs, it opens an `Evaluation`, reports its values and classes to it, and closes it. The `Module`
 * record outlasts them all, and keeps accessors for the top-level names of every version.
 *
 * The invariant: after `close`, each name means the same in every version, so that an old closure and new code agree.
 * - A value whose source and inputs are unchanged is kept. Any other is made again, and so are constants made from it.
 * - A class is superseded (see `classes.ts`), and `patched` tells the session to mend the live objects.
 * - A plain statement runs only the first time. If one changes, or a base class does, `unpatchable` restarts the page.
 */
import { Emitter } from '../../../time/emitter.js';
import {
  type AnyClass,
  beginLineage,
  constructorArguments,
  type ClassField,
  type Lineage,
  sameBase,
  spentChanges,
  supersede,
} from './classes.js';

type TopLevelAccessors = Record<string, [get: () => unknown, set: (value: unknown) => void]>;

interface Value {
  hash: string;
  value: unknown;
  inputs: unknown[];
  readInputs: (() => unknown[]) | null;
  make(): unknown;
}

interface Module {
  versions: TopLevelAccessors[];
  statements: string[];
  values: Map<string, Value>;
  classes: Map<string, Lineage>;
}

const modules = new Map<string, Module>();

export interface Patch {
  mend(object: object): void;
  /** The changed members that an object will not run again. */
  spent(object: object): string[];
}

export const hotEvents = new Emitter<{ patched: Patch; unpatchable: string }>();

function tryTo<T>(read: (() => T) | null | undefined): T | undefined {
  try {
    return read?.();
  } catch {
    // It is not initialised yet.
    return undefined;
  }
}

/** The newest value of every top-level name of the game's modules, or of one. */
export function topLevelNames(id?: string): Record<string, unknown> {
  const chosen = [...modules].filter(([each]) => id === undefined || each === id);
  return Object.fromEntries(
    chosen.flatMap(([, { versions }]) => Object.entries(versions.at(-1)!).map(([name, [get]]) => [name, tryTo(get)])),
  );
}

function assign({ versions }: Module, name: string, value: unknown): void {
  for (const bindings of versions) tryTo(() => bindings[name]?.[1](value));
}

/** Classes and functions are new objects each time, yet stand for the same thing. */
function differ(before: readonly unknown[], now: readonly unknown[]): boolean {
  return now.some((value, i) => typeof value !== 'function' && !Object.is(value, before[i]));
}

function refreshDerived(): void {
  for (let changed = true, rounds = 0; changed && rounds < 16; rounds++) {
    changed = false;
    for (const module of modules.values()) {
      for (const [name, entry] of module.values) {
        const inputs = tryTo(entry.readInputs) ?? [];
        if (!differ(entry.inputs, inputs)) continue;
        entry.value = entry.make();
        entry.inputs = inputs;
        assign(module, name, entry.value);
        changed = true;
      }
    }
  }
}

/** One evaluation of a module. */
export class Evaluation {
  /** The module's plain statements run only now. */
  readonly first: boolean;
  readonly #id: string;
  readonly #module: Module;
  readonly #bindings: TopLevelAccessors;
  readonly #variables: readonly string[];
  readonly #classes: [string, AnyClass, ClassField[]][] = [];

  constructor(id: string, bindings: TopLevelAccessors, variables: string[], statements: string[]) {
    this.first = !modules.has(id);
    if (this.first) modules.set(id, { versions: [bindings], statements, values: new Map(), classes: new Map() });
    this.#id = id;
    this.#module = modules.get(id)!;
    this.#bindings = bindings;
    this.#variables = variables;
    if (statements.join() !== this.#module.statements.join())
      this.#giveUp('a top-level statement changed, and those run only once');
  }

  value(name: string, hash: string, readInputs: Value['readInputs'], make: () => unknown): unknown {
    const { values, versions } = this.#module;
    const old = values.get(name);
    const inputs = tryTo(readInputs) ?? [];
    const kept = old?.hash === hash && !differ(old.inputs, inputs);
    let value: unknown;
    if (!kept) value = make();
    // A variable may have been assigned to since it was made.
    else if (this.#variables.includes(name)) value = tryTo(versions.at(-1)![name]?.[0]);
    else value = old.value;
    values.set(name, { hash, value, inputs, readInputs, make });
    return value;
  }

  /** Follows an assignment to a top-level variable, so that old closures and new code share it. */
  share<T>(result: T): T {
    if (this.#module.versions.length > 1)
      for (const name of this.#variables) tryTo(() => assign(this.#module, name, this.#bindings[name][0]()));
    return result;
  }

  constructed(object: object, args: IArguments): void {
    constructorArguments.set(object, [...args] as unknown[]);
  }

  defined(name: string, kind: AnyClass, fields: ClassField[]): void {
    if (this.#module.classes.has(name)) this.#classes.push([name, kind, fields]);
    else this.#module.classes.set(name, beginLineage(kind, fields));
  }

  close(): void {
    const module = this.#module;
    if (this.first) return;
    const changes = this.#classes.map(([name, kind, fields]) => ({
      kind,
      members: spentChanges(module.classes.get(name)!, kind, fields).map((member) => `${name}.${member}`),
    }));
    const mends = this.#classes.map(([name, kind, fields]) => {
      if (!sameBase(module.classes.get(name)!, kind)) this.#giveUp(`${name} extends another class now`);
      return supersede(module.classes.get(name)!, kind, fields);
    });
    module.versions.push(this.#bindings);
    for (const [name, [get]] of Object.entries(this.#bindings)) assign(module, name, get());
    refreshDerived();
    hotEvents.emit('patched', {
      mend: (object) => mends.forEach((mend) => mend(object)),
      spent: (object) => changes.flatMap(({ kind, members }) => (object instanceof kind ? members : [])),
    });
  }

  #giveUp(why: string): never {
    const reason = `${this.#id} cannot be changed in place: ${why}.`;
    hotEvents.emit('unpatchable', reason);
    throw new Error(`${reason} Restarting.`);
  }
}

export function openModule(
  id: string,
  bindings: TopLevelAccessors,
  variables: string[],
  statements: string[],
): Evaluation {
  return new Evaluation(id, bindings, variables, statements);
}
