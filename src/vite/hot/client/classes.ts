/** Points the instances and subclasses of a class at its newest version. */

export type AnyClass = new (...args: unknown[]) => object;

export interface ClassField {
  key: PropertyKey;
  hash: string;
  isStatic: boolean;
  literal: boolean;
  make(this: object): unknown;
}

export interface Lineage {
  /** Oldest first. */
  versions: AnyClass[];
  fields: ClassField[];
}

const lineages = new Map<AnyClass, Lineage>();

/** What each object of a user's class was constructed with. */
export const constructorArguments = new WeakMap<object, unknown[]>();

/** A new object like this one was when it was made, of the newest version of its class. */
export function remake<T extends object>(object: T): T {
  return new (object.constructor as AnyClass)(...(constructorArguments.get(object) ?? [])) as T;
}

export function beginLineage(kind: AnyClass, fields: ClassField[]): Lineage {
  return lineages.set(kind, { versions: [kind], fields }).get(kind)!;
}

export function sameBase({ versions }: Lineage, fresh: AnyClass): boolean {
  const [was, is] = [versions.at(-1)!, fresh].map((kind) => Object.getPrototypeOf(kind) as AnyClass);
  return (lineages.get(was) ?? was) === (lineages.get(is) ?? is);
}

/** The members that have changed, and whose work on a live object is done already or under way. */
export function spentChanges({ versions, fields: before }: Lineage, fresh: AnyClass, fields: ClassField[]): string[] {
  const method = (kind: AnyClass, key: string): unknown => Object.getOwnPropertyDescriptor(kind.prototype, key)?.value;
  const methods = Object.getOwnPropertyNames(fresh.prototype).filter((key) => {
    const [was, is] = [versions.at(-1)!, fresh].map((kind) => String(method(kind, key)));
    return was !== is && (key === 'start' || key === 'load' || is.startsWith('*'));
  });
  const made = fields.filter(({ key, hash, literal, isStatic }) =>
    before.some((old) => old.key === key && old.hash !== hash && !isStatic && !(literal && old.literal)),
  );
  return [...methods, ...made.map(({ key }) => String(key))];
}

/** An object that lacks the field gets it when it is first read. */
function addLazily(prototype: object, field: ClassField): void {
  const own = (object: object, value: unknown): boolean =>
    Reflect.defineProperty(object, field.key, { value, writable: true, enumerable: true, configurable: true });
  Object.defineProperty(prototype, field.key, {
    configurable: true,
    get(this: object) {
      return own(this, field.make.call(this)) && Reflect.get(this, field.key);
    },
    set(this: object, value: unknown) {
      own(this, value);
    },
  });
}

/** Returns what each live object still needs done to it. */
export function supersede(lineage: Lineage, fresh: AnyClass, fields: ClassField[]): (object: object) => void {
  const before = (field: ClassField): ClassField | undefined =>
    lineage.fields.find(({ key, isStatic }) => key === field.key && isStatic === field.isStatic);
  const latest = lineage.versions.at(-1)!;
  for (const field of fields)
    if (field.isStatic && before(field)?.hash === field.hash)
      Reflect.set(fresh, field.key, Reflect.get(latest, field.key));
  for (const other of lineages.keys()) {
    if (Object.getPrototypeOf(other) !== latest) continue;
    Object.setPrototypeOf(other, fresh);
    if (Object.getPrototypeOf(other.prototype) === latest.prototype)
      Object.setPrototypeOf(other.prototype, fresh.prototype as object);
  }
  const own = fields.filter(({ isStatic }) => !isStatic);
  for (const old of lineage.versions) {
    const prototype = old.prototype as object;
    const missing = (key: PropertyKey): boolean => own.some((field) => field.key === key);
    for (const key of Reflect.ownKeys(prototype)) if (!missing(key)) Reflect.deleteProperty(prototype, key);
    Object.setPrototypeOf(prototype, fresh.prototype as object);
    for (const field of own) addLazily(prototype, field);
    const hasInstance = (object: unknown): boolean => Function.prototype[Symbol.hasInstance].call(fresh, object);
    Object.defineProperty(old, Symbol.hasInstance, { configurable: true, value: hasInstance });
  }
  const changes = own.map((field) => ({ field, old: before(field) }));
  lineage.fields = fields;
  lineage.versions.push(fresh);
  lineages.set(fresh, lineage);
  return (object) => {
    if (!(object instanceof fresh)) return;
    for (const { field, old } of changes) {
      if (!old) {
        Reflect.set(object, field.key, field.hash ? field.make.call(object) : Reflect.get(object, field.key));
      } else if (old.literal && field.literal) {
        // A plain value that the game has not changed follows the source, which is how a setting is tuned.
        const isUntouched = Reflect.get(object, field.key) === old.make.call(object);
        if (isUntouched) Reflect.set(object, field.key, field.make.call(object));
      }
    }
  };
}
