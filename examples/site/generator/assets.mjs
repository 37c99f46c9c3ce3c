import { join, posix } from 'node:path';
import { filesIn, read, root } from './paths.mjs';

const NAMES_FILES = /\.(json|fnt|tmx|tsx|world|ldtk)$/;

/** Each asset, with the assets that it names. */
export function assetList() {
  const assets = filesIn(join(root, 'examples/assets'));
  const namedBy = (asset) => {
    if (!NAMES_FILES.test(asset)) return [];
    const text = read(`examples/assets/${asset}`);
    return assets.filter((other) => text.includes(`"${posix.relative(posix.dirname(asset), other)}"`));
  };
  return Object.fromEntries(assets.map((asset) => [asset, namedBy(asset)]));
}
