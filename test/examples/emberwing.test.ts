import { memoryStore, savesOf } from 'tanager/save';
import { replay } from 'tanager/testing';
import { Dialogue } from 'tanager/ui';
import { expect, onTestFinished, test } from 'vitest';
import { Ember, Lantern } from '../../examples/emberwing/cast.js';
import { Level } from '../../examples/emberwing/level.js';
import { Pause } from '../../examples/emberwing/menus.js';
import { journeyOf, options } from '../../examples/emberwing/rules.js';
import { Title } from '../../examples/emberwing/title.js';
import { start } from '../support/runs.js';

const settings = { ...options, assets: 'examples/assets' };

async function begin(more = {}, press = (run) => run.tap('Enter')) {
  const run = await start(new Title(), { ...settings, ...more });
  await run.step();
  press(run);
  await run.step(70);
  return { run, level: run.game.stack.find(Level) };
}

test('the recording replays through all three lands and the ending', async () => {
  const seen = new Set();
  const onUpdate = (_, { stack: { current } }) => seen.add(`${current.constructor.name} ${current.land ?? ''}`.trim());
  const run = await replay(new Title(), 'test/fixtures/emberwing.json', { ...settings, onUpdate });
  onTestFinished(() => run.destroy());
  expect([...seen]).toEqual(['Level 0', 'Dialogue', 'Level 1', 'Level 2', 'Ending 2', 'Title 0']);
  expect(run.errors).toEqual([]);
});

test('a later visit goes on from the last lantern, without the embers that were taken', async () => {
  const store = memoryStore();
  const prepare = (game) => {
    savesOf(game).store = store;
  };
  const first = await begin({ prepare });
  const embers = first.level.findAll(Ember).length;
  const { x, y } = first.level.find(Ember);
  const lantern = first.level.findAll(Lantern).at(-1);
  for (const place of [{ x, y }, lantern]) {
    first.level.hero.teleport(place.x, place.y);
    await first.run.step(2);
  }
  first.run.destroy();

  const { run, level } = await begin({ prepare });
  expect([level.hero.x, level.findAll(Ember).length]).toEqual([lantern.x, embers - 1]);
  level.hero.teleport(900, 400);
  await run.step(60);
  expect([level.hero.x, journeyOf(run.game).data.falls]).toEqual([lantern.x, 1]);
});

const finger = (id) => ({ kind: 'touch', id });

const DEVICES = {
  gamepad: {
    begin: (run) => run.tap('PadA'),
    jump: (run) => run.press('PadA'),
    pause: (run) => run.tap('PadStart'),
    right: (run) => run.stick('Left', 1, 0),
  },
  touch: {
    begin: (run) => run.click(110, 97, finger(1)),
    jump: (run) => run.pointerPress(350, 168, finger(2)),
    pause: (run) => run.click(363, 21, finger(3)),
    right: (run) => run.pointerPress(74, 172, finger(4)),
  },
};

test.each(Object.keys(DEVICES))('it plays by %s alone', async (name) => {
  const device = DEVICES[name];
  const { run, level } = await begin({}, device.begin);
  const { y } = level.hero;
  device.jump(run);
  await run.step(15);
  expect(level.hero.y).toBeLessThan(y - 40);
  device.right(run);
  await run.step(150);
  expect(run.game.stack.current).toBeInstanceOf(Dialogue);
});

test.each(Object.keys(DEVICES))('it pauses by %s', async (name) => {
  const { run } = await begin({}, DEVICES[name].begin);
  DEVICES[name].pause(run);
  await run.step(2);
  expect(run.game.stack.current).toBeInstanceOf(Pause);
});
