/** What a `Timeline` keeps of who touches whom, so that `enter` and `exit` come again as they did. */
import type { Contacts, Party } from '../../collision/contacts.js';
import { Rule } from '../../collision/rule.js';
import { Entity } from '../../scene/entity.js';
import { EntityNode } from '../../scene/entity-node.js';
import { type Log, noteValue } from './history.js';

type Watcher = Rule | Contacts;

/** In twos. */
type Pairs = readonly unknown[];

function pairsOf(watcher: Watcher): Pairs {
  if (!(watcher instanceof Rule)) return watcher.pairs;
  return [...watcher.touching].flatMap(([a, others]) => [...others.keys()].flatMap((b) => [a, b]));
}

function restoreRule({ touching }: Rule, pairs: readonly EntityNode[]): void {
  touching.clear();
  for (let i = 0; i < pairs.length; i += 2) {
    const others = touching.get(pairs[i]) ?? new Map<EntityNode, number>();
    touching.set(pairs[i], others.set(pairs[i + 1], -1));
  }
}

export class Touches {
  /** A shadow with one key for each watcher. */
  readonly #shadows = new WeakMap<Watcher, Map<'pairs', Pairs>>();

  note(watchers: readonly Watcher[], log: Log): void {
    for (const watcher of watchers) {
      const shadow = this.#shadows.get(watcher) ?? new Map<'pairs', Pairs>();
      const [before = [], now] = [shadow.get('pairs'), pairsOf(watcher)];
      const isSame = now.length === before.length && now.every((party, i) => party === before[i]);
      this.#shadows.set(watcher, shadow);
      if (!isSame) noteValue(shadow, 'pairs', now, log);
    }
  }

  /** A pair of which either has gone on untouched stays as it is. */
  restore(watchers: readonly Watcher[], isSkipped: (entity: Entity) => boolean): void {
    const goesOn = (party: unknown): boolean => {
      const entity = party instanceof EntityNode ? party.entity : party;
      return entity instanceof Entity && isSkipped(entity);
    };
    const thoseThat = (pairs: Pairs, goOn: boolean): Pairs =>
      pairs.filter((party, i) => (goesOn(party) || goesOn(pairs[i ^ 1])) === goOn);
    for (const watcher of watchers) {
      const past = this.#shadows.get(watcher)?.get('pairs') ?? [];
      const pairs = [...thoseThat(past, false), ...thoseThat(pairsOf(watcher), true)];
      if (watcher instanceof Rule) restoreRule(watcher, pairs as EntityNode[]);
      else watcher.pairs = pairs as Party[];
    }
  }
}
