import { displayUrl } from '../../../assets/asset-store.js';
import { engineOf, type Game } from '../../../game/game.js';
import { messageOf } from '../../../base/checks.js';

/** Loads again every asset that was made from a file. One that fails, as a half-written one does, stays as it was. */
export async function reloadAssets(game: Game, path: string): Promise<void> {
  const { store } = game[engineOf].simulation;
  for (const entry of Array.from(store.entries.values())) {
    if (!entry.ready || ![entry.url, ...entry.urls].some((url) => displayUrl(url.split('?')[0]).endsWith(path)))
      continue;
    try {
      const fresh = await store.read(entry);
      if (entry.loader.refresh) entry.loader.refresh(entry.value, fresh);
      else entry.value = fresh;
    } catch (error) {
      console.warn(`[tanager] Keeping the old version. ${messageOf(error)}`);
    }
  }
}
