import { headless } from 'tanager/testing';
import { GameOver } from '../../../examples/brick-breaker/menus.js';
import { Play } from '../../../examples/brick-breaker/play.js';
import { options } from '../../../examples/brick-breaker/rules.js';
import { Title } from '../../../examples/brick-breaker/title.js';

/** Plays the brick-breaker from its title to its end, and gives the game's seconds for each real one. */
export async function play() {
  const run = await headless(new Title(), { ...options, assets: 'examples/assets', seed: 4 });
  const began = performance.now();
  run.tap('Enter');
  await run.step(40);
  const { stack } = run.game;
  const screen = stack.find(Play);
  while (!stack.find(GameOver)) {
    run.pointerMove(screen.ball.x + 30 * Math.sin(run.game.ticks / 50), 480);
    if (screen.hint.visible) run.tap('Space');
    await run.step(3);
  }
  const { ticks } = run.game;
  const speed = ticks / 60 / ((performance.now() - began) / 1000);
  run.destroy();
  return { ticks, speed };
}
