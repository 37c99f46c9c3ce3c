import { setTimeout as sleep } from 'node:timers/promises';
import { Entity, Screen, waitFor } from 'tanager';
import { recorderOf } from 'tanager/replay';
import { memoryStore, savesOf } from 'tanager/save';
import { replay } from 'tanager/testing';
import { expect, test } from 'vitest';
import { start } from '../support/runs.js';

class Hop extends Screen {
  hero = this.add(new Entity());
  visits = 0;
  answeredAt = 0;
  constructor(height = 10, delay = 0) {
    super();
    Object.defineProperties(this, { height: { value: height }, delay: { value: delay } });
  }
  load = () => sleep(this.delay);
  start() {
    const slot = savesOf(this.game).slot({ name: 'visits', defaults: { count: 0 } });
    slot.data.count++;
    this.visits = slot.data.count;
    slot.save();
    this.script(function* () {
      yield* waitFor(sleep(this.delay));
      this.answeredAt = this.game.ticks;
    });
  }
  update() {
    this.hero.x += this.input.axis('left', 'right') * this.game.random.next();
    if (this.input.pressed('Space')) this.hero.y -= this.height;
  }
}

async function recorded() {
  const store = memoryStore();
  const withStore = (game) => {
    savesOf(game).store = store;
  };
  await start(new Hop(), { prepare: withStore });
  const hop = new Hop();
  const run = await start(hop, {
    seed: 9,
    prepare: (game) => {
      recorderOf(game).hashEvery = 1;
      withStore(game);
    },
  });
  await sleep(10);
  run.press('ArrowRight');
  await run.step(40);
  run.tap('Space');
  await run.step(20);
  return { run, hop, store, withStore, recorder: recorderOf(run.game) };
}

test('a replay ends in the same state however long loads and promises take, reads the saves as they were, and writes none', async () => {
  const { hop, recorder, store, withStore } = await recorded();
  const stored = store.get('tanager:visits');
  const again = new Hop(10, 40);
  (await replay(again, JSON.parse(JSON.stringify(recorder.recording)), { prepare: withStore })).destroy();
  expect([again.hero.x, again.hero.y, again.visits, again.answeredAt]).toEqual([hop.hero.x, -10, 2, hop.answeredAt]);
  expect([store.get('tanager:visits'), recorder.recording.loads]).toEqual([stored, [0]]);
});

test('the first tick that diverges is named', async () => {
  const { recorder } = await recorded();
  await expect(replay(new Hop(11), recorder.recording, { onError() {} })).rejects.toThrow(
    /diverged from the recording at tick 41/,
  );
});

test('a recording of format 1 still replays', async () => {
  const hop = new Hop();
  (await replay(hop, 'test/fixtures/recording-format-1.json')).destroy();
  expect([hop.hero.y, hop.visits]).toEqual([-10, 2]);
});

test('rewinding after a code change shows the same run with the new code, unseen, until the player takes over', async () => {
  const { run, hop, recorder } = await recorded();
  const { x } = hop.hero;
  const { frames } = run.game.stats;
  recorder.first = () => new Hop(99);
  await recorder.rewind(30);
  const again = run.game.stack.current;
  expect([run.game.ticks, again.hero.y, run.game.stats.frames, recorder.playing]).toEqual([30, 0, frames, true]);
  await run.step(30);
  expect([again.hero.x, again.hero.y]).toEqual([x, -99]);
  await recorder.rewind(10);
  run.press('ArrowLeft');
  await run.step(40);
  expect([recorder.playing, recorder.ticks, run.game.stack.current.hero.y, run.game.stack.current.hero.x < 0]).toEqual([
    false,
    50,
    0,
    true,
  ]);
});

test.each([
  ['a pad button', (run) => run.press('PadA'), false],
  ['a pad button that comes up', (run) => run.release('PadA'), true],
  ['a key that comes up', (run) => run.release('KeyQ'), true],
  ['a stick', (run) => run.stick('Left', 0.1, 0), true],
])('after a rewind and %s, the recording plays on: %s', async (_, act, playing) => {
  const { run, recorder } = await recorded();
  recorder.first = () => new Hop();
  await recorder.rewind(10);
  act(run);
  await run.step(2);
  expect(recorder.playing).toBe(playing);
});

test('a run that is taken over keeps the loads and hashes up to then, and replays whole', async () => {
  const { run, recorder } = await recorded();
  recorder.hashEvery = 4;
  recorder.first = () => new Hop();
  await recorder.rewind(10);
  recorder.takeOver();
  const hashed = () => recorder.recording.hashes.map(([tick]) => tick);
  expect([recorder.recording.loads, Math.max(...hashed())]).toEqual([[0], 10]);
  await run.step(9);
  expect(hashed().filter((tick) => tick > 10)).toEqual([12, 16]);
  (await replay(new Hop(), recorder.recording)).destroy();
});

test('a rewind leaves a paused game paused, and a running one running', async () => {
  const { run, recorder } = await recorded();
  recorder.first = () => new Hop();
  await recorder.rewind(5);
  expect(run.game.paused).toBe(false);
  run.game.pause();
  await recorder.rewind(3);
  expect(run.game.paused).toBe(true);
});

test('a divergence names the tick before it at which the runs agreed', async () => {
  const { recorder } = await recorded();
  await expect(replay(new Hop(11), recorder.recording, { onError() {} })).rejects.toThrow(/agreed at tick 40\./);
});

test.each([
  [{ format: 3 }, /newer version/],
  [{ events: [[1, 'explode', {}]] }, /event 1 is damaged/],
  [{ events: [['soon', 'letGo', {}]] }, /event 1 is damaged/],
  [{ events: [[1, 'key', { down: true }]] }, /event 1 has no "code"/],
  [{ hashes: [[1]] }, /hashes are damaged/],
  [{ math: 'fuzzy' }, /"math" must be one of/],
  [{ ticks: 'many' }, /"ticks" must be a number/],
])('a recording with %j is refused', async (damage, message) => {
  await expect(replay(new Hop(), { ...(await recorded()).recorder.recording, ...damage })).rejects.toThrow(message);
});

test.each([
  ['pointerMove', false],
  ['pointerPress', true],
])('after a rewind, a %s takes over from the recording: %s', async (event, takesOver) => {
  const prepare = (game) => {
    recorderOf(game).first = () => new Screen();
  };
  const run = await start(new Screen(), { prepare });
  await run.step(20);
  run.press('KeyQ');
  await run.step(20);
  await recorderOf(run.game).rewind(5);
  run[event](9, 9);
  await run.step(25);
  expect(run.game.stack.current.input.held('KeyQ')).toBe(!takesOver);
});

test('a rewound run plays to its last tick, through ticks with no input, and is then live', async () => {
  const { run, recorder } = await recorded();
  recorder.first = () => new Hop();
  await recorder.rewind(55);
  await run.step(5);
  expect(recorder.playing).toBe(true);
  await run.step();
  expect([recorder.playing, recorder.ticks]).toEqual([false, 61]);
});
