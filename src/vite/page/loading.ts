/**
 * Shows why a module could not be loaded, and picks up again after the fix, in whichever file that is.
 *
 * If the page never got as far as a game, the next save restarts it. If the game is running and only a new version failed,
 * each save tries that version again.
 */
import { messageOf } from '../../base/checks.js';
import type { HotModule } from '../hot/client/hot-module.js';
import type { LiveGames } from '../hot/client/live-games.js';
import type { Program } from '../hot/client/program.js';
import { withoutColors } from '../terminal-colors.js';
import type { ServerChannel } from './channel.js';
import type { Messages } from './messages.js';

const LIBRARY_ENTRY = /'[^']*\/tanager\/dist(\/[\w-]+)?\/index\.js'/;

/** Loads the file as it is now. Returns why that failed, or null. */
async function tryAgain({ current }: HotModule): Promise<string | null> {
  const url = new URL(current.url);
  url.searchParams.set('t', String(Date.now()));
  try {
    await import(/* @vite-ignore */ url.href);
    return null;
  } catch (error) {
    const withoutQueries = messageOf(error).replace(/\?[tv]=\w+/g, '');
    const cause = withoutQueries.replace(LIBRARY_ENTRY, "'tanager$1'");
    return `${current.facts.id} could not be loaded: ${cause}`;
  }
}

function watchFirstLoad(channel: ServerChannel, program: Program, live: LiveGames, messages: Messages): void {
  let hasFailed = false;
  const noteUncaught = (error: unknown): void => {
    const hasNothing = program.modules.size === 0 && live.games.size === 0;
    const isLoading = hasNothing || [...program.modules.values()].some(({ hasRun }) => !hasRun);
    if (!isLoading) return;
    hasFailed = true;
    messages.showError(error);
  };
  const onError = (e: Event): void => {
    if (e instanceof ErrorEvent) return noteUncaught(e.error ?? e.message);
    if (!(e.target instanceof HTMLScriptElement) || live.games.size > 0) return;
    hasFailed = true;
    // The server may have said why before this page was listening.
    channel.send('tanager:why');
  };
  addEventListener('error', onError, { capture: true });
  addEventListener('unhandledrejection', ({ reason }) => noteUncaught(reason));
  channel.on('tanager:saved', () => {
    if (hasFailed) messages.restart('the game had not loaded, and a file was saved.');
  });
}

export function watchLoading(channel: ServerChannel, program: Program, live: LiveGames, messages: Messages): void {
  const failed = new Set<HotModule>();
  const retry = async (module: HotModule): Promise<void> => {
    const problem = await tryAgain(module);
    // What the server has said of a file that it could not compile is more use than what the browser says.
    if (problem && failed.has(module) && !messages.hasLoadProblem) messages.showLoadProblem(problem);
  };
  program.events.on('failed', ({ module }) => {
    const isNews = !failed.has(module);
    failed.add(module);
    if (isNews && !messages.hasLoadProblem) void retry(module);
  });
  program.events.on('updated', ({ modules }) => {
    for (const module of modules) failed.delete(module);
    if (modules.size > 0 && failed.size === 0) messages.showLoadProblem(null);
  });
  program.events.on('unfinished', (text) => messages.showLoadProblem(text));
  channel.on('tanager:saved', () => {
    for (const module of failed) void retry(module);
  });
  channel.on('vite:beforeUpdate', ({ updates }: { updates: { isWithinCircularImport?: boolean }[] }) => {
    messages.showLoadProblem(null);
    // Vite would reload the page for a typing mistake in any module of an import cycle.
    for (const update of updates) update.isWithinCircularImport = false;
  });
  channel.on('vite:beforeFullReload', ({ triggeredBy }: { triggeredBy?: string }) => {
    if (triggeredBy) messages.noteRestart(`${triggeredBy.split(/[\\/]/).at(-1)} cannot be changed in place.`);
  });
  channel.on('vite:error', ({ err }: { err: { message: string } }) =>
    messages.showLoadProblem(withoutColors(err.message)),
  );
  watchFirstLoad(channel, program, live, messages);
}
