/**
 * The facts that one run has shown, each with the tick from which it is best to go on.
 *
 * That is the first tick that showed it, unless a setback came soon after: a hero who is far out over a pit is somewhere
 * new, but no run can go on from there. A setback is known by its end, when the hero is back at a checkpoint, or the
 * screen has begun again.
 */
import type { Point } from '../../math/point.js';
import { type Fact, idOf } from './novelty.js';
import type { Style } from './style.js';

export interface Sighting extends Fact {
  id: number;
  tick: number;
  /** The style in which the run was being played. */
  style: Style;
  /** The run went on for a while afterwards without a setback, or has no hero to lose. */
  isSafe: boolean;
}

const TICKS_TO_BE_SAFE = 100;
/** Whatever moves this many squares from one look to the next was put there. */
const LEAP = 3;

export class Sightings {
  readonly #all = new Map<number, Sighting>();
  /** Those that are too recent to be judged. */
  #recent = new Map<number, Sighting>();
  #last: { screen: unknown; place: string; hero: Point | undefined } | null = null;

  /** Whether a setback has come. */
  hasSetback = false;

  get list(): Sighting[] {
    return [...this.#all.values()];
  }

  /** Takes the facts of a moment on a screen. Returns those that this run had not shown. */
  add(facts: readonly Fact[], screen: unknown, tick: number, style: Style): Sighting[] {
    if (this.#isSetback(facts, screen)) {
      this.#recent = new Map();
      this.hasSetback = true;
    }
    for (const [id, sighting] of this.#recent) {
      if (tick - sighting.tick < TICKS_TO_BE_SAFE) break;
      this.#all.set(id, { ...sighting, isSafe: true });
      this.#recent.delete(id);
    }
    const hasHero = this.#last?.hero !== undefined;
    const fresh: Sighting[] = [];
    for (const fact of facts) {
      const id = idOf(fact);
      if (this.#recent.has(id) || this.#all.get(id)?.isSafe) continue;
      const sighting = { ...fact, id, tick, style, isSafe: !hasHero };
      if (hasHero) this.#recent.set(id, sighting);
      if (this.#all.has(id)) continue;
      this.#all.set(id, sighting);
      fresh.push(sighting);
    }
    return fresh;
  }

  #isSetback(facts: readonly Fact[], screen: unknown): boolean {
    const last = this.#last;
    const [{ place }] = facts;
    const hero = facts.find(({ topic }) => topic === 'where')?.at;
    this.#last = { screen, place, hero };
    if (last?.place !== place) return false;
    if (last.screen !== screen) return true;
    return Boolean(hero && last.hero && Math.hypot(hero.x - last.hero.x, hero.y - last.hero.y) >= LEAP * hero.side);
  }
}
