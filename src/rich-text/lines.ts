/** Divides atoms into lines. */
import { breakLines } from '../graphics/text/breaks.js';
import type { Atom } from './atoms.js';

/** The atoms from `from` up to `to`, without the spaces at which it was broken. */
export interface Line {
  readonly from: number;
  readonly to: number;
  /** Where its paragraph begins and ends. */
  readonly paragraph: readonly [start: number, end: number];
}

export function linesOf(atoms: readonly Atom[], wrap: number, widthOf: (from: number, to: number) => number): Line[] {
  const parts = atoms.map(({ text }) => text);
  const ends = parts.flatMap((part, i) => (part === '\n' ? i : []));
  return [...ends, parts.length].flatMap((end, i) => {
    const paragraph = [i === 0 ? 0 : ends[i - 1] + 1, end] as const;
    return breakLines(parts, paragraph, wrap, widthOf).map(([from, to]) => ({ from, to, paragraph }));
  });
}
