/** Calls every function, even if one throws, then throws the first error. */
export function callAll(functions: Iterable<() => void>): void {
  const errors: unknown[] = [];
  for (const call of functions) {
    try {
      call();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length) throw errors[0];
}

/** A list of things to undo when something ends. */
export class Scope {
  #cleanups: Set<() => void> | null = null;

  /** Returns a function that takes `cleanup` off the list without running it. */
  add(cleanup: () => void): () => void {
    this.#cleanups ??= new Set();
    const cleanups = this.#cleanups;
    cleanups.add(cleanup);
    return () => cleanups.delete(cleanup);
  }

  release(): void {
    const cleanups = this.#cleanups;
    this.#cleanups = null;
    if (cleanups) callAll(cleanups);
  }
}

export const lifetime = Symbol('lifetime');

/** Something whose end also ends the timers, scripts and tweens that belong to it. Every entity is one. */
export interface Owner {
  /** Null once it has ended. */
  readonly [lifetime]: Scope | null;
}
