import { isObject, type Made } from './made.js';

/** Comparing each with each is given up past this many pairs. */
const MOST_PAIRS = 250_000;

export const NO_MATCH = -1;

/**
 * For each item of an edited list, the place that it had before. A row that is inserted, deleted or moved must not turn
 * the rows around it into other rows, since the game holds them and keeps state in them.
 */
export function matchItems(
  olds: readonly Made[],
  items: readonly Made[],
  isSame: (old: Made, item: Made) => boolean,
): number[] {
  const matches = items.map(() => NO_MATCH);
  const [freeOlds, freeItems] = [new Set(olds.keys()), new Set(items.keys())];
  const pair = (from: number, to: number): void => {
    if (!freeOlds.has(from) || !freeItems.has(to)) return;
    matches[to] = from;
    freeOlds.delete(from);
    freeItems.delete(to);
  };
  const pairIfSame = (from: number, to: number): boolean => {
    const fits = freeOlds.has(from) && freeItems.has(to) && isSame(olds[from], items[to]);
    if (fits) pair(from, to);
    return fits;
  };
  // The first part of a row is most often its name, so that counts for as much as all the rest.
  const likeness = (old: Made, { parts = new Map() }: Made): number =>
    [...parts].reduce((score, [key, part], i) => {
      const isAlike = old.parts?.has(key) && isSame(old.parts.get(key)!, part);
      const weight = i === 0 ? parts.size : 1;
      return isAlike ? score + weight : score;
    }, 0);

  if (olds.length === items.length) {
    for (const i of items.keys()) pairIfSame(i, i);
  } else {
    for (const i of items.keys()) if (!pairIfSame(i, i)) break;
    for (const i of items.keys()) if (!pairIfSame(olds.length - 1 - i, items.length - 1 - i)) break;
  }
  const objects = [...freeItems].filter((to) => isObject(items[to].value));
  const pairs =
    objects.length * freeOlds.size > MOST_PAIRS
      ? []
      : objects.flatMap((to) => [...freeOlds].map((from) => ({ from, to })));
  for (const { from, to } of pairs) pairIfSame(from, to);
  // What is left was edited, added or deleted. With as many left on each side, it was edited where it stands.
  if (freeOlds.size === freeItems.size) {
    const places = [...freeOlds];
    for (const [i, to] of [...freeItems].entries()) pair(places[i], to);
    return matches;
  }
  const scored = pairs.map(({ from, to }) => ({ from, to, score: likeness(olds[from], items[to]) }));
  for (const { from, to, score } of scored.sort((a, b) => b.score - a.score)) if (score > 0) pair(from, to);
  return matches;
}
