import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isOtherFolder } from './file-kinds.js';
import { MANIFEST } from './output.js';

/** One of ours, a copy of one, or what Vite's own build leaves. */
function isEarlierBuild(folder: string): boolean {
  const has = (name: string): boolean => existsSync(join(folder, name));
  if (has(MANIFEST)) return true;
  const page = has('index.html') ? readFileSync(join(folder, 'index.html'), 'latin1') : '';
  return /<script[^>]*(src="game(-\d+)?\.js"|assets\/[^>]*-[\w-]{8}\.js)/.test(page) || (page !== '' && has('game.js'));
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // It may be any text at all, or a link to itself.
    return false;
  }
}

export function isFolder(path: string): boolean {
  return !path.includes('\0') && existsSync(path) && statSync(path).isDirectory();
}

/**
 * The files in a folder and those below it. Links are followed, but not round in a circle. Unless `takesAll`, it leaves out
 * earlier builds and the folders that belong to tools.
 */
export function filesIn(folder: string, skipped: string, takesAll = false, above: readonly string[] = []): string[] {
  const real = realpathSync(folder);
  const leadsBack = above.some((each) => join(each, '/').startsWith(join(real, '/')));
  if (leadsBack || folder === skipped) return [];
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    if (!isFolder(path)) return isFile(path) ? path : [];
    const isLeftOut = takesAll ? name === '.git' : isOtherFolder(name, above.length === 0) || isEarlierBuild(path);
    return isLeftOut ? [] : filesIn(path, skipped, takesAll, [...above, real]);
  });
}
