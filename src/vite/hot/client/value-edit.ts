/** Brings a top-level value or a static field up to date. */
import { Buffer, Entity, palette } from '../../../index.js';
import { nodeOf } from '../../../scene/entity-node.js';
import type { Path, StaticUnit, ValueUnit } from '../facts.js';
import type { Changes } from './changes.js';
import { changedSince, effectOf, watchReach } from './effects.js';
import type { HotModule, Place } from './hot-module.js';
import { isObject, remember } from './made.js';
import { merge, type MergeContext } from './merge.js';
import type { Program } from './program.js';
import { reachableFrom } from './reachable.js';
import { restartFor } from './restart.js';
import type { Result, Unit } from './unit.js';

export class ValueEdit {
  readonly #program: Program;
  readonly #module: HotModule;
  readonly #unit: Unit<ValueUnit | StaticUnit>;
  readonly #changes: Changes;
  readonly #places: Place[];

  constructor(program: Program, module: HotModule, unit: Unit<ValueUnit | StaticUnit>, changes: Changes) {
    this.#program = program;
    this.#module = module;
    this.#unit = unit;
    this.#changes = changes;
    this.#places = module.placesOf(unit);
  }

  /** Whether it must be made again now. One that had better wait for the restart key is marked so. */
  isDue(screenRestarts: boolean): boolean {
    const unit = this.#unit;
    const { trace } = unit;
    const isEdited = !trace?.pieces.has(unit.piece);
    if (unit.hasFailed || (screenRestarts && unit.waitsFor)) return true;
    if (isEdited && !this.#isOnScreen()) return true;
    if (isEdited) {
      unit.waitsFor = unit.piece.label;
      return false;
    }
    const cause = this.#changes.inTrace(trace!) ?? this.#changes.inBuilt(trace!, true);
    if (!this.#mayBeInPlay()) return (cause ?? this.#changes.inMembersOfBuilt(trace!)) !== null;
    if (screenRestarts) return cause !== null;
    unit.waitsFor ??= cause;
    return false;
  }

  /** If its code throws, it keeps what it had. */
  remake(): void {
    const unit = this.#unit;
    const context = this.#mergeContext();
    this.#refuseEffects();
    const late = changedSince(this.#program, unit);
    if (late) this.#refuse(`reads ${late}, which later top-level code changes`);
    const hasChangedMore = watchReach(this.#program, unit);
    const result = this.#run();
    this.#refuseEffects();
    if (hasChangedMore()) this.#refuse('changes something that it is given');
    for (const place of this.#places) {
      const id = place.path.join();
      const old = unit.isOutdatedCache ? undefined : this.#module.made.get(id);
      const { made, isNew } = merge(
        old,
        remember(result[place.key], unit.facts.shape),
        place.read(),
        place.path,
        context,
      );
      this.#module.made.set(id, made);
      if (isNew) place.write(made.value);
    }
    unit.waitsFor = null;
    unit.isOutdatedCache = false;
  }

  #isOnScreen(): boolean {
    const isShown = (value: unknown): boolean =>
      value instanceof Entity ? Boolean(value[nodeOf].world) : value instanceof Buffer && value.started;
    return this.#places.some((place) => isShown(place.read()));
  }

  /** All that the other top-level names lead to, and the data that was imported. */
  #findShared(): Set<unknown> {
    const own = this.#places.map(({ path }) => path.join());
    const others = [...this.#program.modules.values()].flatMap((module) =>
      [...module.made].filter(([id]) => module !== this.#module || !own.includes(id)).map(([, { value }]) => value),
    );
    const versions = [...this.#program.modules.values()].flatMap((module) => module.versions);
    const imported = versions.flatMap(({ sources, facts }) => sources.filter((_, i) => facts.sources[i].isData));
    // Through a class or a screen the search would come back to this very value.
    const isData = (object: object): boolean =>
      typeof object !== 'function' && !(object instanceof Buffer || object instanceof Entity);
    return new Set(reachableFrom([...others, ...imported, palette], isData));
  }

  /** The running screen may hold it, and would be left with the old one. */
  #mayBeInPlay(): boolean {
    const values = this.#places.map((place) => place.read()).filter(isObject);
    const isPlaced = values.some((value) => value instanceof Entity || value instanceof Buffer);
    return isPlaced || (values.length > 0 && this.#unit.trace!.built.size > 0);
  }

  /** As on a fresh start, its own names are empty while it runs. The code of an enum depends on that. */
  #run(): Result {
    const unit = this.#unit;
    const { bindings } = this.#module.current;
    const names = unit.is('value') ? unit.facts.names : [];
    const values = names.map((name) => bindings[name]);
    for (const name of names) bindings[name] = undefined;
    try {
      return unit.run();
    } finally {
      for (const [i, name] of names.entries()) bindings[name] = values[i];
    }
  }

  #mergeContext(): MergeContext {
    const changes = this.#changes;
    const { trace, waitsFor, hasFailed, piece } = this.#unit;
    const { id } = this.#module;
    const called = [...(trace?.pieces ?? [])].filter((each) => each.label !== piece.label || each.moduleId !== id);
    const callsChangedCode =
      called.some((each) => changes.inPiece(each)) ||
      (trace && (changes.inBuilt(trace, true) ?? changes.inMembersOfBuilt(trace)));
    // The changes that it missed are no longer known.
    const isBehind = waitsFor !== null || hasFailed;
    let shared: Set<unknown> | undefined;
    const isShared = (object: unknown): boolean => {
      shared ??= this.#findShared();
      return shared.has(object);
    };
    return {
      isShared,
      stillHolds: ({ reads }) => reads.length === 0 || !(isBehind || callsChangedCode || changes.inReads(id, reads)),
      changed: (path) => this.#noteChange(path),
      succeeded: (old, fresh) => void changes.successors.set(old, fresh),
    };
  }

  #noteChange(path: Path): void {
    const [name, ...keys] = path;
    const unit = this.#unit;
    if (unit.is('static')) this.#changes.noteStatic(this.#module.hotClass(name).identity, keys, unit.piece.label);
    else this.#changes.note(this.#module.id, path);
  }

  #refuseEffects(): void {
    const effect = effectOf(this.#program, this.#unit);
    if (effect) this.#refuse(effect);
  }

  #refuse(effect: string): never {
    throw restartFor(this.#module.id, `${this.#unit.piece.label} must be made again, but it ${effect}`);
  }
}
