import { readFileSync } from 'node:fs';
import { headless, replay } from 'tanager/testing';
import { GameOver } from '../../../examples/brick-breaker/menus.js';
import { Play } from '../../../examples/brick-breaker/play.js';
import { options as brickOptions } from '../../../examples/brick-breaker/rules.js';
import { Title as BrickTitle } from '../../../examples/brick-breaker/title.js';
import { options as emberOptions } from '../../../examples/emberwing/rules.js';
import { Title as EmberTitle } from '../../../examples/emberwing/title.js';
import { Arena, options as hordeOptions } from '../../../examples/horde/arena.js';
import { options as nightOptions } from '../../../examples/nightjar/rules.js';
import { Title as NightTitle } from '../../../examples/nightjar/title.js';

const assets = 'examples/assets';
const KEYS = ['ArrowLeft', 'ArrowUp', 'ArrowRight', 'ArrowDown'];

function replayed(name, Title, options) {
  const recording = JSON.parse(readFileSync(`test/fixtures/${name}.json`, 'utf8'));
  return () => replay(new Title(), recording, { ...options, assets });
}

/** Each plays a game from its first screen to its end, and returns the run. */
export const games = {
  async 'brick-breaker'() {
    const run = await headless(new BrickTitle(), { ...brickOptions, assets, seed: 4 });
    run.tap('Enter');
    await run.step(40);
    const { stack } = run.game;
    const screen = stack.find(Play);
    while (!stack.find(GameOver)) {
      run.pointerMove(screen.ball.x + 30 * Math.sin(run.game.ticks / 50), 480);
      if (screen.hint.visible) run.tap('Space');
      await run.step(3);
    }
    return run;
  },

  emberwing: replayed('emberwing', EmberTitle, emberOptions),
  nightjar: replayed('nightjar', NightTitle, nightOptions),

  async horde() {
    const arena = new Arena();
    const run = await headless(arena, { ...hordeOptions, assets, seed: 2 });
    for (let turn = 0; arena.health > 0; turn++) {
      if (run.game.stack.current !== arena) run.tap('Enter');
      run.press(KEYS[turn % 4]);
      await run.step(30);
      run.release(KEYS[turn % 4]);
    }
    return run;
  },
};
