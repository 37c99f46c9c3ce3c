/** Makes a failing run short: it tries simpler lists of moves, and keeps each one that still fails in the same way. */
import type { Control } from '../../input/controls.js';
import { type Act, joined, lengthOf, type Move } from './moves.js';
import type { Crew } from './search.js';
import type { Finding, Trial, TrialResult } from './trial.js';

type Failing = TrialResult & { finding: Finding };

/** A fault may come a moment later when its moves have changed. A run ends at its fault, so this costs nothing then. */
const GRACE: Move = { ticks: 40, held: [] };
/** What one input is worth, in ticks, when runs are compared for length. */
const TICKS_PER_INPUT = 120;

/** Numbers in a message differ from run to run. */
function signatureOf({ kind, error }: Finding): string {
  return kind === 'replay' ? kind : `${kind} ${error.message.replace(/-?\d[\d.e-]*/g, '')}`;
}

function sizeOf(moves: readonly Move[]): number {
  const inputs = moves.reduce(
    (sum, { held, act }) => sum + held.length + (act ? 1 : 0) + (act?.type === 'drag' ? 0.2 : 0),
    0,
  );
  return lengthOf(moves) + TICKS_PER_INPUT * inputs + moves.length;
}

/** Gives what may stand in for some moves in a row. */
type Stand = (span: Move[]) => Move[];

/** It keeps the timing, so it works even on a run through a level. */
const withoutActs: Stand = (span) => span.map((move) => ({ ...move, act: undefined }));
const nothing: Stand = () => [];
const waiting: Stand = (span) => [{ ticks: lengthOf(span), held: [] }];

/** Holds throughout what was held most of the time. */
const keepingOn: Stand = (span) => {
  const ticksHeld = (control: Control): number => lengthOf(span.filter(({ held }) => held.includes(control)));
  const controls = [...new Set(span.flatMap(({ held }) => held))];
  return [{ ticks: lengthOf(span), held: controls.filter((control) => ticksHeld(control) > lengthOf(span) / 2) }];
};

/** Simpler versions of one move. */
function simplerThan(move: Move): Move[] {
  const { ticks, held, act } = move;
  const click: Act | null =
    act?.type === 'drag' ? { type: 'click', at: act.at, button: act.button, touch: act.touch } : null;
  return [
    ...(act ? withoutActs([move]) : []),
    ...(click ? [{ ...move, act: click }] : []),
    ...held.map((control) => ({ ...move, held: held.filter((other) => other !== control) })),
    ...[...new Set([1, Math.ceil(ticks / 2), Math.ceil(ticks * 0.8)])].map((shorter) => ({ ...move, ticks: shorter })),
  ];
}

class Shrinker {
  best: Failing;
  readonly #crew: Crew;
  readonly #mayGoOn: (cost: number, best: Failing) => boolean;
  readonly #tried = new Set<string>();
  #cost = 0;

  constructor(crew: Crew, first: Failing, mayGoOn: (cost: number, best: Failing) => boolean) {
    this.#crew = crew;
    this.best = first;
    this.#mayGoOn = mayGoOn;
  }

  get #hasBudget(): boolean {
    return this.#mayGoOn(this.#cost, this.best);
  }

  async shrink(): Promise<void> {
    // The passes that gain most for a run come first, since the budget may end at any point.
    for (const count of this.#spanSizes().slice(0, 4)) await this.#replaceSpans(count, [withoutActs]);
    for (const control of new Set(this.best.moves.flatMap(({ held }) => held))) {
      const without = (move: Move): Move => ({ ...move, held: move.held.filter((other) => other !== control) });
      await this.#tryAll([this.best.moves.map(without)]);
    }
    let before;
    do {
      before = this.best;
      for (const count of this.#spanSizes())
        await this.#replaceSpans(count, [nothing, waiting, keepingOn, withoutActs]);
      await this.#simplifyMoves();
    } while (this.best !== before && this.#hasBudget);
  }

  /** All the moves, half of them, a quarter and so on. */
  #spanSizes(): number[] {
    const sizes = [];
    for (let count = this.best.moves.length; count >= 1; count = Math.floor(count / 2)) sizes.push(count);
    return sizes;
  }

  /** Goes from the end, where a change disturbs the least. */
  async #replaceSpans(count: number, stands: readonly Stand[]): Promise<void> {
    for (let skipped = 0; skipped < this.best.moves.length && this.#hasBudget;) {
      const { moves } = this.best;
      const to = moves.length - skipped;
      const from = Math.max(to - count, 0);
      const candidates = stands.map((stand) => moves.toSpliced(from, to - from, ...stand(moves.slice(from, to))));
      if (!(await this.#tryAll(candidates))) skipped += count;
    }
  }

  async #simplifyMoves(): Promise<void> {
    for (let i = 0; i < this.best.moves.length && this.#hasBudget;) {
      const { moves } = this.best;
      if (!(await this.#tryAll(simplerThan(moves[i]).map((move) => moves.with(i, move))))) i++;
    }
  }

  /** Keeps the first that fails alike and is smaller. They run side by side, but count as if in turn, so any crew gives one result. */
  async #tryAll(lists: Move[][]): Promise<boolean> {
    const { seed, moves: best, finding } = this.best;
    const replays: Trial['replays'] = finding.kind === 'replay' ? 'by hashes' : undefined;
    // Drawing is slow, and the last run, which draws, shows whether it mattered.
    const isUnseen = finding.kind !== 'replay' && !/draw/i.test(finding.error.message);
    const candidates = lists
      .map(joined)
      .filter((moves) => sizeOf(moves) < sizeOf(best) && !this.#tried.has(JSON.stringify(moves)));
    for (let from = 0; from < candidates.length; from += this.#crew.size) {
      const batch = candidates.slice(from, from + this.#crew.size);
      const results = await Promise.all(
        batch.map((moves) => this.#crew.run({ seed, moves: [...moves, GRACE], replays, isUnseen })),
      );
      for (const [i, result] of results.entries()) {
        if (!this.#hasBudget) return false;
        this.#tried.add(JSON.stringify(batch[i]));
        // A start costs about as much as this many ticks.
        this.#cost += result.cost + 200;
        const failsAlike = result.finding && signatureOf(result.finding) === signatureOf(finding);
        if (!failsAlike || sizeOf(result.moves) >= sizeOf(best)) continue;
        this.best = result as Failing;
        return true;
      }
    }
    return false;
  }
}

/** `mayGoOn` is told the ticks spent so far, and the shortest failing run. */
export async function shrink(
  crew: Crew,
  first: Failing,
  mayGoOn: (cost: number, best: Failing) => boolean,
): Promise<Finding> {
  if (first.finding.kind === 'hang') return first.finding;
  const shrinker = new Shrinker(crew, first, mayGoOn);
  await shrinker.shrink();
  const { seed, moves, finding } = shrinker.best;
  const replays = finding.kind === 'replay' ? 'by fields' : undefined;
  const ends = [joined(moves), moves].map((list) => (replays ? [...list, GRACE] : list));
  // Once more, for words that end where the fault is, and for the name of a field that differs.
  for (const list of ends) {
    const last = (await crew.run({ seed, moves: list, replays })).finding;
    if (last && signatureOf(last) === signatureOf(finding)) return last;
  }
  return finding;
}
