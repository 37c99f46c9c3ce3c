// The three rules of live coding, on the gallery's own games. `EDITS=200` tries more edits of each.
import { readdirSync, readFileSync } from 'node:fs';
import { Random } from 'tanager';
import { parseAst } from 'vite';
import { expect, test } from 'vitest';
import { sections } from '../../examples/gallery/sections.js';
import { partsOf } from '../../src/vite/syntax.js';
import { Page } from '../support/hot.js';

const EDITS = Number(process.env.EDITS ?? 3);
const GAMES = ['brick-breaker', 'emberwing', 'nightjar', '2048', 'patience', 'climber'];
/** This one imports three itself, which a page in Node is not given. */
const EXAMPLES = Object.values(sections)
  .flat()
  .filter((name) => name !== 'three');

function filesOf(example) {
  const names = readdirSync(`examples/${example}`).filter((name) => /\.(ts|json)$/.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(`examples/${example}/${name}`, 'utf8')]));
}

const open = (files, hot) => Page.open(files, { hot, assets: 'examples/assets' });

/** Presses Enter past any title, walks, and returns what was drawn on the way. */
async function play({ run }) {
  const pictures = [];
  for (const key of ['Enter', 'ArrowRight', 'Space']) {
    run.press(key);
    await run.step(15);
    run.release(key);
    await run.step(30);
    pictures.push(JSON.stringify(run.drawn));
  }
  return pictures;
}

/** What F2 makes, with chance begun afresh. */
async function restart(page) {
  page.run.game.random.state = new Random(7).state;
  await page.pressF2();
  await page.run.step(40);
  return JSON.stringify(page.run.drawn);
}

/** Edits of one number or colour each. */
function editsOf(files, random) {
  const all = Object.entries(files).flatMap(([name, source]) =>
    partsOf(parseAst(source, { lang: 'ts' }))
      .filter(
        ({ type, value }) => type === 'Literal' && (value > 3 ? typeof value === 'number' : /^#\w{6}$/.test(value)),
      )
      .map(({ start, end, value }) => {
        const text = typeof value === 'number' ? value - 1 : `'#123456'`;
        const place = `${name}:${source.slice(0, start).split('\n').length} ${value}`;
        return { name, place, source: source.slice(0, start) + text + source.slice(end) };
      }),
  );
  return Array.from({ length: EDITS }, () => random.pick(all));
}

test.each(EXAMPLES)(
  '%s plays the same when it is rewritten, and when each of its files is loaded again',
  async (example) => {
    const files = filesOf(example);
    const page = await open(files, true);
    const scripts = Object.entries(files).filter(([name]) => name.endsWith('.ts'));
    for (const [name, source] of scripts) await page.save(name, `${source}\nconst unused = 1;`);
    expect([page.restarted, page.notice, page.errors]).toEqual([null, null, []]);
    expect(await play(page)).toEqual(await play(await open(files, false)));
  },
);

/** Plays a fresh start of these files. Gives null if that fails, since some numbers cannot be changed alone. */
async function freshly(files, drive) {
  // It is rewritten too, or F2 would not know the screen's arguments.
  const page = await open(files, true).catch(() => null);
  const result = await (page && drive(page).catch(() => null));
  page?.close();
  return result;
}

async function enter({ run }) {
  run.press('Enter');
  await run.step(80);
}

/**
 * Makes each edit after `prepare`, drives the game as `driverFor` says, and does the same to a fresh start of the edited source.
 * Returns both results, for the edits that were made in place.
 */
async function outcomesOf(example, seed, prepare, driverFor) {
  const files = filesOf(example);
  const outcomes = [];
  for (const { name, place, source } of editsOf(files, new Random(seed))) {
    const page = await open(files, true);
    await prepare(page);
    await page.save(name, source);
    const drive = driverFor(page);
    const driveFresh = (fresh) => prepare(fresh).then(() => drive(fresh));
    const expected = page.restarted ? null : await freshly(page.files, driveFresh);
    const actual = expected && (await drive(page));
    page.close();
    if (expected && !page.restarted) outcomes.push({ place, actual, expected });
  }
  return outcomes;
}

const SLOW = { timeout: EDITS * 15_000 };

test.each(GAMES)('an edit as %s starts is in force at once, or is said to wait', SLOW, async (example) => {
  const stay = async () => {};
  const outcomes = await outcomesOf(example, example, stay, ({ notice }) => (notice ? restart : play));
  for (const { place, actual, expected } of outcomes) expect(actual, place).toEqual(expected);
  expect(outcomes.length).toBeGreaterThan(EDITS / 3);
});

test.each(GAMES)('F2 in the middle of %s brings in an edit', SLOW, async (example) => {
  const outcomes = await outcomesOf(example, `${example} in play`, enter, () => restart);
  for (const { place, actual, expected } of outcomes) expect(actual, place).toEqual(expected);
  expect(outcomes.length).toBeGreaterThan(EDITS / 3);
});
