import { customTransition, fade, Screen, slide } from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

test('no press leaks during a transition', async () => {
  const { screen, run } = await startScreen();
  const heard = [];
  const next = Object.assign(new Screen(), {
    keyPress: () => heard.push(run.game.ticks),
    pointerPress: () => heard.push('pointer'),
  });
  screen.push(next, { transition: fade({ duration: 0.5 }) });
  run.click(1, 1);
  for (let i = 0; i < 32; i++) {
    run.tap('Space');
    await run.step();
  }
  expect(heard).toEqual([30, 31]);
});

test('the stack can change in the middle of one, with or without another', async () => {
  const { screen, run } = await startScreen();
  const seen = [];
  const { stack } = run.game;
  screen.push(new Screen(), { transition: slide() });
  await run.step(5);
  stack.replace(new Screen(), {
    transition: customTransition((g, from, to, progress) => seen.push(progress), { duration: 0.5, ease: 'linear' }),
  });
  await run.step(15);
  stack.pop();
  await run.step(30);
  expect([stack.buffers.length, screen.started, seen.map((progress) => progress.toFixed(2))]).toEqual([
    1,
    true,
    ['0.50'],
  ]);
});
