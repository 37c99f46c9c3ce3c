import { Buffer } from '../../../index.js';
import { type FieldFacts, type MethodFacts, SETUP_HOOKS } from '../facts.js';
import type { Changes } from './changes.js';
import { type Definition, type HotClass, hotClassesOf, isPrivate } from './hot-class.js';
import type { Program } from './program.js';
import { restartFor } from './restart.js';
import type { Version } from './version.js';

/** A field that live objects can take: a new one, or one whose literal value has changed. */
interface FieldChange {
  field: FieldFacts;
  index: number;
  /** What it began as in the old version, if it was there. */
  before?: { value: unknown };
}

function isSameMethod(a: MethodFacts, b: MethodFacts): boolean {
  return a.name === b.name && a.isStatic === b.isStatic && a.slot === b.slot;
}

/** One edit of a class: changes the class, and then each of its live objects. */
export class ClassEdit {
  readonly #class: HotClass;
  readonly #old: Definition;
  readonly #fresh: Definition;
  readonly #version: Version;
  readonly #changes: Changes;
  readonly #fieldChanges: FieldChange[] = [];
  /** What has changed that no live object can take. */
  readonly #missed: string[] = [];
  /** For each object that has been changed, the fields that it could not take. */
  readonly #missedBy = new Map<object, string[]>();

  constructor(hotClass: HotClass, fresh: Definition, version: Version, changes: Changes) {
    this.#class = hotClass;
    this.#old = hotClass.newest;
    this.#fresh = fresh;
    this.#version = version;
    this.#changes = changes;
    this.#compareFields();
    if (this.#old.facts.constructorKey !== fresh.facts.constructorKey) this.#missed.push(this.#labelOf('constructor'));
    const isNewHook = (method: MethodFacts): boolean =>
      SETUP_HOOKS.includes(method.name) && !this.#old.facts.methods.some((old) => isSameMethod(old, method));
    this.#missed.push(...fresh.facts.methods.filter(isNewHook).map(({ name }) => this.#labelOf(name)));
  }

  get concernsObjects(): boolean {
    return this.#fieldChanges.length > 0 || this.#missed.length > 0;
  }

  changeClass(): void {
    const { identity } = this.#class;
    if (Object.getPrototypeOf(identity) !== Object.getPrototypeOf(this.#fresh.kind))
      throw restartFor(this.#version.facts.id, `${identity.name} extends another class now`);
    for (const field of this.#old.facts.fields) this.#stopCatchingUp(field);
    this.#class.adopt(this.#fresh);
    this.#removeMethods();
    this.#renewMethods();
    for (const [index, field] of this.#fresh.facts.fields.entries()) {
      const isLate = this.#fieldChanges.some((change) => change.field === field && !change.before);
      if (isLate) this.#class.lateFields.add(field.name);
      if (this.#class.lateFields.has(field.name)) this.#catchUpOnRead(field, index);
    }
    for (const label of this.#missed) this.#changes.noteSetup(identity, label);
    for (const { field } of this.#fieldChanges)
      this.#changes.noteMember(identity, field.name, this.#labelOf(field.name));
  }

  /** An object with a top-level name is changed before the rest, since the values that come after may be made from it. */
  changeNamedObjects(program: Program): void {
    const isData = (value: unknown): boolean => this.#class.isInstance(value) && !(value instanceof Buffer);
    for (const { id, path } of this.#fieldChanges.length > 0 ? program.namesOf(isData) : []) {
      this.changeObject(program.valueAt({ id, path }) as object);
      for (const { field, before } of this.#fieldChanges)
        if (before) this.#changes.note(id, [...path, field.name], this.#labelOf(field.name));
    }
  }

  /** Gives a live object the fields that it can take. Returns those that it cannot. */
  changeObject(object: object): string[] {
    const known = this.#missedBy.get(object);
    if (known) return known;
    const classes = hotClassesOf(object);
    if (!classes.includes(this.#class)) return [];
    const subclasses = classes.slice(0, classes.indexOf(this.#class));
    const isOverridden = (field: FieldFacts): boolean =>
      !isPrivate(field) && subclasses.some(({ newest }) => newest.facts.fields.some(({ name }) => name === field.name));
    const missed: string[] = [];
    this.#missedBy.set(object, missed);
    for (const change of this.#fieldChanges) {
      const isDone = isOverridden(change.field) || this.#changeField(object, change);
      if (!isDone) missed.push(this.#labelOf(change.field.name));
    }
    return missed;
  }

  #labelOf(member: string): string {
    return `${this.#class.identity.name}.${member}`;
  }

  #compareFields(): void {
    const [olds, fields] = [this.#old.facts.fields, this.#fresh.facts.fields];
    for (const [index, field] of fields.entries()) {
      const oldIndex = olds.findIndex(({ name }) => name === field.name);
      const old = olds[oldIndex] as FieldFacts | undefined;
      if (old?.key === field.key) continue;
      if (!old) this.#fieldChanges.push({ field, index });
      else if (old.initialiser === 'other' || field.initialiser === 'other')
        this.#missed.push(this.#labelOf(field.name));
      else this.#fieldChanges.push({ field, index, before: { value: this.#old.makers.call(null)[oldIndex]() } });
    }
    const isIn = (list: FieldFacts[], field: FieldFacts): boolean => list.some(({ name }) => name === field.name);
    const removed = olds.filter((old) => old.initialiser !== 'none' && !isIn(fields, old));
    const orderOf = (list: FieldFacts[], other: FieldFacts[]): FieldFacts[] =>
      list.filter((field) => field.initialiser === 'other' && isIn(other, field));
    const oldOrder = orderOf(olds, fields);
    const moved = orderOf(fields, olds).filter(({ name }, i) => name !== oldOrder[i]?.name);
    this.#missed.push(...[...removed, ...moved.slice(0, 1)].map(({ name }) => this.#labelOf(name)));
  }

  #changeField(object: object, { field, index, before }: FieldChange): boolean {
    const hotClass = this.#class;
    // A value that the game has not changed follows the source, which is how a setting is tuned.
    if (before && !Object.is(hotClass.getField(field, object), before.value)) return false;
    if (!before && field.initialiser === 'none' && hotClass.hasField(field, object)) return true;
    return hotClass.setField(field, object, this.#fresh.makers.call(object)[index]());
  }

  #refuse({ name }: MethodFacts): never {
    throw restartFor(this.#version.facts.id, `other code has replaced ${this.#labelOf(name)}, or frozen it`);
  }

  #removeMethods(): void {
    const old = this.#old;
    for (const method of old.facts.methods) {
      if (this.#fresh.facts.methods.some((each) => isSameMethod(each, method))) continue;
      const callable = (old.version as Version).callableAt(method.piece);
      const isOurs = this.#class.getMethod(method, old) === callable.visible!.run;
      if (!isOurs || !this.#class.setMethod(method, undefined, old)) this.#refuse(method);
      callable.visible = null;
    }
  }

  #renewMethods(): void {
    const fresh = this.#fresh;
    for (const [i, method] of fresh.facts.methods.entries()) {
      const before = this.#version.callableAt(method.piece).visible?.run;
      if (!this.#version.renewCallable(method.piece, fresh.methods[i])) continue;
      const isOurs = this.#class.getMethod(method, fresh) === before;
      if (!isOurs || !this.#class.setMethod(method, fresh.methods[i])) this.#refuse(method);
      this.#changes.noteMember(this.#class.identity, method.name, this.#labelOf(method.name));
    }
  }

  /** An older object that could not be found, as one in a closure cannot, gets a new field when it first needs it. */
  #catchUpOnRead(field: FieldFacts, index: number): void {
    const hotClass = this.#class;
    const { makers } = this.#fresh;
    const catchUp = (object: object): boolean =>
      hotClass.isInstance(object) && hotClass.setField(field, object, makers.call(object)[index]());
    if (isPrivate(field)) {
      hotClass.privateName(field.name).catchUp = catchUp;
      return;
    }
    Reflect.defineProperty(hotClass.holderOf(field), hotClass.keyOf(field), {
      configurable: true,
      get(this: object) {
        return catchUp(this) ? hotClass.getField(field, this) : undefined;
      },
      set(this: object, value: unknown) {
        hotClass.setField(field, this, value);
      },
    });
  }

  #stopCatchingUp(field: FieldFacts): void {
    const hotClass = this.#class;
    if (!hotClass.lateFields.has(field.name)) return;
    if (isPrivate(field)) hotClass.privateName(field.name).catchUp = null;
    else Reflect.deleteProperty(hotClass.holderOf(field), hotClass.keyOf(field));
  }
}
