/**
 * The order of text that runs both ways: the part of Unicode's bidirectional algorithm that needs no control characters.
 * Each atom gets a level. An odd one runs right to left, and a higher one is nested in a lower one.
 */
import { RIGHT_TO_LEFT } from '../graphics/text/breaks.js';
import { type Atom, isLetter } from './atoms.js';

/** A letter that runs forward or backward, a digit, or a sign that goes with its neighbours. */
type Kind = 'forward' | 'backward' | 'digit' | 'sign';

const BETWEEN_DIGITS = /^[.,:/+-]$/;
const BESIDE_DIGITS = /^[%#°\p{Sc}]$/u;

function kindOf(atom: Atom): Kind {
  if (!isLetter(atom)) return 'sign';
  if (RIGHT_TO_LEFT.test(atom.text)) return 'backward';
  if (/\p{L}/u.test(atom.text)) return 'forward';
  return /\p{Nd}/u.test(atom.text) ? 'digit' : 'sign';
}

/** The signs within a number count as its digits, and digits after a forward letter as such letters. */
function kindsOf(atoms: readonly Atom[], base: Kind): Kind[] {
  const plain = atoms.map(kindOf);
  let letter = base;
  return plain.map((kind, i) => {
    const digitsAround = Number(plain[i - 1] === 'digit') + Number(plain[i + 1] === 'digit');
    const { text } = atoms[i];
    const isInNumber =
      (digitsAround === 2 && BETWEEN_DIGITS.test(text)) || (digitsAround > 0 && BESIDE_DIGITS.test(text));
    if (kind === 'forward' || kind === 'backward') letter = kind;
    if (kind !== 'digit' && !isInNumber) return kind;
    return letter === 'forward' ? 'forward' : 'digit';
  });
}

export function isParagraphBackward(atoms: readonly Atom[]): boolean {
  return atoms.map(kindOf).find((kind) => kind === 'forward' || kind === 'backward') === 'backward';
}

/** For the atoms of one paragraph. Signs between two things that run one way do so too, and else follow the paragraph. */
export function levelsOf(atoms: readonly Atom[]): number[] {
  const base: Kind = isParagraphBackward(atoms) ? 'backward' : 'forward';
  const levelOf = { forward: base === 'forward' ? 0 : 2, backward: 1, digit: 2 };
  const levels: number[] = [];
  let before = base;
  for (const [i, kind] of [...kindsOf(atoms, base), base].entries()) {
    if (kind === 'sign') continue;
    const way = kind === 'digit' ? 'backward' : kind;
    while (levels.length < i) levels.push(levelOf[before === way ? way : base]);
    levels.push(levelOf[kind]);
    before = way;
  }
  return levels.slice(0, atoms.length);
}

/** From left to right. Each run of a level is turned round once for every level that it is nested in. */
export function inVisualOrder<T extends { readonly level: number }>(things: readonly T[], level = 1): T[] {
  const runs: T[][] = [];
  for (const [i, thing] of things.entries()) {
    if (thing.level >= level && things[i - 1]?.level >= level) runs.at(-1)!.push(thing);
    else runs.push([thing]);
  }
  return runs.flatMap((run) => (run[0].level >= level ? inVisualOrder(run, level + 1).toReversed() : run));
}

/** Marks text as running right to left, so that the signs and spaces at its ends go to the right sides. */
export function directed(text: string, level: number): string {
  return level % 2 === 1 ? `\u202b${text}\u200f\u202c` : text;
}
