import { mixerOf } from 'tanager/audio';
import { expect, test } from 'vitest';
import { GameOver, record } from '../../examples/brick-breaker/menus.js';
import { Play } from '../../examples/brick-breaker/play.js';
import { options } from '../../examples/brick-breaker/rules.js';
import { Title } from '../../examples/brick-breaker/title.js';
import { start } from '../support/runs.js';

async function playWith(steer) {
  const run = await start(new Title(), { ...options, assets: 'examples/assets', seed: 4 });
  run.tap('Enter');
  await run.step(40);
  const play = run.game.stack.find(Play);
  while (!run.game.stack.find(GameOver) && run.game.ticks < 200_000) {
    run.pointerMove(steer(play.ball, run.game.ticks), 480);
    if (play.hint.visible) run.tap('Space');
    await run.step(3);
  }
  return { run, play };
}

test('a player who follows the ball clears all three levels', async () => {
  const { run, play } = await playWith((ball, ticks) => ball.x + 30 * Math.sin(ticks / 50));
  expect(run.game.stack.current).toBeInstanceOf(GameOver);
  expect([play.tally.level, play.tally.lives]).toEqual([2, 3]);
  expect(play.tally.score).toBeGreaterThan(1500);
  expect(record(run.game).data.best).toBe(play.tally.score);
  expect(mixerOf(run.game).played.filter(({ url }) => url.endsWith('blip.wav')).length).toBeGreaterThan(150);
});

test('a player who avoids it loses, and can play again', async () => {
  const { run, play } = await playWith((ball) => (ball.x > 400 ? 0 : 800));
  expect(play.tally.lives).toBe(0);
  await run.step(40);
  run.tap('Enter');
  await run.step(40);
  expect([play.started, run.game.stack.find(Play).tally.lives]).toEqual([false, 3]);
});
