/** What the plugin puts in a page under development. */
import { debugPanel } from '../../debug/panel.js';
import { type Game, WATCHER } from '../../game/game.js';
import { simulationOf } from '../../game/simulation-access.js';
import { Buffer } from '../../index.js';
import { LiveGames } from '../hot/client/live-games.js';
import { textOf } from '../hot/client/notice.js';
import type { Program } from '../hot/client/program.js';
import { watchAssets } from '../hot/client/reload-assets.js';
import { serveRepl } from '../repl/answering.js';
import type { ServerChannel } from './channel.js';
import { watchFreezing } from './freezing.js';
import { watchImpurity } from './impurity.js';
import { watchLoading } from './loading.js';
import { Messages } from './messages.js';

export interface SessionOptions {
  debug: boolean | 'hidden';
  restartKey: string;
}

function knownBuffers(program: Program): Record<string, () => Buffer> {
  const classes = Object.values(program.topLevelNames()).filter(
    (kind): kind is typeof Buffer => typeof kind === 'function' && kind.prototype instanceof Buffer,
  );
  return Object.fromEntries(classes.map((kind) => [kind.name, () => new kind()]));
}

function warnOfCreate(buffer: Buffer | undefined): void {
  if (buffer && !buffer.start && typeof Reflect.get(buffer, 'create') === 'function')
    console.warn(`Nothing calls ${buffer.constructor.name}.create. The hook that sets a screen up is start().`);
}

export function beginSession(channel: ServerChannel, program: Program, { debug, restartKey }: SessionOptions): void {
  // A worker imports the game's modules too. It is not patched: the server restarts the page when one of them is saved.
  if (typeof document === 'undefined') return;
  const live = new LiveGames(program);
  const messages = new Messages(channel, program, restartKey);
  const reloadAssets = watchAssets(live, (problem) => messages.showLoadProblem(problem));

  const adopt = (game: Game): void => {
    const { events } = simulationOf(game);
    live.adopt(game);
    watchFreezing(game);
    if (debug) debugPanel(game, { open: debug === true, buffers: () => knownBuffers(program) });
    events.on('changing', () => queueMicrotask(() => warnOfCreate(game.stack.current)));
    events.on('error', (error) => {
      if (error.fatal || error.hook === 'load') messages.showError(error);
    });
  };
  Reflect.set(globalThis, WATCHER, adopt);
  watchImpurity(live.games);
  watchLoading(channel, program, live, messages);
  serveRepl(channel, program, live.games);

  live.events.on('notice', (notice) => messages.showNotice(notice && textOf(notice, restartKey)));
  live.events.on('restart', (reason) => messages.restart(reason));
  live.events.on('errors', (errors) => {
    messages.clearError();
    if (errors.length > 0) messages.showError(errors[0]);
  });
  const restartOnKey = (e: KeyboardEvent): void => {
    if (e.code !== restartKey) return;
    e.preventDefault();
    // A game that goes on at any key would otherwise take this one.
    e.stopPropagation();
    messages.clearError();
    live.restartScreens();
  };
  addEventListener('keydown', restartOnKey, { capture: true });
  channel.on('tanager:restart', (reason: string) => messages.restart(reason));
  channel.on('tanager:saved', ({ path }: { path: string | null }) => {
    if (path) void reloadAssets(path);
  });
}
