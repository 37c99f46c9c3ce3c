/** Divides atoms into lines. */
import { isSpace, lineStarts } from '../graphics/text/breaks.js';
import type { Atom } from './atoms.js';

/** The atoms from `from` up to `to`, without the spaces at which it was broken. */
export interface Line {
  readonly from: number;
  readonly to: number;
  /** Where its paragraph begins and ends. */
  readonly paragraph: readonly [start: number, end: number];
}

export type WidthOf = (from: number, to: number) => number;

function breakParagraph(atoms: readonly Atom[], paragraph: Line['paragraph'], wrap: number, widthOf: WidthOf): Line[] {
  const [start, end] = paragraph;
  if (wrap === Infinity) return [{ from: start, to: end, paragraph }];
  const mayStart = lineStarts(atoms.slice(start, end).map(({ text }) => text));
  const trimmed = (from: number, upTo: number): number => {
    let to = upTo;
    while (upTo < end && to > from && isSpace(atoms[to - 1].text)) to--;
    return to;
  };
  const fits = (from: number, to: number): boolean => widthOf(from, trimmed(from, to)) <= wrap + 1e-6;
  const lines: Line[] = [];
  let from = start;
  do {
    let to = from;
    for (let next = from + 1; next <= end; next++) {
      if (next < end && !mayStart[next - start]) continue;
      if (!fits(from, next)) break;
      to = next;
    }
    // A word that is wider than the line is broken where it must be.
    if (to === from && to < end) {
      to++;
      while (to < end && fits(from, to + 1)) to++;
    }
    lines.push({ from, to: trimmed(from, to), paragraph });
    from = to;
  } while (from < end);
  return lines;
}

export function linesOf(atoms: readonly Atom[], wrap: number, widthOf: WidthOf): Line[] {
  const ends = atoms.flatMap(({ text }, i) => (text === '\n' ? i : []));
  return [...ends, atoms.length].flatMap((end, i) =>
    breakParagraph(atoms, [i === 0 ? 0 : ends[i - 1] + 1, end], wrap, widthOf),
  );
}
