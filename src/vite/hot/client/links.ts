/** Follows a name through imports and exports, to the module that declares it. */
import type { Link, Links, Path } from '../facts.js';

/** A top-level name of a module and the keys after it. With no path, all that the module declares. */
export interface Target {
  id: string;
  path: Path;
}

export class Linker {
  /** Each export that was looked for, whether or not it is there. `*` is all of them. */
  readonly asked: Link[] = [];
  readonly #linksOf: (id: string) => Links | undefined;

  constructor(linksOf: (id: string) => Links | undefined) {
    this.#linksOf = linksOf;
  }

  /** What a path in a module's code reads. That is one thing, unless it is a whole module that passes others on. */
  resolve(id: string, path: Path, seen = new Set<string>()): Target[] {
    const { imports } = this.#linksOf(id)!;
    return Object.hasOwn(imports, path[0]) ? this.follow(imports[path[0]], path.slice(1), seen) : [{ id, path }];
  }

  /** What an export stands for, with these keys after it. */
  follow({ from, name }: Link, keys: Path, seen = new Set<string>()): Target[] {
    if (name === '*' && keys.length > 0) return this.follow({ from, name: keys[0] }, keys.slice(1), seen);
    const step = `${from} ${name}`;
    if (seen.has(step)) return [];
    seen.add(step);
    this.asked.push({ from, name });
    const links = this.#linksOf(from);
    if (!links) return [{ id: from, path: name === '*' ? [] : [name, ...keys] }];
    const inStars = (): Target[] => links.stars.flatMap((star) => this.follow({ from: star, name }, keys, seen));
    if (name === '*')
      return [
        ...Object.keys(links.exports).flatMap((each) => this.follow({ from, name: each }, [], seen)),
        ...inStars(),
      ];
    if (!Object.hasOwn(links.exports, name)) return inStars();
    const exported = links.exports[name];
    return typeof exported === 'string'
      ? this.resolve(from, [exported, ...keys], seen)
      : this.follow(exported, keys, seen);
  }
}

/** Whether a change to one would show in the other. */
export function overlap(a: Path, b: Path): boolean {
  return a.every((key, i) => i >= b.length || key === b[i]);
}
