/** What a worker cannot do once it is bundled. The page redirects its own requests, and cannot reach those of a worker. */
import { basename, join } from 'node:path';
import type { Plugin } from 'vite';
import { isProjectScript } from '../../vite/library.js';
import type { CommandSettings } from '../command-settings.js';
import type { Mention } from './mentions.js';
import type { Selection } from './selection.js';

/** For a single file, from which only the page can start a worker, and no shared one. */
export function refuseWorkers(where: 'page' | 'worker'): Plugin {
  const start = where === 'page' ? /\bnew SharedWorker\(/ : /\bnew (Shared)?Worker\(/;
  const what = where === 'page' ? 'a shared worker' : 'a worker inside a worker';
  return {
    name: 'tanager:workers',
    transform(code, id) {
      if (isProjectScript(id) && start.test(code))
        throw new Error(
          `${basename(id)} starts ${what}, which cannot work in a single file. Bundle it without --single-file.`,
        );
    },
  };
}

export function checkWorkerFiles(
  { folder, singleFile }: CommandSettings,
  selection: Selection,
  mentions: readonly Mention[],
): void {
  for (const mention of mentions) {
    const [path] = mention.parts.join('').includes('.') ? selection.filesFor(mention) : [];
    if (!path) continue;
    const worker = `${basename(mention.from)} runs in a worker and loads ${path}`;
    if (singleFile)
      throw new Error(
        `${worker}, which it cannot reach inside a single file. Load it in the page and post it to the worker.`,
      );
    // A bundled worker stands in the game's own folder.
    const isFoundFromThere = selection.filesFor({ ...mention, from: join(folder, 'worker.js') }).includes(path);
    if (mention.parts[0].startsWith('/') || !(mention.isAddress || isFoundFromThere))
      throw new Error(
        `${worker} by a path that leads elsewhere in a bundle. Name it with new URL('./name', import.meta.url).`,
      );
  }
}
