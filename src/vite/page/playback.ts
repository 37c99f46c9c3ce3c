/** The page's part of `tanager play --replay`. */
import { WATCHER } from '../../game/game.js';
import { simulationOf } from '../../game/simulation-access.js';
import type { Game } from '../../index.js';
import { quietRecorderOf } from '../../replay/recorder.js';
import type { Recording } from '../../replay/recording.js';
import { NOTICE, showOverlay } from './overlay.js';

function play(game: Game, recording: Recording): void {
  const recorder = quietRecorderOf(game);
  const { events } = simulationOf(game);
  const goOn = (): void => {
    if (game.error || game.ticks !== recording.ticks) return;
    showOverlay(null);
    game.resume();
  };
  let divergence = '';
  events.on('error', ({ hook, message }) => {
    if (hook !== 'replay') return;
    divergence = `\n\n${message}`;
    showOverlay(message);
  });
  events.on('ticked', () => {
    if (!recorder.playing || game.ticks !== recording.ticks || game.error || recorder.rewindProgress !== null) return;
    const note = recording.note ? `${recording.note}\n\n` : '';
    game.pause();
    showOverlay(`${note}The recording ends here, at tick ${game.ticks}. Press a key to play on.${divergence}`, NOTICE);
    game.canvas.addEventListener('keydown', goOn, { once: true });
  });
  recorder.load(recording).catch((error: Error) => showOverlay(error.message));
}

export function playInFirstGame(recording: Recording): void {
  const adopt = Reflect.get(globalThis, WATCHER) as (game: Game) => void;
  Reflect.set(globalThis, WATCHER, (game: Game) => {
    Reflect.set(globalThis, WATCHER, adopt);
    adopt(game);
    play(game, recording);
  });
}
