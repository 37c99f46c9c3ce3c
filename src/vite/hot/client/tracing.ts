/**
 * Notes which code runs while something is being made, since that is the code whose edits the thing will not follow.
 *
 * Each top-level unit has a trace of its own. Each class has one for the setting up of all its objects: their constructors,
 * fields, `load` and `start`. A piece goes into the innermost trace only, and the trace around that notes the class.
 */
import { Buffer } from '../../../screens/buffer.js';
import { runningClock } from '../../../time/ownership.js';
import type { PieceFacts } from '../facts.js';

export type AnyClass = new (...values: unknown[]) => object;

/** All versions of a module share one of these, for as long as its code stays the same. */
export interface Piece extends PieceFacts {
  moduleId: string;
  /** The newest version of its module does not have it. */
  isOutdated: boolean;
  /** How many of its calls have begun and not ended. Only those that can wait are counted. */
  running: number;
  /** If it keeps its results, and not in an object of a class: what has run to make them. */
  results?: Setup;
}

export class Trace {
  readonly pieces = new Set<Piece>();
  readonly built = new Set<Setup>();
}

export class Setup extends Trace {
  readonly kind: AnyClass | null;
  readonly isBuffer: boolean;

  constructor(kind: AnyClass | null) {
    super();
    this.kind = kind;
    this.isBuffer = kind?.prototype instanceof Buffer;
  }
}

/** For a `start` or `load` that belongs to no class, such as a plain hook or that of a system written as an object. */
export const looseSetup = new Setup(null);
/** For the `load` of the game's own loaders, whose results the game keeps. */
export const loaderSetup = new Setup(null);

const setups = new WeakMap<object, Setup>();
const outerTraces: (Trace | null)[] = [];
let current: Trace | null = null;

/** The statement that starts a game runs some of its first screen. That belongs to the screen, and not to the statement. */
export function currentTrace(): Trace | null {
  if (current === null || current instanceof Setup) return current;
  return runningClock() ? looseSetup : current;
}

/** There is none until an object of exactly this class has been set up. */
export function knownSetup(kind: object): Setup | undefined {
  return setups.get(kind);
}

export function setupOf(kind: AnyClass): Setup {
  let setup = setups.get(kind);
  if (!setup) {
    setup = new Setup(kind);
    setups.set(kind, setup);
  }
  return setup;
}

/** Where a `start` or `load` that is called on this object is noted. */
export function traceForHook(object: unknown): Trace {
  const { constructor, kind, url } = Object(object) as { constructor?: AnyClass; kind?: unknown; url?: unknown };
  if (typeof kind === 'string' && typeof url === 'string') return loaderSetup;
  const hasClass = typeof object === 'object' && constructor !== undefined && constructor !== Object;
  return hasClass ? setupOf(constructor) : (currentTrace() ?? looseSetup);
}

/** Where what a function does to make a result that it keeps is noted. In an object, that is part of setting the object up. */
export function traceForResults(piece: Piece, holder: unknown): Setup {
  const kind = typeof holder === 'object' ? (holder?.constructor as AnyClass | undefined) : undefined;
  if (kind && kind !== Object) return setupOf(kind);
  piece.results ??= new Setup(null);
  return piece.results;
}

export function enter(trace: Trace): void {
  if (trace instanceof Setup && trace !== current) currentTrace()?.built.add(trace);
  outerTraces.push(current);
  current = trace;
}

export function leave(): void {
  current = outerTraces.pop() ?? null;
}

/** A trace and those of all that it built. Buffers are left out unless asked for, since the restart key renews those. */
export function withBuilt(trace: Trace, withBuffers: boolean): Trace[] {
  const traces = new Set([trace]);
  for (const { built } of traces) for (const setup of built) if (withBuffers || !setup.isBuffer) traces.add(setup);
  return [...traces];
}
