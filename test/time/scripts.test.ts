import {
  all,
  animate,
  Emitter,
  Entity,
  race,
  repeatedly,
  Screen,
  sequence,
  until,
  wait,
  waitFor,
  waitTicks,
} from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';
import { ticker } from '../support/ticker.js';

test('a script waits for time, ticks, a condition, an event, a tween and another script', () => {
  const { agenda, tick } = ticker();
  const events = new Emitter<{ bell: string }>();
  const log = [];
  const note = (value) => log.push([agenda.ticks, value]);
  agenda.after(1, () => events.emit('bell', 'dong'));
  agenda.script(function* () {
    note(yield* wait(0.5));
    note(yield* waitTicks(3));
    note(yield* until(() => agenda.ticks >= 40 && 'ready'));
    note(yield* events.next('bell'));
    note(yield* agenda.tween({ x: 0 }, { x: 1 }, { duration: 0.5 }));
    note(
      yield* agenda.script(function* () {
        yield* wait(0.5);
        return 7;
      }),
    );
  });
  tick(200);
  expect(log).toEqual([
    [30, undefined],
    [33, undefined],
    [40, 'ready'],
    [60, 'dong'],
    [90, undefined],
    [120, 7],
  ]);
});

test('many short waits add up exactly', () => {
  const { agenda, tick } = ticker();
  const script = agenda.script(repeatedly(wait(0.007), 1000));
  tick(419);
  expect(script.done).toBe(false);
  tick();
  expect(script.done).toBe(true);
});

test('all gives every result, and race cancels the losers', () => {
  const { agenda, tick } = ticker();
  const target = { x: 0 };
  const results = [];
  function* late(seconds, value) {
    try {
      yield* wait(seconds);
      return value;
    } finally {
      results.push(`end ${value}`);
    }
  }
  agenda.script(function* () {
    results.push(yield* all(late(0.2, 'a'), late(0.1, 'b')));
    results.push(yield* race(late(9, 'slow'), late(0.5, 'quick'), agenda.tween(target, { x: 60 })));
  });
  tick(200);
  expect(results).toEqual(['end b', 'end a', ['a', 'b'], 'end quick', 'end slow', { index: 1, value: 'quick' }]);
  expect(target.x).toBeCloseTo(29, 0);
});

test('cancelling runs finally blocks and cancels children, but not a script that it only waited for', () => {
  const { agenda, tick } = ticker();
  const log = [];
  function* forever(name, step = wait(99)) {
    try {
      yield* step;
    } finally {
      log.push(name);
    }
  }
  const stranger = agenda.script(forever('stranger'));
  const parent = agenda.script(function* () {
    agenda.script(forever('child'));
    agenda.every(0.1, () => log.push('timer'));
    yield* forever('parent', stranger);
  });
  parent.cancel();
  tick(60);
  expect([log, stranger.done]).toEqual([['child', 'parent'], false]);
});

test('pausing a script pauses what it started', () => {
  const { agenda, tick } = ticker();
  const target = { x: 0 };
  const script = agenda.script(all(animate(target, { x: 60 }), wait(1)));
  tick(30);
  script.pause();
  tick(100);
  script.resume();
  tick(29);
  expect([Math.round(target.x), script.done]).toEqual([59, false]);
});

test('a script ends with its entity, even when it removes the entity itself', async () => {
  const { screen, run } = await startScreen();
  const owner = screen.add(new Entity());
  const log = [];
  screen.script(
    function* () {
      try {
        owner.remove();
        log.push(this === screen);
        yield* wait(0.1);
        log.push('never');
      } finally {
        log.push('finally');
      }
    },
    { owner },
  );
  await run.step(30);
  expect(log).toEqual([true, 'finally']);
});

test("a script waits for a promise and a pushed screen's result, and stands still while covered", async () => {
  const { screen, run } = await startScreen();
  const events = new Emitter<{ go: void }>();
  const log = [];
  screen.script(function* () {
    yield* events.next('go');
    log.push('woken');
  });
  screen.script(function* () {
    log.push(yield* waitFor(Promise.resolve('kept')));
    try {
      yield* waitFor(Promise.reject(new Error('broken')));
    } catch (error) {
      log.push(error.message);
    }
    log.push(yield* this.push(new Screen()));
  });
  await run.step(5);
  events.emit('go');
  await run.step(5);
  expect(log).toEqual(['kept', 'broken']);
  run.game.stack.pop('answer');
  await run.step(2);
  expect(log).toEqual(['kept', 'broken', 'answer', 'woken']);
});

test('an error names the script, and a missing star is explained', async () => {
  const { screen, run } = await startScreen();
  screen.script(function* intro() {
    yield* all(
      wait(9),
      sequence(wait(0.1), () => JSON.parse('{')),
    );
  });
  await expect(run.step(30)).rejects.toThrow(/Screen.agenda: Script "intro" failed/);
  expect(() =>
    screen.script(function* () {
      yield wait(1);
    }),
  ).toThrow(/with yield\* \(note the \*\)/);
});

test('an endless loop of instant steps takes a tick each time round', () => {
  const { agenda, tick } = ticker();
  let rounds = 0;
  agenda.script(
    repeatedly(
      sequence(() => {
        rounds++;
      }),
    ),
  );
  tick(5);
  expect(rounds).toBe(6);
});
