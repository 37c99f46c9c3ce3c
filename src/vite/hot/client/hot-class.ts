/**
 * A top-level class, through all its edits. The first version stays *the* class, so it goes on working as a key, in
 * `instanceof` and in a table of prefabs. Its methods and its constructor pass their calls on to the newest version.
 */
import type { ClassUnit, MemberFacts, MethodFacts } from '../facts.js';
import type { AnyFunction } from './callables.js';
import { makeStamp, PrivateName } from './private-names.js';
import type { AnyClass } from './tracing.js';

/** The key of a method that the rewrite adds to each class, and that is taken off again at once. */
export const fieldMakers = Symbol('fieldMakers');

export type FieldMakers = (this: unknown) => (() => unknown)[];

/** One version of the class. */
export interface Definition {
  kind: AnyClass;
  facts: ClassUnit;
  /** The version of the module that it is in. */
  version: object;
  /** In the order of `facts.methods`. */
  methods: AnyFunction[];
  makers: FieldMakers;
  /** By the names that `MemberFacts` has for them. */
  computedKeys: ReadonlyMap<string, PropertyKey>;
}

const byIdentity = new WeakMap<object, HotClass>();

export function hotClassOf(identity: object): HotClass | undefined {
  return byIdentity.get(identity);
}

/** The top-level classes that an object is of, its own first. */
export function hotClassesOf(object: object): HotClass[] {
  const found: HotClass[] = [];
  for (let above = Object.getPrototypeOf(object); above; above = Object.getPrototypeOf(above)) {
    const known = byIdentity.get(above.constructor);
    if (known?.identity.prototype === above) found.push(known!);
  }
  return found;
}

export function isPrivate({ name }: MemberFacts): boolean {
  return name.startsWith('#');
}

/** Differs if two versions would set an object up differently. */
function setupKeyOf({ facts }: Definition): string {
  return JSON.stringify([facts.constructorKey, facts.fields, facts.methods.some(isPrivate)]);
}

export class HotClass {
  /** These three are there once the class has been defined. */
  identity!: AnyClass;
  newest!: Definition;
  /** The version that makes its objects. */
  maker!: Definition;
  wasConstructed = false;
  /** The fields that edits have added. */
  readonly lateFields = new Set<string>();
  /** On the objects that have its private methods. */
  readonly brand = makeStamp();
  readonly #privateNames = new Map<string, PrivateName>();
  /** An edit has given it its first private method, so its older objects lack the brand. */
  #brandIsLate = false;

  get privateNames(): PrivateName[] {
    return [...this.#privateNames.values()];
  }

  privateName(name: string): PrivateName {
    if (!this.#privateNames.has(name)) this.#privateNames.set(name, new PrivateName(name));
    return this.#privateNames.get(name)!;
  }

  keyOf(member: MemberFacts, { computedKeys }: Pick<Definition, 'computedKeys'> = this.newest): PropertyKey {
    if (member.isComputed) return computedKeys.get(member.name)!;
    return isPrivate(member) ? this.privateName(member.name).symbol : member.name;
  }

  holderOf({ isStatic }: MemberFacts, kind: AnyClass = this.identity): object {
    return isStatic ? kind : (kind.prototype as object);
  }

  isInstance(object: unknown): boolean {
    return Object.prototype.isPrototypeOf.call(this.identity.prototype, object as object);
  }

  /** Reads a class that has just been evaluated, and takes off it what only the rewrite put there. */
  read(given: Omit<Definition, 'methods' | 'makers'>): Definition {
    const { kind, facts } = given;
    const placeOf = (method: MethodFacts): [object, PropertyKey] => [
      this.holderOf(method, kind),
      this.keyOf(method, given),
    ];
    const methods = facts.methods.map(
      (method) => Reflect.getOwnPropertyDescriptor(...placeOf(method))![method.slot] as AnyFunction,
    );
    for (const [i, method] of facts.methods.entries()) {
      if (!isPrivate(method)) continue;
      Reflect.deleteProperty(...placeOf(method));
      Reflect.defineProperty(methods[i], 'name', { value: method.name });
    }
    const makers = Reflect.get(kind.prototype, fieldMakers) as FieldMakers;
    Reflect.deleteProperty(kind.prototype, fieldMakers);
    return { ...given, methods, makers };
  }

  begin(first: Definition): void {
    this.identity = first.kind;
    byIdentity.set(first.kind, this);
    this.adopt(first);
    for (const [i, method] of first.facts.methods.entries())
      if (isPrivate(method)) this.setMethod(method, first.methods[i]);
  }

  adopt(definition: Definition): void {
    const lackedBrand = this.newest !== undefined && !this.newest.facts.methods.some(isPrivate);
    this.#brandIsLate ||= lackedBrand;
    // With no base, passing a construction on is many times slower. So that is not done until it makes a difference.
    const hasBase = Object.getPrototypeOf(definition.kind) !== Function.prototype;
    if (!this.maker || hasBase || setupKeyOf(this.maker) !== setupKeyOf(definition)) this.maker = definition;
    this.newest = definition;
    const hasOwnLength = definition.facts.methods.some(({ name, isStatic }) => isStatic && name === 'length');
    if (!hasOwnLength) Reflect.defineProperty(this.identity, 'length', { value: definition.facts.constructorLength });
  }

  /** What the class has now in a method's place. Other code may have put it there. */
  getMethod(method: MethodFacts, definition: Definition): unknown {
    return this.#descriptorOf(method, definition)?.[method.slot];
  }

  /** With no function, it takes the method away. Returns false if the class is frozen. */
  setMethod(method: MethodFacts, run: AnyFunction | undefined, definition: Definition = this.newest): boolean {
    const before = this.#descriptorOf(method, definition);
    const descriptor: PropertyDescriptor =
      method.slot === 'value'
        ? { value: run, writable: true }
        : { get: before?.get, set: before?.set, [method.slot]: run };
    const isGone = !descriptor.value && !descriptor.get && !descriptor.set;
    if (isPrivate(method)) {
      const isOn = (object: unknown): boolean => (method.isStatic ? object === this.identity : this.#hasBrand(object));
      this.privateName(method.name).method = isGone ? null : { descriptor, isOn };
      return true;
    }
    const [holder, key] = [this.holderOf(method), this.keyOf(method, definition)];
    if (isGone) return Reflect.deleteProperty(holder, key);
    return Reflect.defineProperty(holder, key, { ...descriptor, configurable: true });
  }

  /** The value of a field of an object, or of a static one of the class. */
  getField(field: MemberFacts, object: object): unknown {
    if (!isPrivate(field)) return Reflect.getOwnPropertyDescriptor(object, this.keyOf(field))?.value;
    const { values } = this.privateName(field.name);
    return values.has(object) ? values.get(object) : undefined;
  }

  hasField(field: MemberFacts, object: object): boolean {
    return isPrivate(field)
      ? this.privateName(field.name).values.has(object)
      : Object.hasOwn(object, this.keyOf(field));
  }

  /** Returns false if the object is frozen. */
  setField(field: MemberFacts, object: object, value: unknown): boolean {
    if (!isPrivate(field))
      return Reflect.defineProperty(object, this.keyOf(field), {
        value,
        writable: true,
        enumerable: true,
        configurable: true,
      });
    this.privateName(field.name).define(object, value);
    return true;
  }

  #hasBrand(object: unknown): boolean {
    return this.brand.has(object) || (this.#brandIsLate && this.isInstance(object));
  }

  #descriptorOf(method: MethodFacts, definition: Definition): PropertyDescriptor | undefined {
    if (isPrivate(method)) return this.privateName(method.name).method?.descriptor;
    return Reflect.getOwnPropertyDescriptor(this.holderOf(method), this.keyOf(method, definition));
  }
}
