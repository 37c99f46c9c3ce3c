import { readFile } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { type Connect, isFileLoadingAllowed, normalizePath, type ViteDevServer } from 'vite';
import { isTiledTileset } from './tiled-tileset.js';

const AWKWARD = /^[^?]*\.tsx$|^[^?]*%23[^?]*\.(png|jpe?g|webp|gif|tmx|tmj|tsj|tx|tj|json|ldtkl?)$/i;
/** What Vite puts before the whole path of a file that is outside the root. */
const OUTSIDE = '/@fs/';

/** The files that a path may mean, and that may be served. */
function filesFor(path: string, { config, environments }: ViteDevServer): string[] {
  if (path.startsWith(OUTSIDE)) {
    const file = normalizePath(resolve('/', path.slice(OUTSIDE.length)));
    return isFileLoadingAllowed(environments.client.config, file) ? [file] : [];
  }
  const isHidden = (folder: string): boolean => /(^|[\\/])\./.test(relative(folder, join(folder, path)));
  return [config.publicDir, config.root]
    .filter((folder) => folder && !isHidden(folder))
    .map((folder) => join(folder, path));
}

async function read(url: string, server: ViteDevServer): Promise<Buffer | null> {
  for (const file of filesFor(decodeURIComponent(url), server)) {
    const bytes = await readFile(file).catch(() => null);
    const isSourceCode = bytes && url.endsWith('.tsx') && !isTiledTileset(bytes);
    if (bytes && !isSourceCode) return bytes;
  }
  return null;
}

/** Vite takes a Tiled `.tsx` for TypeScript, and does not decode `%23` in a file name. */
export function serveAwkwardFiles(server: ViteDevServer): Connect.NextHandleFunction {
  return async ({ url = '' }, response, next) => {
    const bytes = AWKWARD.test(url) ? await read(url, server).catch(() => null) : null;
    if (bytes) response.setHeader('cache-control', 'no-cache').end(bytes);
    else next();
  };
}
