import { readFileSync } from 'node:fs';
import { recorderOf } from 'tanager/replay';
import { replay } from 'tanager/testing';
import { expect, test } from 'vitest';
import { portable } from '../../src/portable-math/functions.js';
import { start } from '../support/runs.js';
import { Orbit } from './orbit.js';

const OLD = 'test/fixtures/recording-format-1-maths.json';
const NEW = 'test/fixtures/recording-format-2.json';
const read = (file) => JSON.parse(readFileSync(file, 'utf8'));

test('the same input replays in each format, with the maths and the hash of its own', async () => {
  const runs = [await replay(new Orbit(), OLD), await replay(() => new Orbit(), NEW)];
  const [old, now] = runs.map(({ game }) => game.stack.current.moon.x);
  expect(old).not.toBe(now);
  for (const run of runs) run.destroy();
});

test('the old maths are gone after a replay, even if its run is left open', async () => {
  const run = await replay(new Orbit(), OLD);
  expect(Math.pow).toBe(portable.pow);
  run.destroy();
});

test('a run that goes on from an old recording stays in its format, through a rewind too', async () => {
  const run = await replay(new Orbit(), OLD);
  const recorder = Object.assign(recorderOf(run.game), { first: () => new Orbit() });
  await run.step(60);
  await recorder.rewind(170);
  const { recording } = recorder;
  run.destroy();
  expect([recording.format, recording.hashes.slice(0, 4), Math.pow]).toEqual([1, read(OLD).hashes, portable.pow]);
  (await replay(new Orbit(), recording)).destroy();
});

test('one game can load a recording of each format in turn', async () => {
  const run = await start(new Orbit(), { prepare: recorderOf });
  const recorder = Object.assign(recorderOf(run.game), { first: () => new Orbit() });
  for (const file of [OLD, NEW, OLD]) {
    await recorder.load(read(file));
    await run.step(120);
    expect([recorder.divergedAt, recorder.recording]).toEqual([null, read(file)]);
  }
});

test("a recording that was made with a page's own Math says so when it diverges", async () => {
  const recording = { ...read(NEW), math: 'native', seed: 5 };
  await expect(replay(new Orbit(), recording, { onError() {} })).rejects.toThrow(/import 'tanager\/portable-math'/);
});
