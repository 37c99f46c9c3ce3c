import { relative } from 'node:path';
import { normalizePath, type Plugin, searchForWorkspaceRoot, type ViteDevServer } from 'vite';
import type { KeyCode } from '../input/controls.js';
import { serveAwkwardFiles } from './awkward-files.js';
import { refuseDecorators } from './build/decorators.js';
import { portablePowers } from './build/powers.js';
import { trimThree } from './build/trim-three.js';
import { developmentHints } from './hints/plugin.js';
import { hotCode, isLive } from './hot/plugin.js';
import { aliasesFor, BROWSER_DEPENDENCIES, libraryFile, packageFolder } from './library.js';
import type { ErrorReport } from './page/channel.js';
import { openRepl } from './repl/server.js';
import { mapStack } from './stack-trace.js';

/** The options of the Vite plugin. */
export interface PluginOptions {
  /** The debug panel: open, there but `'hidden'` (the default), or left out. */
  debug?: boolean | 'hidden';
  /** Lets `tanager repl` attach. Default true. */
  repl?: boolean;
  /** Restarts the current screen. Default `'F2'`. */
  restartKey?: KeyCode;
}

export const SESSION = '/@tanager/session';
const SCRIPT = /\.[cm]?[jt]s$/;

/** Prints what a page has to say, and looks up the places of its errors. */
function listenToPages(server: ViteDevServer): void {
  const { ws, config } = server;
  ws.on('tanager:say', (text: string) => config.logger.warn(String(text)));
  ws.on('tanager:error', async (report: ErrorReport, client) => {
    const text = `${report.message}\n${await mapStack(server, report).catch(() => '')}`;
    config.logger.error(text);
    client.send('tanager:overlay', { id: report.id, text });
  });
  ws.on('tanager:why', async (_, client) => {
    const { moduleGraph } = server.environments.client;
    const unfinished = [...moduleGraph.idToModuleMap.values()].filter(
      ({ transformResult, id }) => !transformResult && SCRIPT.test(id!),
    );
    for (const { url } of unfinished)
      await server
        .transformRequest(url)
        .catch(({ message }: Error) => client.send({ type: 'error', err: { message, stack: '' } }));
  });
}

/** Tells pages of each file that is saved, with its address if it may be an asset. */
function announceSaves({ watcher, ws, config }: ViteDevServer): void {
  const announce = (file: string): void => {
    const folder = [config.publicDir, config.root].find((each) => each && !relative(each, file).startsWith('..'));
    const path = folder && !SCRIPT.test(file) ? `/${normalizePath(relative(folder, file))}` : null;
    ws.send('tanager:saved', { path });
  };
  // The watcher merges writes that follow each other closely, so the last one is waited for.
  for (const event of ['change', 'add'] as const) watcher.on(event, (file) => setTimeout(() => announce(file), 80));
}

/** The page's session, with hot assets, the error overlay, the debug panel and the REPL. A build gets none of them. */
function liveCoding({ debug = 'hidden', repl = true, restartKey = 'F2' }: PluginOptions): Plugin {
  let base = '/';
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
      base = config.base;
      live = isLive(config);
    },

    async configureServer(server) {
      if (!live) return;
      server.middlewares.use(serveAwkwardFiles(server));
      listenToPages(server);
      announceSaves(server);
      if (repl) closeRepl = await openRepl(server);
    },

    buildEnd: () => closeRepl?.(),

    resolveId: (id) => (id === SESSION ? id : undefined),

    load(id) {
      if (id !== SESSION) return undefined;
      return `import { beginSession } from ${JSON.stringify(libraryFile('vite/page/session'))};
import { Program } from ${JSON.stringify(libraryFile('vite/hot/client/program'))};
export const program = new Program();
export const openVersion = (opening) => program.open(opening);
beginSession(import.meta.hot, program, ${JSON.stringify({ debug, restartKey })});
`;
    },

    // Each module imports the session too. This one runs even if they cannot be loaded, and shows why.
    transformIndexHtml: () =>
      live
        ? [{ tag: 'script', attrs: { type: 'module', src: base + SESSION.slice(1) }, injectTo: 'head-prepend' }]
        : [],
  };
}

/** Live coding in development, and a smaller bundle in a build. */
export function tanager(options: PluginOptions = {}): Plugin[] {
  return [
    liveCoding(options),
    hotCode(SESSION),
    ...developmentHints(),
    refuseDecorators(),
    portablePowers(),
    trimThree(),
  ];
}
