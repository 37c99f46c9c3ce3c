import { callable, describe, refuse, whole } from '../base/checks.js';
import { Heap, INSTANT, type Queued } from '../base/heap.js';

/** Any graph: rooms and doors, waypoints, or the states of a puzzle. */
export interface Graph<Node> {
  /** Where one step leads. */
  neighbors(node: Node): Iterable<Node>;
  /** What a step costs: 0 or more, or `Infinity` if it is shut. Default 1. */
  cost?(from: Node, to: Node): number;
  /** What the rest of the way costs at the least. It makes the search quicker, and one that guesses high can miss the best way. */
  estimate?(node: Node, goal: Node): number;
  /** Tells nodes apart, if equal ones are not the same object: `({ x, y }) => x + ' ' + y`. */
  key?(node: Node): unknown;
  /** Gives up after looking at this many. Default 1,000,000. */
  maxNodes?: number;
}

interface Visit<Node> extends Queued {
  node: Node;
  from: Visit<Node> | null;
  spent: number;
}

/** The cheapest way between two nodes, both included, or null. It is A*, and always picks the same of equal ways. */
export function findPath<Node>(from: Node, to: Node, graph: Graph<NoInfer<Node>>): Node[] | null {
  callable("The graph's neighbors", graph?.neighbors);
  const maxNodes = whole('maxNodes', graph.maxNodes ?? 1e6, 1, Infinity);
  const keyOf = (node: Node): unknown => (graph.key ? graph.key(node) : node);
  const goal = keyOf(to);
  const open = new Heap<Visit<Node>>();
  const best = new Map<unknown, Visit<Node>>();
  const reach = (node: Node, previous: Visit<Node> | null, spent: number): void => {
    const key = keyOf(node);
    const known = best.get(key);
    if (spent === Infinity || (known && known.spent <= spent + INSTANT)) return;
    const rest = graph.estimate?.(node, to) ?? 0;
    if (!(rest >= 0)) refuse('An estimate', '0 or more', rest);
    if (known) open.remove(known);
    const visit = { node, from: previous, spent, due: spent + rest, order: rest, place: -1 };
    best.set(key, visit);
    open.add(visit);
  };
  reach(from, null, 0);
  for (let visit = open.takeDue(Infinity); visit && best.size <= maxNodes; visit = open.takeDue(Infinity)) {
    if (keyOf(visit.node) === goal) return pathTo(visit);
    const neighbors =
      graph.neighbors(visit.node) ?? refuse(`The neighbors of ${describe(visit.node)}`, 'a list', undefined);
    for (const next of neighbors) {
      const cost = graph.cost ? graph.cost(visit.node, next) : 1;
      if (!(cost >= 0)) refuse('The cost of a step', '0 or more, or Infinity', cost);
      reach(next, visit, visit.spent + cost);
    }
  }
  return null;
}

function pathTo<Node>(last: Visit<Node>): Node[] {
  const path: Node[] = [];
  for (let visit: Visit<Node> | null = last; visit; visit = visit.from) path.push(visit.node);
  return path.reverse();
}
