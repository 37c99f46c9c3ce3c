import type { UnitFacts } from '../facts.js';
import { enter, leave, type Piece, Trace } from './tracing.js';

/** What a unit's code gives: the values of the names that it declares. */
export type Result = Record<string, unknown>;

/** The same for a unit in each version of its module. */
function idOf(facts: UnitFacts, piece: Piece): string {
  switch (facts.type) {
    case 'value':
      return `value ${facts.names.join()}`;
    case 'static':
      return `static ${facts.owner} ${facts.member.name}`;
    case 'base':
      return `base ${facts.owner}`;
    case 'statement':
      return `statement ${piece.key}`;
    default:
      return `${facts.type} ${facts.name}`;
  }
}

/** One thing that the top level of one version does. It takes over from the same unit of the version before. */
export class Unit<Facts extends UnitFacts = UnitFacts> {
  readonly id: string;
  readonly facts: Facts;
  readonly piece: Piece;
  /** Its code. A statement has none, and the parts of a class get theirs when that is evaluated. */
  make: (() => Result) | null = null;
  /** What ran when it was last made, in whichever version. Null if it never was. */
  trace: Trace | null = null;
  result: Result | null = null;
  /** The change that it has not followed, because that would take something from under the running screen. */
  waitsFor: string | null = null;
  /** It is a cache whose contents are outdated, and will be emptied when it is made again. */
  isOutdatedCache = false;
  /** Its code threw, so it is tried again after each edit. */
  hasFailed = false;

  constructor(facts: Facts, piece: Piece) {
    this.id = idOf(facts, piece);
    this.facts = facts;
    this.piece = piece;
  }

  is<Type extends UnitFacts['type']>(type: Type): this is Unit<Extract<UnitFacts, { type: Type }>> {
    return this.facts.type === type;
  }

  takeOver(old: Unit): void {
    this.trace = old.trace;
    this.result = old.result;
    this.waitsFor = old.waitsFor;
    this.isOutdatedCache = old.isOutdatedCache;
    this.hasFailed = old.hasFailed;
  }

  newTrace(): Trace {
    const trace = new Trace();
    trace.pieces.add(this.piece);
    return trace;
  }

  run(): Result {
    const trace = this.newTrace();
    enter(trace);
    try {
      this.result = this.make!();
    } finally {
      leave();
    }
    this.trace = trace;
    return this.result;
  }
}
