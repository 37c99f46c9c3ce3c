import { Buffer, Screen } from 'tanager';
import { recorderOf } from 'tanager/replay';
import { replay } from 'tanager/testing';
import { expect, test } from 'vitest';
import { simulationOf } from '../../src/game/simulation-access.js';
import { restartEvent } from '../../src/replay/screen-restart.js';
import { start } from '../support/runs.js';

async function rewindable(first, options = {}) {
  const prepare = (game) => {
    options.prepare?.(game);
    recorderOf(game).first = first;
  };
  const run = await start(first, { ...options, prepare });
  return { run, game: run.game, recorder: recorderOf(run.game) };
}

const counting = {
  onUpdate(_dt, game) {
    game.stack.buffers[0].count++;
  },
};
const countingHooks = () => ({ ...counting });

class Counted extends Screen {
  count = 0;
}

const made = (members) => () => Object.assign(new Counted(), members);

/** Each gives the first buffer, and what the page does before the start and at tick 10. */
const USES = {
  'in start': () => ({
    first: made({
      start() {
        this.game.use(countingHooks());
      },
    }),
  }),
  'in start, as the same object each time': () => ({
    first: made({
      start() {
        this.game.use(counting);
      },
    }),
  }),
  'by a timer, and cancelled by another': () => ({
    first: made({
      start() {
        this.after(0.1, () => {
          const handle = this.game.use(countingHooks());
          this.after(0.3, () => handle.cancel());
        });
      },
    }),
  }),
  'after an await': () => ({
    first: made({
      async start() {
        await new Promise((resolve) => this.after(0.3, resolve));
        this.game.use(countingHooks());
      },
    }),
  }),
  'once only, behind a flag': () => {
    let isDone = false;
    function start() {
      if (!isDone) this.game.use(countingHooks());
      isDone = true;
    }
    return { first: made({ start }) };
  },
  'by an onLoad hook': () => ({
    first: made(),
    before: (game) => game.use({ onLoad: () => void game.use(countingHooks()) }),
  }),
  'before the start, and cancelled by the game': () => {
    let handle;
    function start() {
      this.after(0.4, () => handle.cancel());
    }
    const before = (game) => {
      handle = game.use(countingHooks());
    };
    return { first: made({ start }), before };
  },
  'by the page in mid-run': () => ({ first: made(), meanwhile: (game) => game.use(countingHooks()) }),
  'before the start, and cancelled by the page': () => {
    let handle;
    const before = (game) => {
      handle = game.use(countingHooks());
    };
    return { first: made(), before, meanwhile: () => handle.cancel() };
  },
};

test.each(Object.keys(USES))('hooks added %s run as often after any number of rewinds', async (name) => {
  const { first, before, meanwhile } = USES[name]();
  const { run, game, recorder } = await rewindable(first, { prepare: before });
  await run.step(10);
  meanwhile?.(game);
  await run.step(40);
  const { count } = game.stack.current;
  const counts = [];
  for (const tick of [50, 15, 30, 50]) {
    await recorder.rewind(tick);
    await run.step(50 - tick);
    counts.push(game.stack.current.count);
  }
  expect([count > 0, counts]).toEqual([true, Array(4).fill(count)]);
});

test("after a rewind to before them, the page's hooks are on and the game's are not", async () => {
  const heard = [];
  function start() {
    this.after(0.5, () => this.game.use({ onUpdate: () => heard.push('game') }));
  }
  const { run, game, recorder } = await rewindable(made({ start }));
  await run.step(40);
  game.use({ onUpdate: () => heard.push('page') });
  await recorder.rewind(5);
  recorder.takeOver();
  heard.length = 0;
  await run.step(2);
  expect(heard).toEqual(['page', 'page']);
});

test("a rewind undoes the game's own slow motion, and keeps the page's", async () => {
  function start() {
    this.after(0.5, () => Object.assign(this.game, { timeScale: this.game.timeScale / 4 }));
  }
  const { run, game, recorder } = await rewindable(made({ start }));
  game.timeScale = 2;
  await run.step(40);
  await recorder.rewind(40);
  expect(game.timeScale).toBe(0.5);
  await recorder.rewind(10);
  expect(game.timeScale).toBe(2);
});

class Stage extends Screen {
  age = 0;
  constructor(rules) {
    super();
    this.rules = rules;
  }
  update() {
    this.age++;
    if (this.age === this.rules.breaksAt) throw new Error('Broken.');
  }
}

test('a restart of the screen is rewound and replayed, with its arguments, from under an overlay', async () => {
  const first = () => new Stage({ level: 3 });
  const { run, game, recorder } = await rewindable(() =>
    Object.assign(first(), {
      keyPress() {
        this.push(Object.assign(new Buffer(), { overlay: true }));
      },
    }),
  );
  await run.step(20);
  run.tap('Space');
  await run.step(5);
  simulationOf(game).inbox.add(restartEvent([{ level: 3 }, undefined]));
  await run.step(40);
  await recorder.rewind(65);
  const again = await replay(recorder.first, recorder.recording);
  for (const { stack } of [game, again.game]) expect(stack.buffers).toMatchObject([{ age: 40, rules: { level: 3 } }]);
  again.destroy();
});

test('a restart whose arguments cannot be written down says so in a replay', async () => {
  const { run, game } = await rewindable(() => new Stage({}));
  simulationOf(game).inbox.add(restartEvent([new Map()]));
  await expect(run.step()).rejects.toThrow(/restarts Stage, whose arguments are not plain data/);
});

test('a rewind goes past an error that a restart got past, and stops at one that none did', async () => {
  const { run, game, recorder } = await rewindable(() => new Stage({ breaksAt: 10 }), { onError() {} });
  await run.step(15);
  game.resume();
  simulationOf(game).inbox.add(restartEvent([{}]));
  await run.step(20);
  await recorder.rewind(30);
  expect([game.ticks, game.error, game.stack.current.age]).toEqual([30, null, 20]);
  recorder.first = () => new Stage({ breaksAt: 5 });
  await recorder.rewind(30);
  expect([game.ticks, game.error.message]).toEqual([5, expect.stringContaining('Broken')]);
});

/** In a rewind each tick takes a millisecond at least. */
async function slowRun() {
  const made = await rewindable(() => new Screen());
  await made.run.step(2000);
  const update = () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
  made.recorder.first = () => Object.assign(new Screen(), { update });
  return made;
}

test('a long rewind lets timers run, tells its progress, and can be cancelled with nothing lost', async () => {
  const { game, recorder } = await slowRun();
  const seen = [];
  const timer = setInterval(() => {
    seen.push(recorder.rewindProgress);
    if (seen.length === 3) recorder.cancelRewind();
  });
  await recorder.rewind(2000);
  clearInterval(timer);
  expect([seen[0] > 0, seen[1] > seen[0], seen[2]]).toEqual([true, true, game.ticks / 2000]);
  expect([game.ticks < 100, game.paused, recorder.rewindProgress, recorder.ticks]).toEqual([true, false, null, 2000]);
});

test.each([
  ['another rewind', ({ recorder }) => recorder.rewind(7), 7],
  ['a load', ({ recorder }) => recorder.load(recorder.recording), 0],
])('%s takes the place of a rewind that is under way', async (_, interrupt, ticks) => {
  const made = await slowRun();
  const long = made.recorder.rewind(2000);
  await new Promise((resolve) => setTimeout(resolve));
  await Promise.all([interrupt(made), long]);
  expect([made.game.ticks, made.game.paused, made.recorder.ticks]).toEqual([ticks, false, 2000]);
});

test('a game can be destroyed in the middle of a rewind', async () => {
  const { game, recorder } = await slowRun();
  setTimeout(() => game.destroy());
  await recorder.rewind(2000);
  expect([game.ended, game.ticks < 100]).toEqual([true, true]);
});
