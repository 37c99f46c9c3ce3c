import { messageOf } from '../../../base/checks.js';
import { Emitter } from '../../../time/emitter.js';
import type { Link, Path } from '../facts.js';
import { HotModule } from './hot-module.js';
import { Linker, type Target } from './links.js';
import { isObject } from './made.js';
import { Restart, Unfinished } from './restart.js';
import type { Piece } from './tracing.js';
import { Update } from './update.js';
import { type Opening, Version, type VersionListener } from './version.js';

export interface ProgramEvents {
  updated: Update;
  /** The page must restart, for this reason. */
  restart: string;
  /** The edits wait until another file is saved, as this says. */
  unfinished: string;
  /** A new version of this module could not be loaded. */
  failed: Version;
  /** Code from before an edit has been called. */
  outdatedRan: Piece;
}

/** All the game's modules that are in one page. docs/architecture.md has the overview. */
export class Program {
  readonly events = new Emitter<ProgramEvents>();
  readonly modules = new Map<string, HotModule>();
  /** Exports that code outside the program has read, once and for all. */
  readonly pinned: { link: Link; keys: Path }[] = [];
  /** Gives the objects that an edit of a class may concern. */
  findLiveObjects: () => object[] = () => [];
  /** The new versions that have been evaluated and not yet applied. */
  #arrived: Version[] = [];
  /** Those that wait for the rest of a change to be saved. */
  #held: Version[] = [];
  #isRestarting = false;

  readonly #listener: VersionListener = {
    closed: (version) => this.#noteClosed(version),
    failed: (version) => this.events.emit('failed', version),
    outdatedRan: (piece) => this.events.emit('outdatedRan', piece),
  };

  open(opening: Opening): Version {
    const { id } = opening.facts;
    const known = this.modules.get(id);
    // A new module runs at once, and may use what the versions before it have added.
    if (!known) this.#applyArrived();
    const isTooEarly =
      !known && opening.facts.sources.some((source) => this.#held.some(({ facts }) => facts.id === source.id));
    if (isTooEarly) this.#restart(`${id} was loaded in the middle of a change to what it imports.`);
    const module = known ?? new HotModule(id);
    const version = new Version(module, opening, this.#listener);
    if (known) return version;
    module.current = version;
    module.versions.push(version);
    this.modules.set(id, module);
    return version;
  }

  /** Makes again the values that have waited for the screen to restart. */
  applyWaiting(): void {
    this.#update((update) => update.applyWaiting());
  }

  /** The changes that values wait to follow. */
  get waiting(): string[] {
    return [...this.modules.values()].flatMap(({ current }) => current.units.flatMap(({ waitsFor }) => waitsFor ?? []));
  }

  /** As a fresh start would run them. */
  inOrder(): HotModule[] {
    const ordered: HotModule[] = [];
    const seen = new Set<HotModule>();
    const visit = (module: HotModule | undefined): void => {
      if (!module || seen.has(module)) return;
      seen.add(module);
      for (const { id } of module.facts.sources) visit(this.modules.get(id));
      ordered.push(module);
    };
    // A module is opened after those that it imports, so the last is where the page came in.
    for (const module of [...this.modules.values()].reverse()) visit(module);
    return ordered;
  }

  /** The modules that would be loaded if this version were in force. */
  loadedWith(version: Version): Set<HotModule> {
    const sourcesOf = (module: HotModule): HotModule[] =>
      (module === version.module ? version : module).facts.sources.flatMap(({ id }) => this.modules.get(id) ?? []);
    const all = [...this.modules.values()];
    const everImported = new Set(
      all.flatMap(({ versions }) => versions.flatMap(({ facts }) => facts.sources.map(({ id }) => id))),
    );
    const loaded = new Set([version.module, ...all.filter(({ id }) => !everImported.has(id))]);
    for (const module of loaded) for (const source of sourcesOf(module)) loaded.add(source);
    return loaded;
  }

  resolve(moduleId: string, path: Path): Target[] {
    return this.#linker().resolve(moduleId, path);
  }

  follow(link: Link, keys: Path = []): Target[] {
    return this.#linker().follow(link, keys);
  }

  /** What a module exports under a name, in its newest version. */
  exportOf(from: string, name: string): unknown {
    const [target] = this.follow({ from, name });
    return target && this.valueAt(target);
  }

  usedExports(leftOut: readonly HotModule[]): Link[] {
    const linker = this.#linker();
    for (const { id, current } of [...this.modules.values()].filter((module) => !leftOut.includes(module)))
      for (const { reads } of current.pieces) for (const path of reads) linker.resolve(id, path);
    for (const { link, keys } of this.pinned) linker.follow(link, keys);
    return linker.asked;
  }

  /** The top-level names whose values pass a test. */
  namesOf(test: (value: unknown) => boolean): Target[] {
    return [...this.modules.values()].flatMap((module) =>
      Object.keys(module.current.bindings)
        .filter((name) => test(module.read(name)))
        .map((name) => ({ id: module.id, path: [name] })),
    );
  }

  /** It stops at a getter, which is not called. */
  valueAt({ id, path: [name, ...keys] }: Target): unknown {
    let value = this.modules.get(id)?.read(name);
    for (const key of keys) {
      const descriptor = isObject(value) ? Reflect.getOwnPropertyDescriptor(value, key) : undefined;
      if (!descriptor || !('value' in descriptor)) break;
      value = descriptor.value;
    }
    return value;
  }

  /** The pieces of the top-level functions that code with these reads might call, and of what has these labels. */
  reach(
    moduleId: string,
    reads: readonly Path[],
    labels: readonly string[] = [],
    also: Iterable<Piece> = [],
  ): Set<Piece> {
    const reached = new Set<Piece>();
    const addLabelled = (id: string, label: string): void => {
      for (const piece of [...(this.modules.get(id)?.current.pieces ?? []), ...also])
        if (piece.label === label && piece.moduleId === id) reached.add(piece);
    };
    const addCalled = (id: string, paths: readonly Path[]): void => {
      for (const target of paths.flatMap((path) => this.resolve(id, path))) {
        const units = this.modules.get(target.id)?.current.units ?? [];
        const called = units.find((unit) => unit.is('function') && unit.facts.name === target.path[0]);
        if (called) addLabelled(target.id, called.piece.label);
      }
    };
    for (const label of labels) addLabelled(moduleId, label);
    addCalled(moduleId, reads);
    for (const piece of reached) addCalled(piece.moduleId, piece.reads);
    return reached;
  }

  /** An object through which every top-level name can be read and set. Of two with one name, it has the later module's. */
  topLevelNames(): Record<string, unknown> {
    const names = {};
    for (const module of this.modules.values()) {
      for (const name of Object.keys(module.current.bindings)) {
        const [get, set] = [(): unknown => module.read(name), (value: unknown): void => module.write(name, value)];
        Object.defineProperty(names, name, { get, set, enumerable: true, configurable: true });
      }
    }
    return names;
  }

  #noteClosed(version: Version): void {
    const { module } = version;
    if (version === module.versions[0]) {
      module.hasRun = true;
      return;
    }
    module.join(version);
    // In an import cycle, what this one imports may be yet to run. So all that one save brings are applied together.
    this.#arrived.push(version);
    setTimeout(() => this.#applyArrived());
  }

  #applyArrived(): void {
    if (this.#arrived.length === 0) return;
    const versions = [...this.#held, ...this.#arrived];
    this.#arrived = [];
    this.#held = [];
    try {
      this.#update((update) => update.applyVersions(versions));
    } catch (error) {
      if (!(error instanceof Unfinished)) throw error;
      this.#held = versions;
      this.events.emit('unfinished', error.message);
    }
  }

  #restart(reason: string): void {
    this.#isRestarting = true;
    this.events.emit('restart', reason);
  }

  #linker(): Linker {
    return new Linker((id) => this.modules.get(id)?.facts);
  }

  #update(apply: (update: Update) => void): void {
    if (this.#isRestarting) return;
    const update = new Update(this);
    try {
      apply(update);
    } catch (error) {
      if (error instanceof Unfinished) throw error;
      // After any other error the edit is half made, which is no state to go on in.
      return this.#restart(
        error instanceof Restart ? error.message : `the edit could not be applied (${messageOf(error)}).`,
      );
    }
    this.events.emit('updated', update);
  }
}
