import { simulationOf } from '../game/simulation-access.js';
import type { Game } from '../index.js';
import type { Recorder } from '../replay/recorder.js';

/** Milliseconds between updates. A rewind that is over by the first shows nothing. */
const REFRESH = 150;

/** Shows a long rewind's progress over the game, with a button that ends it. */
export function showRewinds(game: Game, recorder: Recorder): void {
  const bar = document.createElement('div');
  const progress = Object.assign(document.createElement('progress'), { ariaLabel: 'Rewinding' });
  const cancel = Object.assign(document.createElement('button'), { textContent: 'Stop here' });
  let timer: ReturnType<typeof setInterval> | undefined;
  cancel.onclick = () => recorder.cancelRewind();
  bar.append('Rewinding', progress, cancel);
  bar.style.cssText = `position:absolute;left:50%;bottom:24px;translate:-50%;z-index:1002;display:flex;gap:12px;
    align-items:center;padding:12px 16px;border-radius:6px;font:13px system-ui;color:#fff;background:#1c1f31f0`;
  const refresh = (): void => {
    if (recorder.rewindProgress === null) {
      clearInterval(timer);
      return bar.remove();
    }
    progress.value = recorder.rewindProgress;
    if (!bar.isConnected) game.window.element?.append(bar);
  };
  simulationOf(game).events.on('reset', () => {
    clearInterval(timer);
    timer = setInterval(refresh, REFRESH);
  });
}
