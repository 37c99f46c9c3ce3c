import { font } from 'tanager';
import { memoryStore, savesOf } from 'tanager/save';
import { replay } from 'tanager/testing';
import { TileMap } from 'tanager/tilemap';
import { Button, Dialogue } from 'tanager/ui';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Bag } from '../../examples/wrenhollow/bag.js';
import { Boar, Slime } from '../../examples/wrenhollow/beasts.js';
import en from '../../examples/wrenhollow/en.json' with { type: 'json' };
import fr from '../../examples/wrenhollow/fr.json' with { type: 'json' };
import { MOST_OF_A_KIND } from '../../examples/wrenhollow/items.js';
import { journeyOf } from '../../examples/wrenhollow/journey.js';
import { Land } from '../../examples/wrenhollow/land.js';
import { Pause } from '../../examples/wrenhollow/menus.js';
import { Mole } from '../../examples/wrenhollow/mole.js';
import { options } from '../../examples/wrenhollow/rules.js';
import { Shop } from '../../examples/wrenhollow/shop.js';
import { Chest, Door, Gate, Person } from '../../examples/wrenhollow/things.js';
import { Title } from '../../examples/wrenhollow/title.js';
import { localeOf } from '../../examples/wrenhollow/words.js';
import { load, start } from '../support/runs.js';

const settings = { ...options, assets: 'examples/assets', seed: 1 };

const topOf = (run) => run.game.stack.current;
const landOf = (run) => run.game.stack.find(Land);
const buttonOf = (run, label) =>
  topOf(run)
    .findAll(Button)
    .find((button) => button.label === label);
const personOf = (run, who) =>
  landOf(run)
    .findAll(Person)
    .find((person) => person.who === who);

async function tap(run, control, ticks = 20) {
  run.tap(control);
  await run.step(ticks);
}

async function click(run, label, pointer = {}) {
  const { x, y } = buttonOf(run, label).toWorld();
  run.click(x, y, pointer);
  await run.step(40);
}

/** Presses the title's first button, which is Continue if the store has a journey. */
async function begin(store = memoryStore()) {
  const prepare = (game) => {
    savesOf(game).store = store;
  };
  const run = await start(new Title(), { ...settings, prepare });
  await run.step();
  await tap(run, 'Enter', 45);
  return { run, journey: journeyOf(run.game).data };
}

async function visit(run, arrival) {
  const objects = landOf(run).art.world.levels.flatMap(({ layers }) => layers.flatMap((layer) => layer.objects ?? []));
  landOf(run).travel(objects.find(({ properties }) => properties.name === arrival).id);
  await run.step(35);
}

function standBelow(run, { x, y }) {
  const { hero } = landOf(run);
  hero.teleport(x, y + 16);
  hero.facing.set(0, -1);
}

/** Goes through a dialogue, and gives the answer when it asks. */
async function use(run, thing, answer) {
  standBelow(run, thing);
  await tap(run, 'Space', 30);
  while (topOf(run) instanceof Dialogue) {
    const isAsking = topOf(run)
      .findAll(Button)
      .some((button) => button.focused);
    await (isAsking ? click(run, answer) : tap(run, 'Enter'));
  }
}

test('the recording replays through all five levels to the ending', async () => {
  const seen = new Set();
  const onUpdate = (_, { stack: { current } }) =>
    seen.add(current instanceof Land ? current.map.data.name : current.constructor.name);
  const run = await replay(new Title(), 'test/fixtures/wrenhollow.json', { ...settings, onUpdate });
  onTestFinished(() => run.destroy());
  expect([...seen]).toEqual(expect.arrayContaining(['Village', 'Shop', 'Meadow', 'Wood', 'Cave', 'Den', 'Ending']));
  expect(journeyOf(run.game).data).toMatchObject({ isOver: true, verdict: 'friend' });
  expect(topOf(run).goOn.visible).toBe(false);
  expect(run.errors).toEqual([]);
});

describe('the world', () => {
  test('comes back in a later game as it was left', async () => {
    const store = memoryStore();
    const first = await begin(store);
    await use(first.run, personOf(first.run, 'elder'), 'What does it pay?');
    await visit(first.run, 'cave mouth');
    landOf(first.run).find(Boar).wound(9);
    landOf(first.run).find(Slime).wound(9);
    await first.run.step(30);
    await use(first.run, landOf(first.run).find(Chest));
    const slimes = landOf(first.run).findAll(Slime).length;
    first.run.destroy();

    const { run, journey } = await begin(store);
    const land = landOf(run);
    expect([land.map.data.name, land.hero.x, land.hero.y]).toEqual(['Wood', 264, 72]);
    expect(journey).toMatchObject({ promise: 'pay', coins: first.journey.coins, bag: { key: 1 } });
    expect(land.findAll(Chest).map((chest) => chest.isUsable)).toEqual([false, true]);
    expect([land.findAll(Boar).length, land.findAll(Slime).length]).toEqual([1, slimes + 1]);
    expect(journey.coins).toBeGreaterThanOrEqual(15);
    await use(run, land.find(Chest));
    expect(journey.bag.key).toBe(1);
  });

  test.each([
    [0, 'Wood'],
    [1, 'Cave'],
  ])('with %i lamps, the mouth of the cave leads to the %s', async (lamps, level) => {
    const { run, journey } = await begin();
    journey.bag.lamp = lamps;
    await visit(run, 'cave mouth');
    standBelow(
      run,
      landOf(run)
        .findAll(Door)
        .find((door) => door.needs),
    );
    run.press('ArrowUp');
    await run.step(20);
    expect(landOf(run).map.data.name).toBe(level);
  });

  test('the gate opens only for the key, which is used up', async () => {
    const { run, journey } = await begin();
    await visit(run, 'cave north');
    const gate = landOf(run).find(Gate);
    await use(run, gate);
    expect(landOf(run).solids.cellAt(gate).value).not.toBe(0);
    journey.bag.key = 1;
    await use(run, gate);
    expect([landOf(run).solids.cellAt(gate).value, journey.bag.key]).toEqual([0, 0]);
  });

  test('a blow stops the action for a moment, and a miss does not', async () => {
    const { run } = await begin();
    await visit(run, 'meadow west');
    const { agenda } = landOf(run);
    const ticksOfSwing = async () => {
      const before = agenda.ticks;
      await tap(run, 'Space', 20);
      return agenda.ticks - before;
    };
    expect(await ticksOfSwing()).toBe(20);
    standBelow(run, landOf(run).find(Slime));
    expect(await ticksOfSwing()).toBe(17);
  });

  test('every door leads to open ground in another level', async () => {
    const { run } = await begin();
    const { world } = landOf(run).art;
    const doors = world.levels.flatMap((level) =>
      new TileMap(level).objects
        .filter(({ type }) => type === 'Door')
        .map((door) => ({ from: level, ...world.entity(door.properties.to) })),
    );
    expect(doors).toHaveLength(8);
    for (const { from, level, object } of doors) {
      expect(level).not.toBe(from);
      expect(new TileMap(level).tileLayer('Solids').cellAt(object.bounds.center).value).toBe(0);
    }
  });

  test('a hero who faints wakes at home, healed and no poorer', async () => {
    const { run, journey } = await begin();
    await visit(run, 'meadow west');
    Object.assign(journey, { health: 1, coins: 7 });
    const { x, y } = landOf(run).find(Slime);
    landOf(run).hero.teleport(x, y);
    await run.step(150);
    expect([landOf(run).map.data.name, journey.health, journey.coins]).toEqual(['Village', 4, 7]);
  });
});

describe('the shop', () => {
  test.each([
    ['sells for exactly the price', 'Lamp', { coins: 20, lamp: 0 }, { coins: 0, lamp: 1 }],
    ['gives no credit', 'Lamp', { coins: 19, lamp: 0 }, { coins: 19, lamp: 0 }],
    ['sells no second lamp', 'Lamp', { coins: 50, lamp: 1 }, { coins: 50, lamp: 1 }],
    ['sells a second apple', 'Apple', { coins: 5, apple: 1 }, { coins: 1, apple: 2 }],
    ['does not overfill the bag', 'Apple', { coins: 5, apple: MOST_OF_A_KIND }, { coins: 5, apple: MOST_OF_A_KIND }],
  ])('%s', async (_, label, { coins, ...bag }, expected) => {
    const { run, journey } = await begin();
    journey.coins = coins;
    Object.assign(journey.bag, bag);
    await use(run, personOf(run, 'pedlar'));
    await click(run, label);
    expect({ coins: journey.coins, ...journey.bag }).toMatchObject(expected);
  });
});

describe('the bag', () => {
  test.each([
    ['an apple heals two hearts', 'Apple', { health: 1, apple: 2 }, { health: 3, apple: 1 }],
    ['a tonic heals no more than all', 'Tonic', { health: 1, tonic: 1 }, { health: 4, tonic: 0 }],
    ['nothing is eaten in full health', 'Apple', { health: 4, apple: 1 }, { health: 4, apple: 1 }],
    ['an empty slot heals nothing', 'Apple', { health: 1, apple: 0 }, { health: 1, apple: 0 }],
    ['the lamp is not food', 'Lamp', { health: 1, lamp: 1 }, { health: 1, lamp: 1 }],
  ])('%s', async (_, label, { health, ...bag }, expected) => {
    const { run, journey } = await begin();
    journey.health = health;
    Object.assign(journey.bag, bag);
    await tap(run, 'KeyI');
    await click(run, label);
    expect({ health: journey.health, ...journey.bag }).toMatchObject(expected);
  });
});

describe('the story', () => {
  test.each([
    ['For the village!', { promise: 'love', coins: 0, health: 5, bag: { charm: 1 } }],
    ['What does it pay?', { promise: 'pay', coins: 15, health: 4, bag: { charm: 0 } }],
    ['Not now.', { promise: null, coins: 0, health: 4, bag: { charm: 0 } }],
  ])('"%s" has its own reward, which is given once', async (answer, expected) => {
    const { run, journey } = await begin();
    await use(run, personOf(run, 'elder'), answer);
    await use(run, personOf(run, 'elder'), answer);
    expect(journey).toMatchObject(expected);
  });

  test.each([
    ['Have mine.', { apple: 0, wool: 1 }],
    ['Sorry, no.', { apple: 1, wool: 0 }],
  ])('the shepherd trades wool only for an apple: "%s"', async (answer, expected) => {
    const { run, journey } = await begin();
    journey.bag.apple = 1;
    await visit(run, 'cave mouth');
    await use(run, personOf(run, 'shepherd'), answer);
    expect(journey.bag).toMatchObject(expected);
  });

  test('with no wool, the beaten mole can only be sent away', async () => {
    const { run, journey } = await begin();
    await visit(run, 'den');
    journey.done.push(landOf(run).find(Mole).iid);
    await visit(run, 'den');
    standBelow(run, personOf(run, 'mole'));
    await tap(run, 'Space', 120);
    await click(run, 'Try this wool.');
    expect(buttonOf(run, 'Try this wool.').disabled).toBe(true);
    await click(run, 'Leave the valley.');
    while (topOf(run) instanceof Dialogue) await tap(run, 'Enter');
    expect([journey.verdict, journey.bag.bell, landOf(run).map.data.name]).toEqual(['exile', 1, 'Village']);
  });
});

describe('the languages', () => {
  test('lack no message, and the pause menu switches them', async () => {
    const { run } = await begin();
    expect(localeOf(run.game).missing()).toEqual([]);
    await tap(run, 'Escape');
    await click(run, localeOf(run.game).nameOf('fr'));
    await click(run, 'Reprendre');
    await use(run, personOf(run, 'elder'), fr.elder.forPay);
    expect(landOf(run).journey.promise).toBe('pay');
  });

  test('use only letters that the font has', async () => {
    const { glyphs } = await load(font('pixel.fnt'), 'examples/assets');
    const textOf = (group) => (typeof group === 'string' ? group : Object.values(group).map(textOf).join(''));
    const letters = new Set(textOf({ en, fr }).replace(/[{}\s]/g, ''));
    expect([...letters].filter((letter) => !glyphs.has(letter.codePointAt(0)))).toEqual([]);
  });
});

const FINGER = { kind: 'touch', id: 1 };

async function touch(run, x, y, ticks = 20) {
  run.click(x, y, FINGER);
  await run.step(ticks);
}

const DEVICES = {
  gamepad: {
    async choose(run, label) {
      for (let i = 0; i < 6 && !buttonOf(run, label).focused; i++) await tap(run, 'PadDown', 2);
      await tap(run, 'PadA', 45);
    },
    async walkRight(run, ticks) {
      run.stick('Left', 1, 0);
      await run.step(ticks);
      run.stick('Left', 0, 0);
    },
    act: (run) => tap(run, 'PadA'),
    bag: (run) => tap(run, 'PadY'),
    pause: (run) => tap(run, 'PadStart'),
  },
  touch: {
    choose: (run, label) => click(run, label, FINGER),
    async walkRight(run, ticks) {
      run.pointerPress(40, 140, FINGER);
      run.pointerMove(90, 140, FINGER);
      await run.step(ticks);
      run.pointerRelease(90, 140, FINGER);
    },
    act: (run) => touch(run, 292, 140),
    bag: (run) => touch(run, 250, 150),
    pause: (run) => touch(run, 302, 18),
  },
};

test.each(Object.keys(DEVICES))('it plays by %s alone', async (name) => {
  const device = DEVICES[name];
  const run = await start(new Title(), settings);
  await run.step();
  await device.choose(run, 'New game');
  const { hero, journey, cast, art } = landOf(run);
  Object.assign(journey, { coins: 4, health: 1 });

  const slime = cast.add(new Slime(art, { x: hero.x, y: hero.y + 20, object: { id: 'stray' } }));
  await device.act(run);
  expect(slime.health).toBe(1);
  slime.remove();

  hero.teleport(hero.x, personOf(run, 'pedlar').y);
  await device.walkRight(run, 90);
  await device.act(run);
  expect(topOf(run)).toBeInstanceOf(Dialogue);
  await device.act(run);
  await device.act(run);
  expect(topOf(run)).toBeInstanceOf(Shop);
  await device.choose(run, 'Apple');
  await device.choose(run, 'Close');
  expect([journey.coins, journey.bag.apple]).toEqual([0, 1]);

  await device.bag(run);
  expect(topOf(run)).toBeInstanceOf(Bag);
  await device.choose(run, 'Apple');
  await device.choose(run, 'Close');
  expect(journey.health).toBe(3);

  await device.pause(run);
  expect(topOf(run)).toBeInstanceOf(Pause);
  await device.choose(run, 'Save and quit');
  expect(buttonOf(run, 'Continue').visible).toBe(true);
});
