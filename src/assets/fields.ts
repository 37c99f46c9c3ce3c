import { describe } from '../base/checks.js';

/** Reads an object from a file, whether it came from JSON or from XML attributes. Each error says where and what. */
export class Fields {
  readonly data: Readonly<Record<string, unknown>>;
  /** Such as `layer "Ground"`. */
  readonly where: string;

  constructor(data: unknown, where: string) {
    if (!data || typeof data !== 'object' || Array.isArray(data))
      throw new Error(`${where} must be an object, but it is ${describe(data)}.`);
    this.data = data as Record<string, unknown>;
    this.where = where;
  }

  /** Undefined for a field that is missing or null. */
  get(key: string): unknown {
    return (Object.hasOwn(this.data, key) ? this.data[key] : undefined) ?? undefined;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  fail(problem: string): never {
    throw new Error(`${this.where}: ${problem}`);
  }

  /** Without a fallback, a field is required. Text such as `" 1e2 "` or `"0,5"` counts as a number. */
  number(key: string, fallback?: number): number {
    const given = this.get(key);
    let value = given ?? fallback;
    if (typeof given === 'string') {
      const withDecimalPoint = given.replace(/^(\s*-?\d+),(\d{1,2}|\d{4,})\s*$/, '$1.$2');
      value = given.trim() ? Number(withDecimalPoint) : fallback;
    }
    return Number.isFinite(value) ? (value as number) : this.#refuse(key, 'a number');
  }

  /** A whole number within limits. */
  whole(key: string, least: number, most: number, fallback?: number): number {
    const value = this.number(key, fallback);
    return Number.isInteger(value) && value >= least && value <= most
      ? value
      : this.#refuse(key, `a whole number from ${least} to ${most}`);
  }

  string(key: string, fallback?: string): string {
    const value = this.get(key) ?? fallback;
    return typeof value === 'string' || typeof value === 'number' ? String(value) : this.#refuse(key, 'text');
  }

  boolean(key: string, fallback = false): boolean {
    const value = this.get(key) ?? fallback;
    const word =
      typeof value === 'object'
        ? ''
        : String(value as string)
            .trim()
            .toLowerCase();
    return (
      /^(true|1(\.0*)?)$/.test(word) || (/^(false|0(\.0*)?)$/.test(word) ? false : this.#refuse(key, 'true or false'))
    );
  }

  oneOf<T extends string>(key: string, choices: readonly T[], fallback?: T): T {
    const value = this.string(key, fallback).trim() as T;
    return choices.includes(value) ? value : this.#refuse(key, `one of ${choices.filter(Boolean).join(', ')}`);
  }

  /** A missing list is an empty one. */
  list(key: string): readonly unknown[] {
    const value = this.get(key) ?? [];
    return Array.isArray(value) ? value : this.#refuse(key, 'a list');
  }

  /** A list of objects. An error calls each one `noun`, with its name or position. */
  each(key: string, noun: string, nameKey = 'name'): Fields[] {
    return this.list(key).map((item, i) => {
      const name = (item as Record<string, unknown> | null)?.[nameKey];
      return new Fields(item, `${this.where}, ${noun} ${typeof name === 'string' && name ? describe(name) : i + 1}`);
    });
  }

  /** A missing object is an empty one. */
  object(key: string): Fields {
    return new Fields(this.get(key) ?? {}, `${this.where}, "${key}"`);
  }

  #refuse(key: string, expected: string): never {
    return this.fail(
      this.has(key) ? `"${key}" must be ${expected}, but it is ${describe(this.get(key))}.` : `"${key}" is missing.`,
    );
  }
}
