import type { Loaded, Loader } from '../assets/loader.js';
import type { AssetStore, Entry } from '../assets/store.js';
import { refuse } from '../base/checks.js';
import { Scope } from '../base/scope.js';

interface Wish {
  readonly loader: Loader<unknown>;
  entry?: Entry;
  /** The buffer's view, and the asset that it was made of. */
  bound?: { asset: unknown; view: unknown };
}

/** The assets that one buffer has asked for. */
export class Holdings {
  readonly #wishes: Wish[] = [];
  readonly #scope = new Scope();

  /** From 0 to 1, by the number of assets. */
  get progress(): number {
    return this.#wishes.filter(({ entry }) => entry?.ready).length / (this.#wishes.length || 1);
  }

  add<L extends Record<string, Loader<unknown>>>(loaders: L, owner: object): Loaded<L> {
    const assets = {};
    for (const [name, loader] of Object.entries(loaders)) {
      if (typeof loader?.load !== 'function')
        refuse(`The entry "${name}" of preload`, "a loader such as texture('file.png')", loader);
      const wish: Wish = { loader };
      const get = (): unknown => {
        const { entry } = wish;
        if (!entry?.ready) {
          throw new Error(
            `${owner.constructor.name} used "${name}" before it was loaded. Use it in start(), not in a field.`,
          );
        }
        const asset = entry.value;
        if (!wish.bound || wish.bound.asset !== asset)
          wish.bound = { asset, view: loader.bind?.(asset, owner) ?? asset };
        return wish.bound.view;
      };
      this.#wishes.push(wish);
      Object.defineProperty(assets, name, { enumerable: true, get });
    }
    return assets as Loaded<L>;
  }

  /** Loads in parallel what is not held yet. Returns a promise only if there is something to wait for. */
  acquire(store: AssetStore): Promise<unknown> | undefined {
    const entries = this.#wishes.map((wish) =>
      wish.entry?.users ? wish.entry : (wish.entry = store.acquire(wish.loader, this.#scope)),
    );
    return entries.every(({ ready }) => ready) ? undefined : Promise.all(entries.map(({ promise }) => promise));
  }

  release(): void {
    this.#scope.release();
    for (const wish of this.#wishes) wish.entry = wish.bound = undefined;
  }
}
