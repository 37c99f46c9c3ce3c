// The programs that the site runs in the manual's pages, run here with no browser.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { runsAlone } from '../../examples/site/generator/programs.mjs';
import { pages, programsIn } from '../support/manual.js';
import { start } from '../support/runs.js';

const STARTS_GAME = /^await new Game\((.*)\)\.start\(new (\w+)\(\)\);$/m;

const programs = pages.flatMap((page) =>
  programsIn(page).flatMap(([name, code]) => (runsAlone(code) ? [[`${page} ${name}`, code]] : [])),
);

async function run(name, code) {
  const file = resolve('.cache/programs', name.replace(/[/ ]/g, '-'));
  mkdirSync('.cache/programs', { recursive: true });
  writeFileSync(file, code.replace(STARTS_GAME, 'export const options = $1; export default $2;'));
  const { default: First, options } = await import(file);
  const screen = new First();
  return { screen, run: await start(screen, { ...options, seed: 1, assets: 'examples/assets' }) };
}

function recipe(number) {
  return run(...programs.find(([name]) => name === `docs/recipes.md block-${number}.ts`));
}

test.each(programs)('%s runs, also under clicks and keys', async (name, code) => {
  const { run: game } = await run(name, code);
  await game.step(90);
  for (const control of ['ArrowRight', 'Space', 'Enter']) {
    game.click(game.game.width / 2, game.game.height / 2);
    game.press(control);
    await game.step(60);
    game.release(control);
  }
  expect([game.errors, game.game.ended]).toEqual([[], false]);
});

test('the player goes through a door once, and keeps what it had', async () => {
  const { run: game } = await recipe(1);
  for (const [key, place, doors] of [
    ['ArrowRight', 'cellar', 1],
    ['ArrowLeft', 'hall', 2],
  ]) {
    game.press(key);
    await game.step(20);
    game.release(key);
    await game.step(120);
    expect(game.game.stack.buffers).toMatchObject([{ place, player: { doors } }]);
  }
});

test('the boss goes through its phases, and takes no harm while it roars', async () => {
  const { run: game, screen } = await recipe(3);
  const { boss } = screen;
  for (let i = 0; i < 5; i++) {
    game.click(boss.x, boss.y);
    await game.step(3);
  }
  expect([boss.phase.state, boss.health]).toEqual(['roar', 3]);
  await game.step(70);
  expect(boss.phase.state).toBe('furious');
});

test('a chest that was taken stays away when the level is built again', async () => {
  const { run: game } = await recipe(4);
  game.click(400, 320);
  game.tap('Enter');
  await game.step(3);
  expect(game.game.stack.current.layers.sprites.entities.map(({ x }) => x)).toEqual([200, 600]);
});
