import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { isTiledTileset } from '../vite/tiled-tileset.js';

const NOT_ASSETS = new RegExp(
  [
    /(^|\/)(\.|node_modules$|package(-lock)?\.json$|(ts|js)config.*\.json$|tanager\.config\.json$)/,
    /\.([cm]?[jt]s|jsx|map|html|md|zip|tgz|lock|aseprite|ase|psd|xcf|kra|tiled-(project|session))$/,
  ]
    .map((part) => part.source)
    .join('|'),
  'i',
);
const REFERRING = /\.([cm]?[jt]s|json|xml|tm[xj]|ts[xj]|t[xj]|ldtkl?|fnt|atlas)$/i;

/** The files in a folder that a game may load, by relative path. Sources, dotfiles and links are left out. */
export function collectAssets(folder: string, skipped: string, prefix = ''): Map<string, Uint8Array> {
  const assets = new Map<string, Uint8Array>();
  for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
    const path = prefix + entry.name;
    if (NOT_ASSETS.test(path) || join(folder, path) === skipped) continue;
    if (entry.isDirectory())
      for (const [inner, bytes] of collectAssets(folder, skipped, `${path}/`)) assets.set(inner, bytes);
    if (!entry.isFile()) continue;
    const bytes = readFileSync(join(folder, path));
    const isSourceCode = path.endsWith('.tsx') && !isTiledTileset(bytes);
    if (!isSourceCode) assets.set(path, bytes);
  }
  return assets;
}

/** Paths that match a file only if letter case is ignored. They work on Windows and macOS, and break on a server. */
export function caseWarnings(code: string, assets: ReadonlyMap<string, Uint8Array>): string[] {
  const byLowerCase = new Map([...assets.keys()].map((path) => [path.toLowerCase(), path]));
  const texts = [
    ['', code],
    ...[...assets]
      .filter(([path]) => REFERRING.test(path))
      .map(([path, bytes]) => [path, new TextDecoder().decode(bytes)]),
  ];
  const warnings = texts.flatMap(([from, text]) =>
    [...text.matchAll(/(?<=["'`]|^)[^"'`\n<>]{1,200}\.\w{2,5}(?=["'`]|\r?$)/gm)].flatMap(([written]) => {
      const path = posix.join(posix.dirname(from), written.replace(/\\+/g, '/')).replace(/^\//, '');
      const real = byLowerCase.get(path.toLowerCase());
      return real && !assets.has(path)
        ? `${from || 'The code'} asks for "${written}", but the file is ${real}. A server tells these apart.`
        : [];
    }),
  );
  return [...new Set(warnings)];
}
