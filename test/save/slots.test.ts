import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { memoryStore, savesOf } from 'tanager/save';
import { expect, test } from 'vitest';
import { savedAs, startScreen } from '../support/runs.js';

const KEY = 'tanager:progress';
const V1 = { name: 'progress', defaults: { level: 1, hero: { name: '', items: [] } } };

/** One visit to the game. */
async function visit(store, options = V1) {
  const { run } = await startScreen({ onError() {} });
  return { run, slot: Object.assign(savesOf(run.game), { store }).slot(options) };
}

async function storeWith(level, options) {
  const store = memoryStore();
  const { slot } = await visit(store, options);
  slot.data.level = level;
  expect(slot.save()).toBe(true);
  return store;
}

test('a save of format 1 opens whole, with new defaults filled in', async () => {
  const text = readFileSync('test/fixtures/save-format-1.json', 'utf8').trim();
  const store = memoryStore();
  store.set(KEY, text);
  const { slot } = await visit(store, { ...V1, defaults: { ...V1.defaults, hero: { lives: 3 } } });
  expect([slot.data, slot.problem]).toEqual([{ level: 4, hero: { name: 'Zoë 鳥', items: ['key'], lives: 3 } }, null]);
});

test('migrations run in a chain, and one that fails or is missing leaves the save whole', async () => {
  const store = await storeWith(4);
  const stored = store.get(KEY);
  const migrations = { 2: ({ level }) => ({ stage: level }), 3: ({ stage }) => ({ stages: [stage] }) };
  expect((await visit(store, { name: 'progress', version: 3, defaults: {}, migrations })).slot.data).toEqual({
    stages: [4],
  });
  for (const broken of [{ 2: migrations[2] }, { ...migrations, 3: (old) => old.no.such }]) {
    const { slot, run } = await visit(store, { name: 'progress', version: 3, defaults: {}, migrations: broken });
    expect([slot.save(), slot.problem.reason, store.get(KEY)]).toEqual([false, 'migration', stored]);
    expect(run.errors[0].message).toMatch(/Save "progress": The migration to version 3 failed/);
  }
});

test('a full store, or a value that JSON would lose, leaves the old save and says why', async () => {
  const store = await storeWith(4);
  const stored = store.get(KEY);
  const { slot } = await visit(store);
  for (const [value, message] of [
    [NaN, /data.hero.items\[0\] is NaN/],
    [new Map(), /is a Map/],
    [slot.data, /contains itself/],
  ]) {
    slot.data.hero.items = [value];
    expect([slot.save(), slot.problem]).toEqual([
      false,
      { reason: 'unstorable', message: expect.stringMatching(message) },
    ]);
  }
  slot.data.hero.items = [];
  store.set = () => {
    throw new DOMException('quota', 'QuotaExceededError');
  };
  expect([slot.save(), slot.problem.reason, store.get(KEY)]).toEqual([false, 'full', stored]);
});

test.each([(text) => text.slice(0, 30), (text) => text.replace('"level":4', '"level":5')])(
  'a damaged save is set aside, and the last good one is offered (%#)',
  async (damage) => {
    const store = await storeWith(4);
    const damaged = damage(store.get(KEY));
    store.set(KEY, damaged);
    const { slot } = await visit(store);
    expect([
      slot.problem.reason,
      slot.data.level,
      slot.save(),
      store.get(`${KEY}#damaged`),
      slot.lastGood.level,
    ]).toEqual(['damaged', 1, true, damaged, 4]);
    expect([slot.restore(), slot.lastGood, (await visit(store)).slot.data.level]).toEqual([true, null, 4]);
  },
);

test('a save from a newer version is never overwritten', async () => {
  const store = await storeWith(9, { ...V1, version: 2 });
  const stored = store.get(KEY);
  const { slot } = await visit(store);
  expect([
    slot.save({ force: true }),
    slot.erase(),
    await slot.import(slot.export()),
    slot.problem.reason,
    store.get(KEY),
  ]).toEqual([false, false, false, 'newer', stored]);
});

test('a second tab does not silently overwrite the first', async () => {
  const store = await storeWith(1);
  const [first, second] = [(await visit(store)).slot, (await visit(store)).slot];
  first.data.level = 2;
  expect([first.save(), second.save(), second.problem.reason, second.load(), second.data.level, second.save()]).toEqual(
    [true, false, 'conflict', true, 2, true],
  );
});

test('an exported file imports however it was saved, and a wrong file changes nothing', async () => {
  const text = (await visit(await storeWith(7))).slot.export();
  for (const content of Object.values(savedAs(JSON.stringify(JSON.parse(text), null, 2)))) {
    const { slot } = await visit(memoryStore());
    expect([
      await slot.import(new Blob([content])),
      await slot.import('{"level":3}'),
      slot.data.level,
      slot.exists,
    ]).toEqual([true, false, 7, true]);
  }
});

test('bindings that are kept come back on the next visit', async () => {
  const store = memoryStore();
  const games = [];
  for (const change of [{ left: ['KeyJ'] }, {}]) {
    const { run } = await visit(store);
    savesOf(run.game).keep('keys', run.game.bindings);
    run.game.bindings.set(change);
    await run.step(10);
    games.push(run.game.bindings.get('left'));
  }
  expect(games).toEqual([['KeyJ'], ['KeyJ']]);
});

const BAG = { name: 'moths/progress', defaults: { level: 1, bag: { potion: 3, 'a.b': 1 }, hint: 'Jump!' } };

test('a save of format 2 opens whole, and is written the same way', async () => {
  const text = readFileSync('test/fixtures/save-format-2.json', 'utf8').trim();
  const store = memoryStore();
  store.set('tanager:moths%2Fprogress', text);
  const { slot } = await visit(store, BAG);
  expect([slot.data, slot.problem]).toEqual([{ level: 4, bag: { 'a.b': 1, 鳥: 2 } }, null]);
  expect(slot.export()).toBe(text);
});

test('a file of format 1 names no slot, and is imported as before', async () => {
  const { slot } = await visit(memoryStore());
  expect([await slot.import(readFileSync('test/fixtures/save-format-1.json', 'utf8')), slot.data.level]).toEqual([
    true,
    4,
  ]);
});

test('whatever the game deletes or sets comes back as it was, with any default that is new', () => {
  const key = fc.constantFrom('a', 'b', 'a.b', '');
  const { tree } = fc.letrec((tie) => ({
    tree: fc.dictionary(key, fc.oneof({ maxDepth: 3 }, fc.nat(9), fc.constant(null), tie('tree')), {
      noNullPrototype: true,
    }),
  }));
  return fc.assert(
    fc.asyncProperty(tree, tree, async (defaults, data) => {
      const store = memoryStore();
      const { slot } = await visit(store, { name: 'progress', defaults });
      slot.data = structuredClone(data);
      slot.save();
      const next = {
        name: 'progress',
        version: 2,
        migrations: { 2: (old) => old },
        defaults: { ...defaults, fresh: 1 },
      };
      const { slot: later } = await visit(store, next);
      expect(later.data).toEqual({ ...data, fresh: 1 });
      await later.import(later.export());
      expect(later.data).toEqual({ ...data, fresh: 1 });
    }),
    { seed: 40, numRuns: 100 },
  );
});

test.each([1, 9])("another slot's file, of version %i, is refused and nothing stored changes", async (version) => {
  const store = await storeWith(40);
  const before = [store.get(KEY), store.get(`${KEY}#copy`)];
  const file = (await visit(memoryStore(), { ...V1, name: 'other-game/progress', version })).slot.export();
  const { slot } = await visit(store);
  expect([await slot.import(file), slot.data.level]).toEqual([false, 40]);
  expect(slot.problem.message).toMatch(/another slot or game, "other-game\/progress"/);
  expect(await slot.import(file.replace('other-game/', ''))).toBe(false);
  expect([store.get(KEY), store.get(`${KEY}#copy`)]).toEqual(before);
  expect(await slot.import(file, { from: 'other-game/progress' })).toBe(version === 1);
});

test.each([() => null, async (old) => old])(
  'a migration that gives no data leaves the save whole (%#)',
  async (migrate) => {
    const store = await storeWith(4);
    const stored = store.get(KEY);
    const { slot } = await visit(store, { ...V1, version: 2, migrations: { 2: migrate } });
    expect([slot.problem.reason, slot.save(), store.get(KEY)]).toEqual(['migration', false, stored]);
  },
);

test('a key that a migration leaves undefined gets its default', async () => {
  const migrations = { 2: ({ level, gems }) => ({ level, gems }) };
  const { slot } = await visit(await storeWith(4), { name: 'progress', version: 2, defaults: { gems: 3 }, migrations });
  expect(slot.data).toEqual({ level: 4, gems: 3 });
});

test('what is kept is stored as the tab is hidden, with no tick', async () => {
  const store = memoryStore();
  const { run } = await visit(store);
  savesOf(run.game).keep('keys', run.game.bindings);
  run.game.bindings.set({ left: ['KeyJ'] });
  run.notify('windowHide');
  expect(store.get('tanager:keys')).toContain('KeyJ');
});

test('erasing leaves nothing of a save in the store, not its copies either', async () => {
  const store = await storeWith(4);
  const { slot } = await visit(store);
  store.set(`${KEY}#last-good`, store.get(KEY));
  expect(slot.erase()).toBe(true);
  expect([slot.data.level, ...['', '#copy', '#last-good'].map((suffix) => store.get(KEY + suffix))]).toEqual([
    1,
    null,
    null,
    null,
  ]);
});

test.each([0, 1.5])('a save of format 1 whose version is %d is damaged', async (version) => {
  const store = memoryStore();
  const whole = JSON.parse(readFileSync('test/fixtures/save-format-1.json', 'utf8'));
  store.set(KEY, JSON.stringify({ ...whole, version }));
  expect((await visit(store)).slot.problem.reason).toBe('damaged');
});

test('a save of a format below the first is damaged', async () => {
  const store = await storeWith(4);
  store.set(KEY, JSON.stringify({ ...JSON.parse(store.get(KEY)), format: 0 }));
  expect((await visit(store)).slot.problem.reason).toBe('damaged');
});

test('a damaged copy does not take the place of the last good save', async () => {
  const store = await storeWith(4);
  store.set(`${KEY}#last-good`, store.get(KEY));
  store.set(`${KEY}#copy`, '{');
  store.set(KEY, '{');
  expect((await visit(store)).slot.lastGood.level).toBe(4);
});

test('a huge import is refused by its size, as text or as a file', async () => {
  const { slot } = await visit(await storeWith(4));
  const huge = ' '.repeat(60_000_000);
  for (const file of [huge, new Blob([huge])]) {
    expect(await slot.import(file)).toBe(false);
    expect([slot.problem.message, slot.data.level]).toEqual([expect.stringContaining('larger than'), 4]);
  }
});

test('with no page, a download says that it has not happened', async () => {
  const { slot } = await visit(memoryStore());
  expect(slot.download()).toBe(false);
});
