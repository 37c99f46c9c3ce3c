// A* on random graphs, against Floyd and Warshall's table.
import { findPath, Random } from 'tanager';
import { expect, test } from 'vitest';

test('it finds the cheapest way, or none, with and without an estimate', () => {
  const random = new Random(2);
  const nodes = Array.from({ length: 25 }, (_, i) => i);
  const costs = nodes.map(() => nodes.map(() => (random.next() < 0.08 ? Math.floor(random.next() * 9) : Infinity)));
  const best = costs.map((row, i) => row.with(i, 0));
  for (const via of nodes)
    for (const a of nodes) for (const b of nodes) best[a][b] = Math.min(best[a][b], best[a][via] + best[via][b]);
  // It never guesses high, but jumps about, so nodes have to be opened again.
  const uneven = (node, goal) => (node % 2 && best[node][goal] < Infinity ? best[node][goal] : 0);
  for (const estimate of [undefined, uneven]) {
    const found = nodes.map((a) =>
      nodes.map((b) => {
        const path = findPath(a, b, { neighbors: () => nodes, cost: (from, to) => costs[from][to], estimate });
        const isWhole = path?.[0] === a && path.at(-1) === b;
        return isWhole ? path.slice(1).reduce((sum, node, i) => sum + costs[path[i]][node], 0) : Infinity;
      }),
    );
    expect(found).toEqual(best);
  }
  expect(best.flat()).toContain(Infinity);
});

test('nodes may be made as it goes, and an endless graph is given up on', () => {
  const line = { neighbors: ({ x }) => [{ x: x + 2 }, { x: x - 2 }], key: ({ x }) => x, maxNodes: 1000 };
  expect(findPath({ x: 0 }, { x: 4 }, line)).toEqual([{ x: 0 }, { x: 2 }, { x: 4 }]);
  expect(findPath({ x: 0 }, { x: 3 }, line)).toBeNull();
});

test('a bad graph is refused by name', () => {
  expect(() => findPath(0, 1, {})).toThrow("The graph's neighbors must be a function");
  expect(() => findPath(0, 1, { neighbors: () => [1], cost: () => -1 })).toThrow('The cost of a step');
  expect(() => findPath(0, 1, { neighbors: () => [1], estimate: () => NaN })).toThrow('An estimate');
});
