import { recorderOf } from 'tanager/replay';
import { replay } from 'tanager/testing';
import { Menu } from 'tanager/ui';
import { expect, onTestFinished, test } from 'vitest';
import { Arena, options } from '../../examples/horde/arena.js';
import { Slime } from '../../examples/horde/cast.js';
import { start } from '../support/runs.js';

const settings = { ...options, assets: 'examples/assets', seed: 2 };
const KEYS = ['ArrowLeft', 'ArrowUp', 'ArrowRight', 'ArrowDown'];

test('a bird that walks in circles earns upgrades and is overrun at last, and the run replays', async () => {
  const arena = new Arena();
  const run = await start(arena, { ...settings, prepare: recorderOf });
  let most = 0;
  for (let turn = 0; turn < 400 && arena.health > 0; turn++) {
    if (run.game.stack.current instanceof Menu) run.tap('Enter');
    run.press(KEYS[turn % 4]);
    await run.step(30);
    run.release(KEYS[turn % 4]);
    most = Math.max(most, arena.findAll(Slime).length);
  }
  expect([arena.health <= 0, arena.power.shots > 1, arena.kills > 30, most > 200]).toEqual([true, true, true, true]);
  const again = new Arena();
  const replayed = await replay(again, recorderOf(run.game).recording, settings);
  onTestFinished(() => replayed.destroy());
  expect([again.kills, replayed.errors]).toEqual([arena.kills, []]);
});
