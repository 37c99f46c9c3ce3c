/** What a `Timeline` keeps of who touches whom, so that `enter` and `exit` come again as they did. */
import type { Contacts, Party } from '../../collision/contacts.js';
import { Rule } from '../../collision/rule.js';
import type { EntityNode } from '../../scene/entity-node.js';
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

  restore(watchers: readonly Watcher[]): void {
    for (const watcher of watchers) {
      const pairs = this.#shadows.get(watcher)?.get('pairs') ?? [];
      if (watcher instanceof Rule) restoreRule(watcher, pairs as EntityNode[]);
      else watcher.pairs = pairs as Party[];
    }
  }
}
