import { engineOf, type Game } from '../../game/game.js';
import { useAcrossRewinds } from '../../game/simulation-access.js';

/** Warns, once, when a game's own code has stopped its ticks, since none of that code will run to start them again. */
export function watchFreezing(game: Game): void {
  const watching = useAcrossRewinds(game, {
    onAfterDraw() {
      if (game.timeScale > 0 || game[engineOf].pageTimeScale === 0) return;
      watching.cancel();
      console.warn(
        '[tanager] With game.timeScale at 0 no tick runs, so no timer, script or input can set it back. Use hitStop(this, seconds).',
      );
    },
  });
}
