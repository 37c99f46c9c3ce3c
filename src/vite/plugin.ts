import { readFile } from 'node:fs/promises';
import { isAbsolute, join, relative } from 'node:path';
import { originalPositionFor, type SourceMapInput, TraceMap } from '@jridgewell/trace-mapping';
import { type Connect, normalizePath, type Plugin, searchForWorkspaceRoot, type ViteDevServer } from 'vite';
import type { KeyCode } from '../input/controls.js';
import { aliasesFor, BROWSER_DEPENDENCIES, libraryFile, libraryFolder, packageFolder } from './library.js';
import { openRepl } from './repl/server.js';
import { rewriteModule } from './hot/rewrite.js';
import { isTiledTileset } from './tiled-tileset.js';
import { portablePowers } from './build/powers.js';
import { trimThree } from './build/trim-three.js';

export interface PluginOptions {
  /** The debug panel: open, there but `'hidden'` (the default), or left out. */
  debug?: boolean | 'hidden';
  /** Lets `tanager repl` attach. Default true. */
  repl?: boolean;
  /** Restarts the current screen. Default `'F2'`. */
  restartKey?: KeyCode;
}

const SESSION = '/@tanager/session';
const SCRIPT = /\.[cm]?[jt]s$/;

/** Rewrites a browser's stack trace to the lines of the source files, and leaves out the library's own frames. */
async function mapStack(server: ViteDevServer, stack: string): Promise<string> {
  const frames: string[] = [];
  for (const [, name, path, line, column] of stack.matchAll(
    /^\s*(?:at )?(.*?)[ (@]*https?:\/\/[^/]+(\/.*?):(\d+):(\d+)\)?$/gm,
  )) {
    const module = await server.environments.client.moduleGraph.getModuleByUrl(path).catch(() => undefined);
    if (!module?.file) continue;
    const isLibrary = module.file.startsWith(libraryFolder) || module.file.includes('/node_modules/');
    if (isLibrary) continue;
    const map = module.transformResult?.map;
    const place = map?.mappings
      ? originalPositionFor(new TraceMap(map as SourceMapInput), { line: Number(line), column: Number(column) - 1 })
      : null;
    frames.push(
      `  at ${name} (${relative(server.config.root, module.file)}:${place?.line ?? line}:${(place?.column ?? Number(column) - 1) + 1})`,
    );
  }
  return frames.join('\n');
}

/** Vite takes a Tiled `.tsx` for TypeScript, and does not decode `%23` in a file name. */
function serveAwkwardFiles({ config }: ViteDevServer): Connect.NextHandleFunction {
  return async (request, response, next) => {
    const url = request.url ?? '';
    if (!/^[^?]*\.tsx$|^[^?]*%23[^?]*\.(png|jpe?g|webp|gif|tmx|tmj|tsj|tx|tj|json|ldtkl?)$/i.test(url)) return next();
    for (const folder of [config.publicDir, config.root].filter(Boolean)) {
      const read = async (): Promise<Buffer | null> => {
        const file = join(folder, decodeURIComponent(url));
        return /(^|[\\/])\./.test(relative(folder, file)) ? null : readFile(file);
      };
      const bytes = await read().catch(() => null);
      if (!bytes) continue;
      const isSourceCode = url.endsWith('.tsx') && !isTiledTileset(bytes);
      if (isSourceCode) continue;
      response.setHeader('cache-control', 'no-cache').end(bytes);
      return;
    }
    next();
  };
}

/** Hot code and assets, the error overlay, the debug panel and the REPL. A build gets none of them. */
function liveCoding({ debug = 'hidden', repl = true, restartKey = 'F2' }: PluginOptions): Plugin {
  let root = '';
  let live = false;
  let closeRepl: (() => void) | undefined;
  return {
    name: 'tanager',

    config(config) {
      if (process.env.VITEST && config.mode === 'test') return {};
      const folder = config.root ?? process.cwd();
      return {
        resolve: { alias: aliasesFor(folder) },
        optimizeDeps: { exclude: ['tanager'], include: BROWSER_DEPENDENCIES },
        // Vite's own overlay reloads the page when the first edit had a syntax error.
        server: {
          hmr: config.server?.hmr === false ? false : { overlay: false },
          fs: { allow: [searchForWorkspaceRoot(folder), packageFolder] },
        },
        build: { assetsInlineLimit: 0 },
      };
    },

    configResolved(config) {
      root = config.root;
      live = config.command === 'serve' && config.mode !== 'test' && config.server.hmr !== false;
    },

    async configureServer(server) {
      if (!live) return;
      server.middlewares.use(serveAwkwardFiles(server));
      server.ws.on('tanager:say', (text: string) => server.config.logger.warn(String(text)));
      server.ws.on('tanager:error', async ({ message, stack }: { message: string; stack: string }, client) => {
        const text = `${message}\n${await mapStack(server, String(stack))}`;
        server.config.logger.error(text);
        client.send('tanager:overlay', text);
      });
      const announce = (file: string): void => {
        const folder = [server.config.publicDir, root].find((each) => each && !relative(each, file).startsWith('..'));
        if (folder && !SCRIPT.test(file)) server.ws.send('tanager:asset', `/${normalizePath(relative(folder, file))}`);
      };
      // The watcher merges writes that follow each other closely, so the last one is waited for.
      for (const event of ['change', 'add'] as const)
        server.watcher.on(event, (file) => setTimeout(() => announce(file), 80));
      if (repl) closeRepl = await openRepl(server);
    },

    buildEnd: () => closeRepl?.(),

    resolveId: (id) => (id === SESSION ? id : undefined),

    load(id) {
      if (id !== SESSION) return undefined;
      const session = JSON.stringify(libraryFile('vite/page/session'));
      const modules = JSON.stringify(libraryFile('vite/hot/client/modules'));
      return (
        `import { beginSession } from ${session}; export { openModule } from ${modules}; ` +
        `beginSession(import.meta.hot, ${JSON.stringify({ debug, restartKey })});`
      );
    },

    transform(code, id, options) {
      const own =
        isAbsolute(id) && SCRIPT.test(id) && !id.startsWith(libraryFolder) && !/\/(node_modules|deps)\//.test(id);
      const handlesItsOwnUpdates = code.includes('import.meta.hot');
      const isForPage = live && !options?.ssr;
      if (!isForPage || !own || handlesItsOwnUpdates) return undefined;
      return rewriteModule(code, normalizePath(relative(root, id)), SESSION);
    },
  };
}

/** Live coding in development, and a smaller bundle in a build. */
export function tanager(options: PluginOptions = {}): Plugin[] {
  return [liveCoding(options), portablePowers(), trimThree()];
}
