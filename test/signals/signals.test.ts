import fc from 'fast-check';
import { Emitter, Entity, Screen, Text, Vector2, wait } from 'tanager';
import { combine, combinePresent, merge, Signals, zip } from 'tanager/signals';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

async function setUp() {
  const { screen, run } = await startScreen();
  return { screen, run, signals: screen.use(new Signals()) };
}

function history(signal) {
  const values = [];
  signal.tap((value) => values.push(value));
  return values;
}

test('in any graph, each signal fires once for a change and sees only new values', async () => {
  const { signals } = await setUp();
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 25 }), (links) => {
      const nodes = [signals.value(1)];
      for (const [a, b] of links)
        nodes.push(combine([nodes[a % nodes.length], nodes[b % nodes.length]], (x, y) => x + y));
      const histories = nodes.map(history);
      nodes[0].set(3);
      for (const values of histories) expect(values).toEqual([values[0], values[0] * 3]);
    }),
    { seed: 2 },
  );
});

test.each([
  ['map', (s) => s.map((n) => n * 2), [0, 2, 2, 4, 0]],
  ['fold', (s) => s.fold((sum, n) => sum + n, 10), [10, 11, 12, 14, 14]],
  ['filter', (s) => s.filter((n) => n > 0), [1, 1, 2]],
  ['drop', (s) => s.drop((n) => n === 1), [0, 2, 0]],
  [
    'dropRepeats',
    (s) =>
      s
        .map((n) => new Vector2(n, 0))
        .dropRepeats()
        .map(({ x }) => x),
    [0, 1, 2, 0],
  ],
  ['negate', (s) => s.negate(), [true, false, false, false, true]],
  ['constant', (s) => s.constant('x'), ['x', 'x', 'x', 'x', 'x']],
  ['count', (s) => s.count(), [0, 1, 2, 3, 4]],
  ['zip', (s) => zip(s, s.negate()).map(String), ['0,true', '1,false', '1,false', '2,false', '0,true']],
  ['merge', (s) => merge(s.filter((n) => n === 2).constant('two'), s), [0, 1, 1, 'two', 0]],
  ['combinePresent', (s) => combinePresent([s, s.filter((n) => n === 2)], (a, b) => a + b), [4, 2]],
  ['if', (s) => s.if(s.count(), s.constant('off')), ['off', 1, 2, 3, 'off']],
  ['switch', (s) => s.switch({ 0: s.constant('a'), 1: s.count(), 2: s.constant('c') }), ['a', 1, 2, 'c', 'a']],
  ['sampleOn', (s) => s.count().sampleOn(s.filter((n) => n === 2)), [0, 3]],
])('%s', async (_, build, expected) => {
  const source = (await setUp()).signals.value(0);
  const values = history(build(source));
  for (const value of [1, 1, 2, 0]) source.set(value);
  expect(values).toEqual(expected);
});

test('the operators of time run on the clock of the buffer', async () => {
  const { signals, run } = await setUp();
  const source = signals.generator(function* (emit) {
    for (const value of 'abc') {
      yield* wait(0.2);
      emit(value);
    }
  });
  const timed = (signal) => history(signal.timestamp().map(({ time, value }) => `${value}@${time.toFixed(1)}`));
  const all = [
    source.delay(0.3),
    source.throttle(0.3),
    source.since(0.3),
    source.sampleEvery(0.5),
    signals.every(0.5).count(),
  ].map(timed);
  await run.step(60);
  expect(all.map((values) => values.join(' '))).toEqual([
    'a@0.5 b@0.7 c@0.9',
    'a@0.2 c@0.6',
    'false@0.0 true@0.2 false@0.9',
    'b@0.5 c@1.0',
    '0@0.0 1@0.5 2@1.0',
  ]);
  expect(signals.time().value).toBe(1);
});

test('a redefined signal carries its dependants along, and a cycle is refused with nothing changed', async () => {
  const { signals } = await setUp();
  const [a, b] = [signals.value(1), signals.value(10)];
  const middle = a.map((n) => n);
  const sum = combine([middle, b], (x, y) => x + y);
  const values = history(sum);
  middle.define(b.map((n) => n).map((n) => n * 2));
  expect(() => middle.define(sum)).toThrow(/cycle/);
  a.set(5);
  b.set(100);
  expect(values).toEqual([11, 30, 300]);
  a.filter((n) => n > 5).tap((n) => a.set(n + 1));
  expect(() => a.set(6)).toThrow(/cycle/);
});

test('position is the fold of the sampled arrow keys times a speed', async () => {
  const { signals, screen, run } = await setUp();
  const [hero, label] = [screen.add(new Entity()), screen.add(new Text(''))];
  const position = signals
    .arrows()
    .sampleEvery()
    .fold((at, arrows) => at.clone().addScaledVector(arrows, 2), new Vector2());
  position.bind(hero);
  position.map(({ x }) => x).bind(label);
  run.press('ArrowRight');
  await run.step(10);
  hero.remove();
  await run.step(10);
  expect([hero.x, label.text]).toEqual([20, '40']);
});

test('keys, buttons, the pointer, a gamepad and the view are sources', async () => {
  const { signals, run } = await setUp();
  const sources = [
    signals.keys(),
    signals.held('MouseLeft'),
    signals.pointer(),
    signals.stick('Right', 0),
    signals.viewSize(),
  ];
  run.tap('KeyK');
  run.pointerPress(3, 4);
  run.stick('Right', 0, -1);
  run.resize(30, 20);
  await run.step();
  expect(sources.map(({ value }) => value)).toEqual([
    'KeyK',
    true,
    new Vector2(3, 4),
    new Vector2(0, -1),
    new Vector2(30, 20),
  ]);
});

test('a graph stands still while covered, wakes a script, and ends with its screen', async () => {
  const { signals, screen, run } = await setUp();
  const events = new Emitter<{ coin: number }>();
  const value = signals.value(0);
  const values = history(merge(value, signals.event(events, 'coin')));
  screen.script(function* () {
    values.push(`script ${yield* value.next()}`);
  });
  screen.push(new Screen());
  await run.step();
  value.set(1);
  events.emit('coin', 2);
  expect(values).toEqual([0]);
  run.game.stack.pop();
  run.game.stack.replace(new Screen());
  await run.step();
  value.set(3);
  events.emit('coin', 4);
  expect(values).toEqual([0, 'script 1', 1, 2]);
});

test('a point that is bound to a text moves it, and a cancelled binding stays still when resumed', async () => {
  const { screen, signals } = await setUp();
  const text = screen.add(new Text('score'));
  const place = signals.value({ x: 3, y: 4 });
  const binding = place.bind(text);
  expect([text.text, text.x, text.y]).toEqual(['score', 3, 4]);
  binding.cancel();
  text.x = 9;
  binding.resume();
  expect(text.x).toBe(9);
});
