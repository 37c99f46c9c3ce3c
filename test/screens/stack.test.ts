import { setTimeout as sleep } from 'node:timers/promises';
import { Buffer, Emitter, Entity, Screen, texture } from 'tanager';
import { expect, test } from 'vitest';
import { start } from '../support/runs.js';

function logged() {
  const log = [];
  const make = (name, fields = {}) => {
    const buffer = new Screen();
    for (const hook of ['start', 'pause', 'resume', 'stop']) {
      buffer[hook] = (result) => {
        log.push(`${name}.${hook}${result === undefined ? '' : `(${result})`}`);
        fields[`on${hook}`]?.(buffer);
      };
    }
    return Object.assign(buffer, { name, ...fields });
  };
  return { log, make };
}

const names = (run) => run.game.stack.buffers.map((buffer) => buffer.name);

test('push, replace, pop and reset call the hooks in the order of the design', async () => {
  const { log, make } = logged();
  const run = await start(make('A'));
  const { stack } = run.game;
  stack.push(make('B'));
  stack.replace(make('C'));
  stack.pop(7);
  stack.push(make('D'));
  stack.reset(make('E'));
  expect(log).toEqual(['A.start']);
  await run.step();
  expect(log.join(' ')).toBe(
    'A.start A.pause B.start B.stop C.start C.stop A.resume(7) A.pause D.start D.stop A.stop E.start',
  );
});

test('a push from start covers the pusher before its first update', async () => {
  const { make } = logged();
  let updates = 0;
  const run = await start(
    make('A', {
      onstart: (a) => a.push(make('B')),
      update: () => {
        updates++;
      },
    }),
  );
  await run.step(3);
  expect([names(run), updates]).toEqual([['A', 'B'], 0]);
  run.game.stack.pop();
  await run.step(2);
  expect(updates).toBe(2);
});

test('a repeating timer that replaces its screen fires no more, and nor does the next one', async () => {
  const { log, make } = logged();
  const onstart = (a) =>
    a.every(0.001, () => {
      log.push('timer');
      a.replace(make('B'));
      a.after(0.001, () => log.push('late'));
    });
  await (await start(make('A', { onstart }))).step(10);
  expect(log).toEqual(['A.start', 'timer', 'A.stop', 'B.start']);
});

test('this.pop removes that buffer and all above it, and asking twice is asking once', async () => {
  const { log, make } = logged();
  const [a, b] = [make('A'), make('B')];
  const run = await start(a);
  a.push(b);
  a.push(make('C'));
  await run.step();
  log.length = 0;
  b.pop('x');
  b.pop('y');
  b.replace(make('never'));
  await run.step();
  expect(log).toEqual(['C.stop', 'B.stop', 'A.resume(x)']);
});

test('popping the last buffer ends the game, unless it pushes another as it stops', async () => {
  const { make } = logged();
  let ends = 0;
  const run = await start(make('A', { onstop: (a) => a.push(make('B')) }), {
    onEnd: () => {
      ends++;
    },
  });
  run.game.stack.pop();
  await run.step();
  expect([names(run), run.game.ended]).toEqual([['B'], false]);
  run.game.stack.pop();
  await run.step();
  run.destroy();
  expect([run.game.ended, ends]).toEqual([true, 1]);
});

test('an awaited result arrives before the next tick, also within one long frame', async () => {
  const order = [];
  class Confirm extends Buffer<string> {
    update() {
      this.pop('yes');
    }
  }
  class Asker extends Screen {
    async ask() {
      return await this.push(new Confirm());
    }
    async start() {
      order.push(await this.ask());
    }
    update() {
      order.push('tick');
    }
  }
  const run = await start(new Asker());
  await run.frame(3 / 60);
  expect(order).toEqual(['yes', 'tick', 'tick']);
});

test('a result never reaches a buffer that has stopped, and passes through a replacement', async () => {
  const results = [];
  const [a, b, c] = [new Screen(), new Screen(), new Screen()];
  const run = await start(a);
  a.push(b).then((result) => results.push(`a ${result}`));
  await run.step();
  b.push(new Screen()).then(() => results.push('b'));
  await run.step();
  b.replace(c);
  await run.step();
  c.pop(1);
  await run.step();
  expect(results).toEqual(['a 1']);
});

test('an overlay keeps what is below drawn, and a HUD keeps it running too', async () => {
  const { log, make } = logged();
  const hooks = (name) => ({ update: () => log.push(`${name}.update`), draw: () => log.push(`${name}.draw`) });
  const run = await start(make('Z', hooks('Z')));
  run.game.stack.push(make('A', hooks('A')));
  run.game.stack.push(make('Hud', { overlay: true, modal: false, ...hooks('Hud') }));
  await run.step();
  expect(log.splice(0).slice(3)).toEqual(['Hud.start', 'A.update', 'Hud.update', 'A.draw', 'Hud.draw']);
  run.game.stack.push(make('P', { overlay: true, ...hooks('P') }));
  await run.step();
  expect(log).toEqual(['Hud.pause', 'A.pause', 'P.start', 'P.update', 'A.draw', 'Hud.draw', 'P.draw']);
});

test('one tick runs its phases in the order of the design', async () => {
  const log = [];
  const screen = Object.assign(new Screen(), { update: () => log.push('update'), keyPress: () => log.push('input') });
  const entity = screen.add(
    Object.assign(new Entity({ width: 9, height: 9, vx: 60, tags: ['a'] }), {
      update: () => log.push(`entity at ${entity.x}`),
    }),
  );
  screen.add(new Entity({ width: 9, height: 9, tags: ['a'] }));
  screen.use({ update: () => log.push(`system at ${entity.x}`) });
  screen.collide('a', 'a', () => log.push('collide'));
  screen.after(0, () => log.push('timer'));
  const run = await start(screen);
  run.press('KeyA');
  await run.step();
  expect(log).toEqual(['input', 'timer', 'update', 'entity at 0', 'system at 1', 'collide']);
});

test('while a buffer loads, the old one is drawn frozen under a progress bar, and the new one does nothing', async () => {
  const { log, make } = logged();
  const hooks = (name) => ({ update: () => log.push(`${name}.update`), draw: () => log.push(`${name}.draw`) });
  let finish;
  const run = await start(make('A', hooks('A')), { loadTimeout: 0, drawLoading: () => log.push('bar') });
  run.game.stack.replace(
    make('B', {
      load: () =>
        new Promise((resolve) => {
          finish = resolve;
        }),
      ...hooks('B'),
    }),
  );
  await run.frame(0.2);
  await run.frame(0.2);
  expect(log.splice(0)).toEqual(['A.start', 'A.draw', 'A.draw', 'bar']);
  finish();
  await run.step();
  expect(log).toEqual(['A.stop', 'B.start', 'B.update', 'B.draw']);
});

test.each([
  ['pop', (stack) => stack.pop(), ['A']],
  ['replace', (stack, next) => stack.replace(next), ['A', 'C']],
  ['reset', (stack, next) => stack.reset(next), ['C']],
])('a buffer removed by %s while it loads never starts', async (_, change, expected) => {
  const { log, make } = logged();
  const run = await start(make('A'), { loadTimeout: 0 });
  const loading = sleep(20);
  run.game.stack.push(make('B', { load: () => loading }));
  run.game.frame(0);
  change(run.game.stack, make('C'));
  run.game.frame(0);
  await loading;
  await run.step(2);
  expect(names(run)).toEqual(expected);
  expect(log).not.toContain('B.start');
});

test('a push that is popped while it loads disturbs nothing below, and a replacement still takes its buffer away', async () => {
  const { log, make } = logged();
  const run = await start(make('A'), { loadTimeout: 0 });
  const { stack } = run.game;
  const popWhileLoading = async (change) => {
    stack[change](make('slow', { load: () => new Promise(() => {}) }));
    run.game.frame(0);
    stack.pop();
    await run.step(2);
  };
  stack.push(make('B'));
  await run.step();
  log.length = 0;
  await popWhileLoading('push');
  expect([names(run), log]).toEqual([['A', 'B'], []]);
  await popWhileLoading('replace');
  expect([names(run), log]).toEqual([['A'], ['B.stop', 'A.resume']]);
});

test('a failed load leaves the stack as it was, and is told once: to whoever awaits it, or else to onError', async () => {
  const { log, make } = logged();
  const a = make('A');
  const broken = () => Object.assign(new Screen(), { load: () => Promise.reject(new Error('no disk')) });
  const run = await start(a, { onError() {} });
  a.after(0.05, () => log.push('timer'));
  a.replace(broken());
  await run.step(5);
  const awaited = a.push(broken()).catch((error) => error.message);
  await run.step();
  expect(await awaited).toBe('no disk');
  expect(run.errors.map((error) => [error.message, error.fatal])).toEqual([['Screen.load: no disk', false]]);
  expect(log).toEqual(['A.start', 'timer']);
});

test('a first buffer that cannot load rejects start', async () => {
  const screen = new Screen();
  screen.preload({ gone: texture('gone.png') });
  await expect(start(screen)).rejects.toThrow(/gone\.png: there is no such file/);
});

test('a stopped buffer can start again, unless its fields made things that are gone', async () => {
  class Built extends Screen {
    box = this.add(new Entity());
  }
  const [plain, built] = [new Screen(), new Built()];
  const run = await start(new Screen());
  const { stack } = run.game;
  for (const buffer of [plain, built]) stack.push(buffer);
  expect(() => stack.push(plain)).toThrow(/on a stack already/);
  await run.step();
  expect(stack.find(Built)).toBe(built);
  plain.pop();
  await run.step();
  expect(() => stack.push(built)).toThrow(/Use new Built\(\)/);
  expect(() => stack.push(Built)).toThrow(/made with new, but it is the function or class Built/);
  stack.push(plain);
  await run.step();
  expect(plain.started).toBe(true);
});

test('a stack that changes itself without end is stopped with an error', async () => {
  class Restless extends Buffer {
    start() {
      this.replace(new Restless());
    }
  }
  const run = await start(new Restless(), { onError() {} });
  expect(run.errors[0].message).toMatch(/keeps changing/);
});

test('a listener waits while its buffer is covered, and ends with it', async () => {
  const events = new Emitter<{ coin: number }>();
  const heard = [];
  const screen = new Screen();
  const run = await start(new Screen());
  screen.listen(events, 'coin', (value) => heard.push(value));
  run.game.stack.push(screen);
  await run.step();
  events.emit('coin', 1);
  screen.push(new Screen());
  await run.step();
  events.emit('coin', 2);
  expect(heard).toEqual([1]);
  run.game.stack.pop();
  run.game.stack.pop();
  await run.step();
  events.emit('coin', 3);
  expect(heard).toEqual([1, 2]);
});

test('the names that games use are free on Screen and Entity', () => {
  const wanted = [
    'score',
    'player',
    'level',
    'map',
    'state',
    'speed',
    'health',
    'name',
    'label',
    'time',
    'world',
    'art',
  ];
  expect(wanted.filter((name) => name in new Screen() || name in new Entity())).toEqual([]);
});

test.each([
  ['a system', (screen) => screen.use({})],
  ['a collision rule', (screen) => screen.collide('a', 'b', { enter() {} })],
])('a screen that was given %s before its first start cannot start again', async (_, give) => {
  const run = await start(new Screen());
  const screen = new Screen();
  give(screen);
  run.game.stack.push(screen);
  await run.step();
  screen.pop();
  await run.step();
  expect(() => run.game.stack.push(screen)).toThrow(/what its fields made is gone/);
});

test('a reset overtakes another that is still loading, which never starts', async () => {
  const { log, make } = logged();
  const run = await start(make('A'), { loadTimeout: 0 });
  const slow = make('B', { load: () => new Promise(() => {}) });
  run.game.stack.reset(slow);
  run.game.frame(0);
  run.game.stack.reset(make('C'));
  await run.step(2);
  expect(log).toEqual(['A.start', 'A.stop', 'C.start']);
});

test('popping the only buffer while its replacement loads ends the game', async () => {
  const { make } = logged();
  const run = await start(make('A'), { loadTimeout: 0 });
  run.game.stack.replace(make('B', { load: () => new Promise(() => {}) }));
  run.game.frame(0);
  run.game.stack.pop();
  await run.step(2);
  expect(run.game.ended).toBe(true);
});
