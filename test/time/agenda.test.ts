import fc from 'fast-check';
import { Agenda, Entity } from 'tanager';
import { expect, test } from 'vitest';
import { ticker } from '../support/ticker.js';

test('due work runs in time order, then in order of scheduling', () =>
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.boolean()), { size: 'large' }), (timers) => {
      const { agenda, tick } = ticker();
      const fired = [];
      const handles = timers.map(([delay], i) => agenda.after(delay / 200, () => fired.push(i)));
      handles.forEach((handle, i) => timers[i][1] && handle.cancel());
      tick(12);
      expect(fired).toEqual(
        [...timers.keys()].filter((i) => !timers[i][1]).sort((a, b) => timers[a][0] - timers[b][0]),
      );
    }),
    { seed: 1 },
  ));

test('intervals and chained delays do not drift over an hour', () => {
  const { agenda, tick } = ticker();
  const counts = { every: 0, chain: 0 };
  const again = () =>
    agenda.after(0.07, () => {
      counts.chain++;
      again();
    });
  agenda.every(0.1, () => {
    counts.every++;
  });
  again();
  tick(60 * 3600);
  expect(counts).toEqual({ every: 36_000, chain: Math.floor(3600 / 0.07) });
  expect(agenda.time).toBe(3600);
});

test('a first delay, a repeat count, a sequence and ticks as the unit', () => {
  const { agenda, tick } = ticker();
  const log = [];
  const note = (name) => () => log.push(name + agenda.ticks);
  const interval = agenda.every(0.1, note('i'), { delay: 0.05, repeat: 2 });
  agenda.sequence(
    [
      [4, note('s')],
      [7, note('s')],
    ],
    { unit: 'ticks' },
  );
  tick(60);
  expect([log.join(' '), interval.done, agenda.idle]).toEqual(['i3 s4 i9 s11 i15', true, true]);
});

test('a paused timer keeps the time it has left', () => {
  const { agenda, tick } = ticker();
  const fired = [];
  const timers = [
    agenda.after(1, () => fired.push(agenda.ticks)),
    agenda.after(50, () => fired.push(agenda.ticks), { unit: 'ticks' }),
  ];
  tick(30);
  for (const timer of timers) timer.pause();
  tick(100);
  for (const timer of timers) timer.resume();
  tick(100);
  expect(fired).toEqual([150, 160]);
});

test('a name replaces and cancels, and an owner ends what it owns', () => {
  const { agenda, tick } = ticker();
  const log = [];
  const owner = new Entity();
  agenda.after(0.1, () => log.push('old'), { name: 'a' });
  const replacement = agenda.after(0.2, () => log.push('new'), { name: 'a' });
  agenda.each(() => log.push('each'), { name: 'b' });
  agenda.every(0.1, () => log.push('owned'), { owner });
  expect(agenda.get('a')).toBe(replacement);
  agenda.cancel('b');
  owner.remove();
  tick(60);
  expect(log).toEqual(['new']);
});

test('an interval of 0, or nearly, and a timer that sets itself again, run once a tick', () => {
  const { agenda, tick } = ticker();
  let calls = 0;
  const again = () =>
    agenda.after(0, () => {
      calls++;
      again();
    });
  agenda.every(0, () => {
    calls++;
  });
  agenda.every(1e-12, () => {
    calls++;
  });
  again();
  tick(10);
  expect(calls).toBe(30);
});

test.each([
  [(a) => a.after(NaN, () => {}), /delay must be a finite number of 0 or more, but it is NaN/],
  [(a) => a.every(-1, () => {}), /interval must be/],
  [(a) => a.after(Infinity, () => {}), /delay must be/],
  [(a) => a.after(1.5, () => {}, { unit: 'ticks' }), /delay must be a whole number/],
  [(a) => a.every(1, () => {}, { repeat: -1 }), /repeat must be/],
  [(a) => a.after(1, 'jump'), /must be a function/],
])('nonsense is refused by name (%#)', (call, message) => {
  expect(() => call(new Agenda())).toThrow(message);
});
