/**
 * Keeps files where they are. Vite would move one that is imported or named in `new URL` to a folder of its own, away from
 * the tilesets and images that it refers to. Here its address stays what it is under `play`:
 *
 *     new URL('./cave.tmx', import.meta.url)      new URL('./cave.tmx', <the address of maps/load.ts>)
 *     import cave from './cave.tmx?url'           const cave = <the address of maps/cave.tmx>
 */
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import MagicString from 'magic-string';
import { isCSSRequest, normalizePath, type Plugin, type ResolvedConfig } from 'vite';
import { isProjectFile, isProjectScript } from '../../vite/library.js';
import { parse, partsOf, type Syntax } from '../../vite/syntax.js';
import { escapePath } from '../page.js';
import { isAddress, isOfMeta, type Mention, mentionsInCode, mentionsInData, partsOfText } from './mentions.js';

/** The files of a package that are kept in place too. */
const REFERRING = /\.(tm[xj]|ts[xj]|ldtk|json|xml|fnt|atlas|gltf)$/i;
const TYPESCRIPT = /\.[cm]?ts$/;

function addressOf(file: string, folder: string): string {
  const path = escapePath(normalizePath(relative(folder, file)));
  // The bundle's scripts stand in that folder. The empty text keeps Vite from taking this for a file to move.
  return `new URL(${JSON.stringify(path)}, '' + import.meta.url).href`;
}

function refuseTypeScript(name: string, file: string): void {
  if (!TYPESCRIPT.test(name)) return;
  throw new Error(
    `${basename(file)} asks for ${name} by its address, and browsers cannot run TypeScript. For a worker, write ` +
      `new Worker(new URL('${name}', import.meta.url), { type: 'module' }) in one piece, or import it with ?worker&url.`,
  );
}

/** The addresses that Vite deals with: a worker's, which it compiles, and that of a file in a package. */
function leftToVite(nodes: readonly Syntax[], file: string): Set<Syntax> {
  const left = new Set<Syntax>();
  for (const node of nodes) {
    const isWorker = node.type === 'NewExpression' && /^(Shared)?Worker$/.test(node.callee.name ?? '');
    const address = isWorker ? node.arguments[0] : node;
    if (!address || left.has(address)) continue;
    const [name, ...unknown] = partsOfText(isAddress(address) ? address.arguments[0] : address);
    const isCertain = unknown.length === 0 && name !== '';
    const isInPackage = isCertain && /^[@\w][\w.-]*\//.test(name) && !existsSync(resolve(dirname(file), name));
    if (isAddress(address) && isCertain && (isWorker || isInPackage)) left.add(address);
    else if (isWorker || isAddress(address)) refuseTypeScript(unknown.at(-1) ?? name, file);
  }
  return left;
}

/** Has a node that works from the address of its module work from this one. */
function resolveFrom(address: string, node: Syntax, text: MagicString): void {
  const resolver = `((path) => (/^\\.*\\//.test(path) ? new URL(path, ${address}).href : path))`;
  if (isOfMeta(node, 'url')) text.update(node.start, node.end, address);
  if (isOfMeta(node, 'resolve')) text.update(node.start, node.end, resolver);
  // Vite bundles what a text or a template names. Any other import is left to the browser.
  if (node.type === 'ImportExpression' && !node.source!.type.endsWith('Literal') && partsOfText(node.source!)[0] === '')
    text.prependRight(node.source!.start, `${resolver}(`).appendLeft(node.source!.end, ')');
}

/** Adds to `mentions` what the game's own modules say. */
export function keepAddresses(folder: string, mentions: Mention[]): Plugin[] {
  let config: ResolvedConfig;
  const imports: Plugin = {
    name: 'tanager:imported-files',
    enforce: 'pre',
    configResolved(resolved) {
      config = resolved;
    },
    load(id) {
      const [file, query = ''] = id.split('?');
      const mayHaveNeighbours = isProjectFile(file) || (query === 'url' && REFERRING.test(file));
      if (!mayHaveNeighbours || isCSSRequest(file) || !existsSync(file)) return undefined;
      const isUrl = query === 'url' || (query === '' && config.assetsInclude(file));
      const isData = query === 'raw' || file.endsWith('.json');
      if (isData && !isUrl) mentions.push(...mentionsInData(readFileSync(file), file));
      if (!isUrl) return undefined;
      refuseTypeScript(`./${basename(file)}`, 'An import');
      mentions.push({ parts: [encodeURIComponent(basename(file))], from: file, isAddress: true });
      return { code: `export default ${addressOf(file, folder)};`, moduleType: 'js' };
    },
  };
  const urls: Plugin = {
    name: 'tanager:addresses',
    transform(code, file) {
      if (!isProjectScript(file)) return undefined;
      const program = parse(code);
      const nodes = partsOf(program);
      const left = leftToVite(nodes, file);
      const isGlob = ({ callee }: Syntax): boolean => isOfMeta(callee, 'glob');
      const isHandled = (node: Syntax): boolean => left.has(node) || isGlob(node);
      mentions.push(...mentionsInCode(program, file, isHandled));
      const text = new MagicString(code);
      const address = addressOf(file, folder);
      for (const node of partsOf(program, isHandled)) resolveFrom(address, node, text);
      return text.hasChanged() ? { code: text.toString(), map: null } : undefined;
    },
  };
  return [imports, urls];
}
