/**
 * Private members that outlast an edit. Each evaluation of a class makes its real private names anew, so the rewritten code
 * says `object[symbol]` instead. The symbol's accessor is on `Object.prototype`, where no listing of an object or its class
 * meets it, and the value is in a real private field. So copying, freezing and proxies treat it as they would the original.
 */

/** Puts a value on an object, where nothing else can see it. */
export interface Stamp {
  has(object: unknown): boolean;
  add(object: object, value?: unknown): void;
  get(object: object): unknown;
  set(object: object, value: unknown): void;
}

/** The fields of a class that extends this are put on the object that is given. */
const Given = function Given(object: object): object {
  return object;
} as unknown as new (object: object) => object;

export function makeStamp(): Stamp {
  return class Stamped extends Given {
    #value: unknown;

    static has(object: unknown): boolean {
      return Object(object) === object && #value in (object as object);
    }

    static add(object: object, value: unknown): void {
      new Stamped(object).#value = value;
    }

    static get(object: object): unknown {
      return (object as Stamped).#value;
    }

    static set(object: object, value: unknown): void {
      (object as Stamped).#value = value;
    }
  };
}

const bySymbol = new Map<symbol, PrivateName>();

export function privateNameOf(symbol: symbol): PrivateName {
  return bySymbol.get(symbol)!;
}

export class PrivateName {
  readonly symbol: symbol;
  /** The values, if it is a field. */
  readonly values = makeStamp();
  /** If it is a method or an accessor: what it is, and which objects have it. */
  method: { descriptor: PropertyDescriptor; isOn(object: unknown): boolean } | null = null;
  /** For a field that an edit has added: gives it to an older object of the class, and returns whether it did. */
  catchUp: ((object: object) => boolean) | null = null;
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
    this.symbol = Symbol(name);
    bySymbol.set(this.symbol, this);
    const read = (object: object): unknown => this.#read(object);
    const write = (object: object, value: unknown): void => this.#write(object, value);
    // oxlint-disable-next-line no-extend-native -- The comment at the top says why.
    Object.defineProperty(Object.prototype, this.symbol, {
      get(this: object) {
        return read(this);
      },
      set(this: object, value: unknown) {
        write(this, value);
      },
    });
  }

  isOn(object: object): boolean {
    if (this.method) return this.method.isOn(object);
    return this.values.has(object) || (this.catchUp?.(object) ?? false);
  }

  /** Gives an object the field, whether or not it has it. */
  define(object: object, value: unknown): void {
    if (this.values.has(object)) this.values.set(object, value);
    else this.values.add(object, value);
  }

  #read(object: object): unknown {
    if (!this.isOn(object))
      throw new TypeError(`Cannot read private member ${this.#name} from an object whose class did not declare it`);
    if (!this.method) return this.values.get(object);
    const { descriptor } = this.method;
    if (descriptor.value) return descriptor.value;
    if (!descriptor.get) throw new TypeError(`'${this.#name}' was defined without a getter`);
    return descriptor.get.call(object);
  }

  #write(object: object, value: unknown): void {
    if (!this.isOn(object))
      throw new TypeError(`Cannot write private member ${this.#name} to an object whose class did not declare it`);
    if (!this.method) return this.values.set(object, value);
    const { descriptor } = this.method;
    if (descriptor.value) throw new TypeError(`Private method '${this.#name}' is not writable`);
    if (!descriptor.set) throw new TypeError(`'${this.#name}' was defined without a setter`);
    descriptor.set.call(object, value);
  }
}
