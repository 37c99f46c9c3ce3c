import { DEFAULT_EXPORT, type ClassUnit, type ModuleFacts } from '../facts.js';
import { type AnyFunction, canPass, type HotCallable } from './callables.js';
import { noteArguments } from './given-arguments.js';
import { type Definition, fieldMakers, type HotClass } from './hot-class.js';
import type { HotModule } from './hot-module.js';
import { isObject, remember } from './made.js';
import { privateNameOf } from './private-names.js';
import {
  type AnyClass,
  currentTrace,
  enter,
  leave,
  type Piece,
  Setup,
  setupOf,
  traceForHook,
  traceForResults,
} from './tracing.js';
import { type Result, Unit } from './unit.js';

/** What the rewritten module hands over as it opens. */
export interface Opening {
  facts: ModuleFacts;
  url: string;
  /** Accessors for its top-level names. */
  bindings: Record<string, unknown>;
  /** Accessors through which its own code assigns to them. */
  variables: object;
  /** For each of `facts.sources`, the whole module. */
  sources: (Record<string, unknown> | null)[];
}

export interface VersionListener {
  closed(version: Version): void;
  /** The next version could not be loaded. */
  failed(version: Version): void;
  outdatedRan(piece: Piece): void;
}

/** Those of the constructors that are running, the innermost last. */
const runningArguments: IArguments[] = [];

/**
 * One evaluation of a module, and all that its rewritten code calls. Numbers are places in `facts.units` and `facts.pieces`.
 *
 * The first version does its top level as it goes. A later one runs none of the game's code: it hands over its units and
 * closes, and soon after an `Update` decides what to run.
 */
export class Version {
  readonly module: HotModule;
  readonly facts: ModuleFacts;
  readonly url: string;
  readonly bindings: Opening['bindings'];
  readonly variables: object;
  readonly sources: Opening['sources'];
  readonly pieces: Piece[];
  readonly units: Unit[];
  readonly fieldMakers = fieldMakers;
  /** A unit is made as soon as it is handed over. That holds in the first version, and inside a new class. */
  runsAtOnce: boolean;
  /** What the class that was last evaluated again came to. */
  redefined: Definition | null = null;
  readonly #listener: VersionListener;
  readonly #callables: (HotCallable | undefined)[];
  readonly #classes: (HotClass | undefined)[];
  readonly #computedKeys = new Map<number, Map<string, PropertyKey>>();

  constructor(module: HotModule, opening: Opening, listener: VersionListener) {
    const { facts } = opening;
    this.module = module;
    this.facts = facts;
    this.url = opening.url;
    this.bindings = opening.bindings;
    this.variables = opening.variables;
    this.sources = opening.sources;
    this.#listener = listener;
    this.runsAtOnce = module.versions.length === 0;
    this.pieces = facts.pieces.map((piece) => module.pieceFor(piece));
    this.units = facts.units.map((unit) => new Unit(unit, this.pieces[unit.piece]));
    this.#callables = facts.pieces.map(({ callable }) => callable && module.callable(callable.id));
    this.#classes = facts.units.map((unit) => (unit.type === 'class' ? module.hotClass(unit.name) : undefined));
    // These are the functions that are declared, which are there before any code has run.
    for (const unit of this.units)
      if (unit.is('function') && unit.facts.isHoisted) this.#takeDeclared(unit, unit.facts.name);
  }

  callableAt(piece: number): HotCallable {
    return this.#callables[piece]!;
  }

  /** The whole of a module that it takes names from. */
  sourceOf(id: string): Record<string, unknown> | null {
    return this.sources.find((source, i) => source && this.facts.sources[i].id === id) ?? null;
  }

  /** Makes a function of this version the newest. Returns whether it must take the old one's place. */
  renewCallable(piece: number, run: AnyFunction): boolean {
    return this.callableAt(piece).renew({ run, piece: this.pieces[piece], version: this });
  }

  // What the top level calls.

  /** Vite calls this with the next version, or with nothing if that could not be loaded. */
  readonly accept = (next: unknown): void => {
    if (!next) this.#listener.failed(this);
  };

  value(index: number, make: () => Result): Result {
    const unit = this.units[index];
    unit.make = make;
    // A class cannot be evaluated without its base.
    if (unit.is('base')) return unit.result ?? unit.run();
    if (!this.runsAtOnce) return {};
    const result = unit.run();
    if (unit.is('function')) this.renewCallable(unit.facts.piece, Object.values(result)[0] as AnyFunction);
    if (unit.is('value') || unit.is('static'))
      for (const { path, key } of this.module.placesOf(unit))
        this.module.made.set(path.join(), remember(result[key], unit.facts.shape));
    return result;
  }

  /** Returns whether it is to run. If so, `done` follows. */
  statement(index: number): boolean {
    if (!this.runsAtOnce) return false;
    const unit = this.units[index];
    unit.trace = unit.newTrace();
    enter(unit.trace);
    return true;
  }

  /** A statement has ended, or is about to await this. */
  done<T>(value?: T): T | undefined {
    leave();
    return value;
  }

  /** A statement has awaited this. */
  resume<T>(index: number, value: T): T {
    enter(this.units[index].trace!);
    return value;
  }

  close(): void {
    this.#listener.closed(this);
  }

  // What names call.

  share(name: string, value: unknown): void {
    if (this.module.versions.length > 1) this.module.write(name, value);
  }

  refuseAssignment(): never {
    throw new TypeError('Assignment to constant variable.');
  }

  /** An import of data, as the newest version that has it sees it. */
  imported(local: string): unknown {
    const { from, name } = this.facts.imports[local];
    const source = this.module.versions.at(-1)!.sourceOf(from) ?? this.sourceOf(from)!;
    return name === '*' ? source : source[name];
  }

  // What functions call.

  /** Returns whether the call is to be passed on to `newer`. */
  runs(index: number): boolean {
    const piece = this.pieces[index];
    const newest = this.#callables[index]?.newest;
    if (newest && newest.version !== this && canPass(piece.callable!, newest.piece.callable!)) return true;
    currentTrace()?.pieces.add(piece);
    if (piece.isOutdated) this.#listener.outdatedRan(piece);
    return false;
  }

  newer(index: number): AnyFunction {
    return this.#callables[index]!.newest!.run;
  }

  begins(index: number): void {
    this.pieces[index].running++;
  }

  ends(index: number): void {
    this.pieces[index].running--;
  }

  /** For a `start` or `load`. If it can wait, `ends` follows, and otherwise `endsSetup`. */
  beginsSetup(index: number, object: unknown, canWait: boolean): void {
    const trace = traceForHook(object);
    trace.pieces.add(this.pieces[index]);
    if (canWait) this.begins(index);
    else enter(trace);
  }

  /** For a function that keeps its results. `endsSetup` follows. */
  beginsLookup(index: number, holder: unknown): void {
    const trace = traceForResults(this.pieces[index], holder);
    trace.pieces.add(this.pieces[index]);
    enter(trace);
  }

  endsSetup(): void {
    leave();
  }

  // What classes call. A class inside a function has no unit, and gives -1.

  computedKey(index: number, name: string, value: unknown): PropertyKey {
    const key = typeof value === 'symbol' ? value : String(value);
    if (!this.#computedKeys.has(index)) this.#computedKeys.set(index, new Map());
    this.#computedKeys.get(index)!.set(name, key);
    return key;
  }

  /** Returns the class that stands for all versions of this one. */
  defined(index: number, kind: AnyClass): AnyClass {
    const hotClass = this.#classes[index]!;
    const facts = this.facts.units[index] as ClassUnit;
    const definition = hotClass.read({
      kind,
      facts,
      version: this,
      computedKeys: this.#computedKeys.get(index) ?? new Map(),
    });
    if (this.runsAtOnce) {
      hotClass.begin(definition);
      for (const [i, { piece }] of facts.methods.entries()) this.renewCallable(piece, definition.methods[i]);
    } else {
      this.redefined = definition;
    }
    return hotClass.identity;
  }

  isReplaced(index: number): boolean {
    if (index < 0) return false;
    const { maker, newest } = this.#classes[index]!;
    return maker.version !== this && newest.version !== this;
  }

  construct(index: number, given: IArguments, kind: AnyClass): object {
    return Reflect.construct(this.#classes[index]!.maker.kind, given, kind);
  }

  beginsConstructor(index: number, piece: number, kind: AnyClass, given: IArguments): void {
    if (index >= 0) this.#classes[index]!.wasConstructed = true;
    enter(setupOf(kind));
    runningArguments.push(given);
    if (piece >= 0) this.runs(piece);
  }

  endsConstructor(): void {
    runningArguments.pop();
    leave();
  }

  /** Comes before the class's fields. */
  made(index: number, object: object, hasPrivateMethods: boolean): void {
    if (hasPrivateMethods) this.#classes[index]!.brand.add(object);
    const trace = currentTrace();
    const isBuffer = trace instanceof Setup && trace.isBuffer && trace.kind === object.constructor;
    if (isBuffer) noteArguments(object, Array.from(runningArguments.at(-1)!));
  }

  field(index: number, piece: number, object: object, make: () => unknown): unknown {
    // The fields of a class with no base come before its constructor can pass the call on.
    if (this.isReplaced(index)) return undefined;
    enter(setupOf(object.constructor as AnyClass));
    try {
      this.runs(piece);
      return make();
    } finally {
      leave();
    }
  }

  privateSymbol(owner: string, name: string): symbol {
    return this.module.hotClass(owner).privateName(name).symbol;
  }

  setPrivate(symbol: symbol, object: object, value: unknown): void {
    privateNameOf(symbol).define(object, value);
  }

  hasPrivate(symbol: symbol, object: unknown): boolean {
    const name = privateNameOf(symbol);
    if (isObject(object)) return name.isOn(object);
    throw new TypeError(`Cannot use 'in' operator to search for '${symbol.description}' in ${String(object)}`);
  }

  #takeDeclared(unit: Unit, name: string): void {
    const run = this.bindings[name] as AnyFunction;
    if (name === DEFAULT_EXPORT) Reflect.defineProperty(run, 'name', { value: 'default' });
    this.value(this.units.indexOf(unit), () => ({ [name]: run }));
  }
}
