import { Entity, Random, Screen, Text, Vector2 } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { MatterPhysics } from 'tanager/matter';
import { recorderOf } from 'tanager/replay';
import { replay } from 'tanager/testing';
import { expect, test } from 'vitest';
import { beginHash } from '../../src/replay/state-hash.js';
import { StateWalk } from '../../src/replay/state-walk.js';
import { start } from '../support/runs.js';

class Bag {
  items = ['rope'];
}

class Busy extends Screen {
  hero = this.add(Object.assign(new Entity({ x: 5, tags: ['hero'] }), { mood: 'calm', bag: new Bag() }));
  child = this.hero.add(new Entity());
  target = this.hero;
  badge = this.layers.hud.add(new Entity());
  label = this.add(new Text('a'));
  phase = 'intro';
  story = 'once upon a time '.repeat(50);
  deep = { a: { b: [{ c: 1 }] } };
  stock = { sword: 1 };
  cells = new Uint8Array(100);
  doors = new Map([['red', { open: false }]]);
  seen = new Set([1]);
  aim = new Vector2();
  dice = new Random(1);
  spare = [new Entity()];
  loop = { screen: this };
  body = this.use(new ArcadePhysics()).add(new Entity({ width: 4, height: 4 }));
  matter = this.use(new MatterPhysics());
  timer = this.after(9, () => {});
  element = null;
  address = 'file:///hero.png';
  trap = {
    get broken() {
      throw new Error('A getter was called.');
    },
  };
  #secret = 0;
  constructor() {
    super();
    this.loop.self = this.loop;
  }
  keepSecret() {
    this.#secret++;
    return this.#secret;
  }
}

async function isNoticed(change) {
  const screen = new Busy();
  const { game } = await start(screen);
  const before = beginHash(game)();
  change(screen);
  return beginHash(game)() !== before;
}

const set = (object, values) => Object.assign(object, values);

test.each([
  ['a string', (s) => set(s, { phase: 'outro' })],
  ['the end of a long string', (s) => set(s, { story: `${s.story.slice(0, -1)}.` })],
  ['a deep number', (s) => set(s.deep.a.b[0], { c: 77 })],
  ['the key of a dictionary', (s) => set(s, { stock: { shield: 1 } })],
  ['a typed array', (s) => s.cells.fill(1, 99)],
  ['a value in a Map', (s) => set(s.doors.get('red'), { open: true })],
  ['a member of a Set', (s) => set(s, { seen: new Set([2]) })],
  ['a vector', (s) => s.aim.setX(1e-9)],
  ['a random sequence of its own', (s) => s.dice.next()],
  ["an entity's string", (s) => set(s.hero, { mood: 'cross' })],
  ["an entity's nested state", (s) => s.hero.bag.items.push('key')],
  ['a tag', (s) => s.hero.tags.add('hurt')],
  ['a child', (s) => set(s.child, { x: 77 })],
  ['which entity a field holds', (s) => set(s, { target: s.child })],
  ['an entity that is in no screen', (s) => set(s.spare[0], { x: 77 })],
])('the hash sees %s', async (_, change) => {
  expect(await isNoticed(change)).toBe(true);
});

test.each([
  ['a size', (s) => set(s.hero, { width: 77 })],
  ['the HUD', (s) => set(s.badge, { x: 77 })],
  ['Text', (s) => set(s.label, { text: 'b', x: 9 })],
  ['a private field', (s) => s.keepSecret()],
  ["the engine's workings", (s) => [s.body, s.matter, s.timer].map((each) => set(each, { cache: 1 }))],
  ['an object of the page or of Node', (s) => set(s, { element: new EventTarget(), later: setTimeout(() => {}) })],
  ['where a file is', (s) => set(s, { address: 'https://example.com/hero.png' })],
])('the hash leaves out %s', async (_, change) => {
  expect(await isNoticed(change)).toBe(false);
});

const LARGE = {
  'a typed grid': (s) => set(s, { cells: new Uint8Array(1024 * 1024) }).cells,
  'a grid of rows': (s) => set(s, { cells: Array.from({ length: 512 }, () => Array(512).fill(0)) }).cells[0],
  'a grid of objects': (s) => set(s, { cells: Array.from({ length: 40_000 }, () => ({ 0: 0 })) }).cells[0],
  'a crowd': (s) => set(Array.from({ length: 20_000 }, () => s.add(new Entity())).at(-1), { 0: 0 }),
};

test.each(Object.keys(LARGE))('%s is hashed over several ticks, and one value in it is still seen', async (name) => {
  const make = (value) => {
    const screen = new Screen();
    LARGE[name](screen)[0] = value;
    return screen;
  };
  const run = await start(make(1), { prepare: recorderOf });
  const counts = [];
  const count = () => {
    counts[counts.length - 1]++;
  };
  const walk = new StateWalk(run.game, { enter: count, value: count, meet: count });
  do counts.push(0);
  while (!walk.advance());
  expect([counts.length > 1, Math.max(...counts) < 410_000]).toEqual([true, true]);
  await run.step(59);
  const { recording } = recorderOf(run.game);
  (await replay(make(1), recording)).destroy();
  await expect(replay(make(2), recording, { onError() {} })).rejects.toThrow(/at tick 30\./);
});

test('a large state that changes while it is hashed replays to the same hashes', async () => {
  class Life extends Screen {
    cells = new Float64Array(1_000_000);
    update() {
      for (let i = 0; i < 50; i++) this.cells[this.game.random.int(0, 999_999)]++;
    }
  }
  const run = await start(new Life(), { prepare: (game) => set(recorderOf(game), { hashEvery: 1 }) });
  await run.step(10);
  const { recording } = recorderOf(run.game);
  expect(recording.hashes.map(([tick]) => tick)).toEqual([1, 4, 7]);
  (await replay(new Life(), recording)).destroy();
});

test('an event that is kept in a field replays to the same hash', async () => {
  class Keeper extends Screen {
    heard = [];
    keyPress = (e) => this.heard.push(e);
    pointerPress = (e) => this.heard.push(e);
    wheel = (e) => this.heard.push(e);
  }
  const run = await start(new Keeper(), { prepare: recorderOf });
  run.tap('KeyQ');
  run.click(5, 6);
  run.wheel(0, 9);
  await run.step(30);
  const again = await replay(new Keeper(), recorderOf(run.game).recording);
  expect(again.game.stack.current.heard).toHaveLength(3);
  again.destroy();
});
