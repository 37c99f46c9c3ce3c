import { Screen } from 'tanager';
import { recorderOf } from 'tanager/replay';
import { expect, onTestFinished, test } from 'vitest';
import { Run } from '../../src/testing/run.js';

class Counter extends Screen {
  presses = 0;
  keyPress() {
    this.presses++;
  }
}

/** Starts a game whose `onLoad` takes some frames, and calls `meanwhile` before those. */
async function startSlowly(meanwhile) {
  let finish;
  const loading = new Promise((resolve) => {
    finish = resolve;
  });
  const run = new Run({ onLoad: () => loading });
  onTestFinished(() => run.destroy());
  await meanwhile(run, recorderOf(run.game));
  const started = run.game.start(new Counter());
  await run.game.frame(0.1);
  finish();
  await started;
  return run;
}

test('frames that pass during onLoad neither use up a recording nor put presses in one', async () => {
  const first = await startSlowly((run) => run.tap('KeyA'));
  first.tap('KeyB');
  await first.step(31);
  const again = await startSlowly((_, recorder) => recorder.load(recorderOf(first.game).recording));
  await again.step(31);
  expect([first, again].map(({ game }) => game.stack.current.presses)).toEqual([1, 1]);
  expect(again.errors).toEqual([]);
});
