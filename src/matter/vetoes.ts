/** The rules of `physics.veto`. Two bodies that one lets through go on passing through until they have parted. */
import type Matter from 'matter-js';
import { callable, type Impact, PairSelector, type Party, Task } from '../internal.js';
import { Entity, type Group, type Point, type Terrain } from '../index.js';
import { closingSpeed } from './touches.js';

export type Veto<A extends Entity, B extends Party> = (a: A, b: B, impact: Impact) => boolean;

interface Rule {
  readonly task: Task;
  readonly pair: PairSelector;
  readonly test: Veto<Entity, Party>;
}

/** Terrain answers to its own name and to its entity's. */
function namesOf(party: Party | undefined): Party[] {
  if (!party) return [];
  return party instanceof Entity || !party.entity ? [party] : [party, party.entity];
}

export class Vetoes {
  readonly #parties: ReadonlyMap<Matter.Body, Party>;
  readonly #rules = new Set<Rule>();
  /** The pairs that were let through in this substep and in the last, by the ids of their bodies. */
  #passing = new Set<string>();
  #passed = new Set<string>();

  constructor(parties: ReadonlyMap<Matter.Body, Party>) {
    this.#parties = parties;
  }

  get isIdle(): boolean {
    return this.#rules.size === 0 && this.#passed.size === 0 && this.#passing.size === 0;
  }

  add(a: Group, b: Group | Terrain, test: Veto<Entity, never>): Task {
    const rule = { task: new Task(), pair: new PairSelector(a, b), test: callable('The test of veto', test) } as Rule;
    this.#rules.add(rule);
    rule.task.watch(() => this.#rules.delete(rule));
    return rule.task;
  }

  beginSubstep(): void {
    if (this.isIdle) return;
    this.#passed = this.#passing;
    this.#passing = new Set();
  }

  /** The normal points from `a` toward `b`. */
  letsThrough(a: Matter.Body, b: Matter.Body, normal: Point, point: Point): boolean {
    if (this.isIdle) return false;
    const key = a.id < b.id ? `${a.id} ${b.id}` : `${b.id} ${a.id}`;
    const passes = this.#passing.has(key) || this.#passed.has(key) || this.#ask(a, b, normal, point);
    if (passes) this.#passing.add(key);
    return passes;
  }

  #ask(a: Matter.Body, b: Matter.Body, normal: Point, { x, y }: Point): boolean {
    const speed = Math.max(closingSpeed(a, b, normal), 0);
    const pairs = namesOf(this.#parties.get(a)).flatMap((first) =>
      namesOf(this.#parties.get(b)).map((second) => [first, second]),
    );
    return [...this.#rules].some(({ task, pair, test }) =>
      pairs.some(([first, second]) => {
        const side = task.paused ? 0 : pair.sideOf(first, second);
        const impact = { normal: { x: normal.x * side + 0, y: normal.y * side + 0 }, point: { x, y }, speed };
        if (side === 0) return false;
        return side > 0 ? test(first as Entity, second, impact) : test(second as Entity, first, impact);
      }),
    );
  }
}
