/** Lays a game out as the files of a site, or as one page. */
import { unescape } from 'node:querystring';
import { extname, relative, resolve } from 'node:path';
import { normalizePath } from 'vite';
import type { CommandSettings } from '../command-settings.js';
import { escapeHtml, escapePath, inlineJson, pageFor } from '../page.js';
import type { Compiled } from './compile.js';
import { type Listed, redirectRequests } from './redirect.js';
import type { Selection } from './selection.js';

export type Files = Map<string, Uint8Array>;

export const PAGE = 'index.html';

/** The types that a browser will not work out from the contents. */
const TYPES: Record<string, string> = {
  '.svg': 'image/svg+xml',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.html': 'text/html',
};

function redirecting(listed: Listed[]): string {
  return `<script>(${String(redirectRequests)})(${inlineJson(listed)})</script>\n`;
}

/** `import()` cannot be intercepted. In a single file, an import map says where the scripts among the assets are. */
function importMap(listed: readonly Listed[]): string {
  const scripts = listed.filter(([, type]) => type === TYPES['.js']);
  const imports = Object.fromEntries(
    scripts.map(([path, type, contents]) => [`./${path}`, `data:${type};base64,${contents}`]),
  );
  return scripts.length > 0 ? `<script type="importmap">${inlineJson({ imports })}</script>\n` : '';
}

/** The page cannot redirect what a linked style sheet asks for, so a leading slash is taken out of that here. */
function withoutRootedUrls(path: string, bytes: Uint8Array, assets: Files): Uint8Array {
  if (extname(path) !== '.css') return bytes;
  const up = '../'.repeat(path.split('/').length - 1);
  const css = Buffer.from(bytes).toString();
  const isShipped = (url: string): boolean => assets.has(unescape(url.replace(/[?#].*/, '')));
  const mended = css.replace(/(url\(["']?)\/([^"')]+)/g, (whole, start: string, url: string) =>
    isShipped(url) ? start + up + url : whole,
  );
  return mended === css ? bytes : Buffer.from(mended);
}

function styleOf(css: string): string {
  return css && `<style>${css.replace(/<\/style/gi, '<\\/style')}</style>\n`;
}

export function onePage(settings: CommandSettings, { code, css }: Compiled, assets: Files): Files {
  const listed = [...assets].map(([path, bytes]): Listed => [
    path,
    TYPES[extname(path)] ?? '',
    Buffer.from(bytes).toString('base64'),
  ]);
  const script = `<script type="module">${code.replace(/<(\/script|!--)/gi, '\\x3c$1')}</script>`;
  return new Map([
    [PAGE, Buffer.from(pageFor(settings, importMap(listed) + redirecting(listed) + styleOf(css) + script))],
  ]);
}

/**
 * If some files are outside the game's folder, the site begins at the folder that holds them all, and the page has the game's
 * own as its base. So every relative path leads where it does on disk.
 */
export function site(
  settings: CommandSettings,
  { code, css }: Compiled,
  assets: Files,
  { hasRootedNames }: Selection,
): Files {
  const { folder } = settings;
  const climbs = [...assets.keys()].map((path) => /^(\.\.\/)*/.exec(path)![0]);
  const top = resolve(
    folder,
    climbs.reduce((a, b) => (b.length > a.length ? b : a), ''),
  );
  const placeOf = (path: string): string => normalizePath(relative(top, resolve(folder, path)));
  let script = 'game.js';
  for (let n = 2; assets.has(script); n++) script = `game-${n}.js`;
  const base = top === folder ? '' : `<base href="${escapeHtml(escapePath(placeOf('.')))}/">\n`;
  const redirect = hasRootedNames && assets.size > 0 ? redirecting([...assets.keys()].map((path) => [path])) : '';
  const page = pageFor(settings, `${base}${redirect}${styleOf(css)}<script type="module" src="${script}"></script>`);
  const files: Files = new Map(
    [...assets].map(([path, bytes]) => [placeOf(path), withoutRootedUrls(path, bytes, assets)]),
  );
  return files.set(placeOf(script), Buffer.from(code)).set(PAGE, Buffer.from(page));
}
