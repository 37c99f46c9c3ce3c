import { bringToTop, Entity, Screen, screenOf, StateMachine, wait } from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

test('states run their hooks and scripts, and what a state began ends with it', async () => {
  const { screen, run } = await startScreen();
  const guard = screen.add(new Entity());
  const log = [];
  const mind = new StateMachine(guard, {
    idle: {
      enter() {
        this.screen.every(0.25, () => log.push('yawn'));
      },
      update: () => (guard.x > 0 ? 'alert' : undefined),
      exit: () => log.push('exit idle'),
    },
    *alert() {
      try {
        yield* wait(0.5);
        this.x = 0;
        return 'idle';
      } finally {
        log.push('calm');
      }
    },
  });
  mind.go('idle');
  await run.step(20);
  mind.go('idle');
  expect(mind.time).toBeCloseTo(1 / 3);
  guard.x = 1;
  await run.step(25);
  expect([mind.state, mind.previous, log]).toEqual(['alert', 'idle', ['yawn', 'exit idle']]);
  await run.step(8);
  guard.remove();
  await run.step(60);
  expect([mind.state, log.slice(2)]).toEqual([null, ['calm', 'exit idle']]);
});

test('each enter has one exit, also when a hook changes the state or removes the owner', async () => {
  const { screen, run } = await startScreen();
  const owner = screen.add(new Entity());
  const log = [];
  const state = (name, enter) => ({
    enter() {
      log.push(`+${name}`);
      enter?.();
    },
    update: () => void log.push(name),
    exit: () => log.push(`-${name}`),
  });
  const mind = new StateMachine(owner, {
    a: state('a', () => mind.go('b')),
    b: state('b'),
    gone: state('gone', () => owner.remove()),
  });
  mind.go('a');
  await run.step();
  mind.go('b', { restart: true });
  mind.go('gone');
  await run.step();
  expect([log.join(' '), mind.state, screen.agenda.idle]).toEqual(['+a -a +b b -b +b -b +gone -gone', null, true]);
});

test('a state is not owned by the script that asked for it, and mistakes are named', async () => {
  const { screen, run } = await startScreen();
  const mind = new StateMachine(screen, {
    on: {},
    *spin() {
      return 'spin';
    },
  });
  screen
    .script(function* () {
      mind.go('on');
      yield* wait(1);
    })
    .cancel();
  await run.step();
  expect(mind.is('on')).toBe(true);
  expect(() => mind.go('of')).toThrow('Unknown state "of". Nearest: "on"');
  expect(() => mind.go('spin')).toThrow(/keep changing/);
  expect(() => new StateMachine(screen, { a() {} }).go('a')).toThrow(
    'Script "state a" failed: A state that is a function needs a *',
  );
  expect(() => new StateMachine(screen, { a: { *enter() {} } })).toThrow(/cannot wait/);
  expect(() => new StateMachine(screen, { a: { onEnter() {} } })).toThrow(/"onEnter". Nearest: "enter"/);
});

test('screenOf gives the screen, or names the one that it found', async () => {
  class Level extends Screen {}
  const { screen } = await startScreen();
  const child = screen.add(new Entity()).add(new Entity());
  expect(screenOf(child, Screen)).toBe(screen);
  expect(() => screenOf(child, Level)).toThrow('Entity asked for a Level, but its screen is a Screen.');
});

test('a buffer that is brought to the top keeps its state, and each result still reaches who waits for it', async () => {
  const { screen: base, run } = await startScreen();
  const log = [];
  const [a, b] = ['a', 'b'].map((name) =>
    Object.assign(new Screen(), { pause: () => log.push(`pause ${name}`), resume: () => log.push(`resume ${name}`) }),
  );
  for (const each of [a, b]) run.game.stack.push(each).then((result) => log.push(result));
  await run.step();
  const mover = a.add(new Entity({ vx: 60 }));
  bringToTop(a);
  await run.step(3);
  expect([run.game.stack.buffers.indexOf(a), mover.x, log.splice(0)]).toEqual([
    2,
    3,
    ['pause a', 'pause b', 'resume a'],
  ]);
  a.pop('from a');
  await run.step();
  expect([run.game.stack.buffers.length, log]).toEqual([2, ['resume b', 'from a']]);
  bringToTop(base);
  await run.step();
  base.pop();
  await run.step();
  expect(run.game.stack.current).toBe(b);
  expect(() => bringToTop(a)).toThrow(/not on the stack/);
});
