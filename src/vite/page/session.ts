/** What the plugin puts in a page under development. */
import { debugPanel } from '../../debug/panel.js';
import { engineOf } from '../../game/game.js';
import { simulationOf } from '../../game/simulation-access.js';
import * as library from '../../index.js';
import { quietRecorderOf } from '../../replay/recorder.js';
import { restartEvent, screenToRestart } from '../../replay/screen-restart.js';
import { reloadAssets } from '../hot/client/reload-assets.js';
import { constructorArguments, remake } from '../hot/client/classes.js';
import { describeValue, evaluate, namesAfter } from '../repl/evaluate.js';
import { watchImpurity } from './impurity.js';
import { hotEvents, type Patch, topLevelNames } from '../hot/client/modules.js';
import { NOTICE, showOverlay } from './overlay.js';

export interface ServerChannel {
  on(event: string, listener: (data: never) => void): void;
  send(event: string, data?: unknown): void;
}

export interface SessionOptions {
  debug: boolean | 'hidden';
  restartKey: string;
}

const RESTART_NOTE = 'tanager:restart';
const games = new Set<library.Game>();

function knownBuffers(): Record<string, () => library.Buffer> {
  const classes = Object.entries(topLevelNames()).filter(
    ([, kind]) => typeof kind === 'function' && kind.prototype instanceof library.Buffer,
  );
  return Object.fromEntries(classes.map(([name, kind]) => [name, () => new (kind as typeof library.Buffer)()]));
}

/** Goes by way of an event, so that it is in the recording. */
function askForRestart(game: library.Game): void {
  const recorder = quietRecorderOf(game);
  const buffer = screenToRestart(game);
  if (!buffer || recorder.rewindProgress !== null) return;
  recorder.takeOver();
  game.resume();
  simulationOf(game).inbox.add(restartEvent(constructorArguments.get(buffer) ?? []));
  showOverlay(null);
}

/** Returns the changed members that its live objects will not run again. */
function applyPatch(game: library.Game, { mend, spent }: Patch): string[] {
  const objects = game.stack.buffers.flatMap((buffer) => [
    buffer,
    ...(buffer instanceof library.Screen ? buffer.entities : []),
  ]);
  if (game.error) game.resume();
  game[engineOf].simulation.guard('hot update', () => objects.forEach(mend));
  return objects.flatMap(spent);
}

function warnOfCreate(buffer: library.Buffer | undefined): void {
  if (buffer && !buffer.start && typeof Reflect.get(buffer, 'create') === 'function')
    console.warn(`Nothing calls ${buffer.constructor.name}.create. The hook that sets a screen up is start().`);
}

function adopt(game: library.Game, channel: ServerChannel, { debug }: SessionOptions): void {
  const { events } = simulationOf(game);
  games.add(game);
  quietRecorderOf(game).first = () => remake(game[engineOf].first!);
  quietRecorderOf(game).remake = remake;
  if (debug) debugPanel(game, { open: debug === true, buffers: knownBuffers });
  events.on('changing', () => queueMicrotask(() => warnOfCreate(game.stack.current)));
  events.on('destroyed', () => games.delete(game));
  events.on('error', (error) => {
    if (!error.fatal && error.hook !== 'load') return;
    let origin: unknown = error;
    while (origin instanceof Error && origin.cause instanceof Error) origin = origin.cause;
    channel.send('tanager:error', { message: error.message, stack: (origin as Error).stack });
  });
}

function serveRepl(channel: ServerChannel): void {
  channel.on(
    'tanager:eval',
    async ({ id, body, declared, path }: { id: number; body: string; declared: string[]; path?: string[] }) => {
      const game = [...games].at(-1);
      const context = {
        ...library,
        ...topLevelNames(),
        game,
        screen: game?.stack.buffers.findLast(({ overlay }) => !overlay) ?? game?.stack.current,
      };
      try {
        channel.send('tanager:result', {
          id,
          ok: true,
          text: path ? namesAfter(path, context).join('\n') : await evaluate(body, declared, context),
        });
      } catch (error) {
        channel.send('tanager:result', { id, ok: false, text: describeValue(error) });
      }
    },
  );
  channel.send('tanager:hello');
}

export function beginSession(channel: ServerChannel, options: SessionOptions): void {
  Object.assign(globalThis, {
    [Symbol.for('tanager.watcher')]: (game: library.Game) => adopt(game, channel, options),
    [Symbol.for('tanager.names')]: topLevelNames,
  });
  watchImpurity(games);
  serveRepl(channel);
  addEventListener('keydown', (e) => {
    if (e.code !== options.restartKey) return;
    e.preventDefault();
    for (const game of games) askForRestart(game);
  });

  const note = sessionStorage.getItem(RESTART_NOTE);
  sessionStorage.removeItem(RESTART_NOTE);
  if (note) showOverlay(`Restarted, because ${note}`, NOTICE);
  hotEvents.on('unpatchable', (reason) => {
    sessionStorage.setItem(RESTART_NOTE, reason);
    channel.send('tanager:say', `Restarting, because ${reason}`);
    location.reload();
  });
  hotEvents.on('patched', (patch) => {
    const spent = new Set([...games].flatMap((game) => applyPatch(game, patch)));
    const advice = `${[...spent].join(', ')} changed, but ran already. ${options.restartKey} restarts the screen.`;
    showOverlay(spent.size ? advice : null, NOTICE);
  });
  channel.on('tanager:asset', (path: string) => games.forEach((game) => void reloadAssets(game, path)));
  channel.on('tanager:overlay', (text: string) =>
    showOverlay(`${text}\n\nSave a fix to go on. ${options.restartKey} restarts the screen.`),
  );
  channel.on('vite:error', ({ err }: { err: { message: string } }) =>
    showOverlay(err.message.replace(/\p{Cc}\[[\d;]*m/gu, '')),
  );
}
