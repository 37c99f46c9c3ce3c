/**
 * Applies the new versions of some modules, or what had waited for the restart key.
 *
 * 1. The new versions take over. Code that they no longer have is marked as outdated.
 * 2. Each unit of each module is looked at, in the order of a fresh start. If its trace has an outdated piece, or a piece
 *    that reads something changed, it is made again. That may change more, which the units after it see.
 * 3. What can neither be made again nor wait throws a `Restart`.
 *
 * `LiveGames` then works out what all this means for the screens and entities that are there.
 */
import {
  type ClassUnit,
  type FunctionUnit,
  labelOf,
  type ModuleFacts,
  SETUP_HOOKS,
  type StaticUnit,
  type ValueUnit,
} from '../facts.js';
import type { AnyFunction } from './callables.js';
import { checkCaches } from './caches.js';
import { Changes } from './changes.js';
import { ClassEdit } from './class-edit.js';
import { effectOf } from './effects.js';
import type { HotModule } from './hot-module.js';
import { checkLinks, compareSources } from './link-edits.js';
import type { Program } from './program.js';
import { Restart, restartFor } from './restart.js';
import type { Unit } from './unit.js';
import { ValueEdit } from './value-edit.js';
import type { Version } from './version.js';

/** In an import cycle a unit may depend on one that is looked at after it. */
const PASSES = 2;

export class Update {
  readonly changes: Changes;
  readonly classEdits: ClassEdit[] = [];
  /** What the game's code threw. */
  readonly errors: unknown[] = [];
  /** Changes that only a restart of the page can bring in, though they do no harm until then. */
  readonly forPage: string[] = [];
  /** Hooks that a file of plain functions has gained. */
  readonly newHooks: string[] = [];
  /** The modules that have a new version. */
  readonly modules = new Set<HotModule>();
  /** For those whose text has changed, what they were before. */
  readonly oldFacts = new Map<string, ModuleFacts>();
  readonly #program: Program;
  readonly #done = new Set<Unit>();
  #screenRestarts = false;
  #objects: object[] | null = null;

  constructor(program: Program) {
    this.#program = program;
    this.changes = new Changes(program);
  }

  /** The live objects. They are listed before the update makes any, and only if they are needed. */
  get objects(): object[] {
    return this.#listObjects();
  }

  /** Modules were loaded again just as they were, as the importers of an edited one can be. */
  get isEmpty(): boolean {
    return !this.#screenRestarts && this.oldFacts.size === 0 && this.changes.isEmpty;
  }

  /** These have all been evaluated, so each name that they import has its value. */
  applyVersions(versions: readonly Version[]): void {
    for (const fresh of versions) {
      const { module } = fresh;
      if (!module.hasRun) throw restartFor(module.id, 'it had not finished loading');
      this.modules.add(module);
      compareSources(this.#program, module.versions[module.versions.indexOf(fresh) - 1], fresh, this.changes);
    }
    const newest = [...this.modules].map((module) => module.versions.at(-1)!);
    const edited = newest.filter(({ facts, module }) => facts.key !== module.facts.key);
    for (const fresh of edited) checkLinks(this.#program, fresh, edited);
    for (const fresh of edited) this.#takeOver(fresh.module.current, fresh);
    for (const { module, units } of edited)
      for (const unit of units) if (unit.is('function') && unit.facts.isHoisted) this.#refresh(module, unit);
    if (!this.isEmpty) this.#refreshAll();
  }

  applyWaiting(): void {
    this.#screenRestarts = true;
    this.#refreshAll();
  }

  #listObjects(): object[] {
    this.#objects ??= this.#program.findLiveObjects();
    return this.#objects;
  }

  #takeOver(old: Version, fresh: Version): void {
    const { module } = fresh;
    const statementsOf = ({ units }: Version): string =>
      units.flatMap((unit) => (unit.is('statement') ? unit.id : [])).join();
    if (statementsOf(old) !== statementsOf(fresh))
      throw restartFor(module.id, 'a top-level statement changed, and those run only once');
    const olds = [...old.units];
    for (const unit of fresh.units) {
      const index = olds.findIndex(({ id }) => id === unit.id);
      if (index >= 0) unit.takeOver(olds.splice(index, 1)[0]);
    }
    for (const unit of olds) this.#remove(module, unit);
    for (const name of Object.keys(old.bindings)) if (!Object.hasOwn(fresh.bindings, name)) module.made.delete(name);
    for (const piece of old.pieces) piece.isOutdated = true;
    for (const piece of fresh.pieces) piece.isOutdated = false;
    for (const piece of old.pieces) if (piece.isOutdated) this.changes.outdated.add(piece);
    this.newHooks.push(...SETUP_HOOKS.filter((hook) => hook in fresh.facts.exports && !(hook in old.facts.exports)));
    this.oldFacts.set(module.id, old.facts);
    module.current = fresh;
  }

  #remove(module: HotModule, unit: Unit): void {
    const effect = (unit.is('value') || unit.is('static')) && effectOf(this.#program, unit);
    if (effect) throw restartFor(module.id, `${unit.piece.label} is gone, but it ${effect}`);
    if (unit.is('class') && module.hotClass(unit.facts.name).wasConstructed)
      throw restartFor(
        module.id,
        `the class ${labelOf(unit.facts.name)} has objects, and was renamed, moved or deleted`,
      );
    if (unit.is('class') || unit.is('function')) {
      module.forget(unit.facts.name, unit.facts.type);
      this.changes.note(module.id, [unit.facts.name]);
    } else if (unit.is('static')) {
      const { owner, member } = unit.facts;
      const hotClass = module.hotClass(owner);
      module.made.delete([owner, member.name].join());
      // Its class may have gone with it.
      if (!hotClass.identity) return;
      Reflect.deleteProperty(hotClass.identity, hotClass.keyOf(member));
      this.changes.noteStatic(hotClass.identity, [member.name], unit.piece.label);
    }
  }

  #refreshAll(): void {
    const modules = this.#program.inOrder().filter(({ hasRun }) => hasRun);
    for (let pass = 0; pass < PASSES; pass++)
      for (const module of modules) for (const unit of module.current.units) this.#refresh(module, unit);
    for (const module of this.#program.inOrder()) {
      this.#checkStatements(module);
      this.forPage.push(...checkCaches(module, this.oldFacts.get(module.id), this.changes));
    }
    for (const { link, keys } of this.#program.pinned) {
      const cause = this.#program.follow(link, keys).find(({ id, path }) => this.changes.inTarget(id, path));
      if (cause) throw restartFor(link.from, `its export ${link.name} has changed, and is read only once`);
    }
  }

  #refresh(module: HotModule, unit: Unit): void {
    if (this.#done.has(unit)) return;
    try {
      if (unit.is('function')) this.#refreshFunction(module, unit);
      else if (unit.is('base')) this.#refreshBase(module, unit);
      else if (unit.is('class')) this.#refreshClass(module, unit);
      else if (unit.is('value') || unit.is('static')) this.#refreshValue(module, unit);
    } catch (error) {
      if (error instanceof Restart) throw error;
      this.#done.add(unit);
      unit.hasFailed = true;
      this.errors.push(error);
    }
  }

  #refreshFunction(module: HotModule, unit: Unit<FunctionUnit>): void {
    const { name, piece } = unit.facts;
    const version = module.current;
    const callable = version.callableAt(piece);
    if (callable.newest?.version === version) return;
    const [run] = Object.values(unit.make!()) as AnyFunction[];
    module.made.delete(name);
    const isEdited = callable.newest?.piece !== unit.piece;
    const isReplaced = version.renewCallable(piece, run);
    // The game or the REPL may have put another function under its name.
    const wasReassigned = module.read(name) !== callable.visible!.run;
    if (!isReplaced && !(isEdited && wasReassigned)) return;
    module.write(name, callable.visible!.run);
    this.changes.note(module.id, [name]);
  }

  #refreshBase(module: HotModule, unit: Unit): void {
    const { trace, result } = unit;
    if (!trace || !result || (trace.pieces.has(unit.piece) && !this.changes.inTrace(trace))) return;
    this.#done.add(unit);
    unit.result = null;
    // In a new version it has no code until its class is evaluated, and that compares the two.
    if (unit.make && unit.run().base !== result.base)
      throw restartFor(module.id, `${unit.piece.label} extends another class now`);
  }

  #refreshClass(module: HotModule, unit: Unit<ClassUnit>): void {
    const version = module.current;
    const { name } = unit.facts;
    const hotClass = module.hotClass(name);
    if (unit.trace && this.changes.inReads(module.id, unit.piece.reads))
      throw restartFor(module.id, `a computed key of ${unit.piece.label} has changed`);
    if (unit.trace && hotClass.newest.version === version) return;
    if (unit.trace) {
      unit.make!();
      const edit = new ClassEdit(hotClass, version.redefined!, version, this.changes);
      if (edit.concernsObjects) this.#listObjects();
      edit.changeClass();
      edit.changeNamedObjects(this.#program);
      this.classEdits.push(edit);
    } else {
      this.#addClass(module, unit);
    }
    unit.hasFailed = false;
  }

  #addClass(module: HotModule, unit: Unit<ClassUnit>): void {
    const version = module.current;
    const { name } = unit.facts;
    version.runsAtOnce = true;
    try {
      module.write(name, Object.values(unit.run())[0]);
    } finally {
      version.runsAtOnce = false;
    }
    for (const each of version.units) if (each.is('static') && each.facts.owner === name) this.#done.add(each);
    this.changes.note(module.id, [name]);
  }

  #refreshValue(module: HotModule, unit: Unit<ValueUnit | StaticUnit>): void {
    const edit = new ValueEdit(this.#program, module, unit, this.changes);
    // A static field has no code if its class has failed.
    if (!unit.make || !edit.isDue(this.#screenRestarts)) return;
    this.#done.add(unit);
    this.#listObjects();
    edit.remake();
    unit.hasFailed = false;
  }

  #checkStatements({ id, current, hasRun }: HotModule): void {
    for (const unit of current.units) {
      // A module that is still loading cannot have its values made again either.
      const isFixed = unit.is('statement') || (!hasRun && unit.is('value'));
      if (!isFixed || !unit.trace) continue;
      const cause = this.changes.inTrace(unit.trace);
      const user = unit.is('statement') ? `the statement "${unit.facts.excerpt}"` : unit.piece.label;
      if (cause) throw restartFor(id, `${cause} changed, and ${user} uses it and runs only once`);
      const inObjects = this.changes.inBuilt(unit.trace, false);
      if (inObjects) this.forPage.push(inObjects);
    }
    // A game may be started by a callback, which is in no trace.
    const starters = [...current.pieces, ...this.changes.outdated].filter(
      (piece) => piece.startsGame && piece.moduleId === id,
    );
    for (const piece of starters) {
      const cause = this.changes.inPiece(piece);
      if (cause) throw restartFor(id, `${cause} changed, and the game was made with it`);
    }
  }
}
