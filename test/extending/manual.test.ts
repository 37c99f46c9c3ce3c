// Runs the code of docs/extending.md, which knows only the public API.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  blocksPointer,
  Camera,
  drawnArea,
  Entity,
  feedAction,
  Random,
  Rect,
  reportProblem,
  Screen,
  setDriven,
  Texture,
  wait,
} from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { MatterPhysics } from 'tanager/matter';
import { Button, Column, Ui } from 'tanager/ui';
import { expect, test } from 'vitest';
import { programsIn } from '../support/manual.js';
import { start, startScreen } from '../support/runs.js';

function fromManual(file) {
  const [, code] = programsIn('docs/extending.md').find(([name]) => name === file);
  mkdirSync('.cache/extending', { recursive: true });
  writeFileSync(`.cache/extending/${file}`, code);
  return import(resolve('.cache/extending', file));
}

test('the fence draws only the posts that can be seen', async () => {
  const { Fence } = await fromManual('fence.ts');
  const { screen, run } = await startScreen();
  const fence = screen.add(new Fence({ x: -1e6, y: 300, width: 2e6, height: 40 }));
  let rects = 0;
  const countRects = (g) => ({
    visibleArea: g.visibleArea,
    rect() {
      rects++;
    },
  });
  fence.draw = (g) => Fence.prototype.draw.call(fence, countRects(g));
  await run.step();
  expect(rects).toBe(800 / 20);
  fence.y = -100;
  await run.step();
  expect(rects).toBe(800 / 20);
});

test('culling by drawnArea changes no picture, under parents and turned cameras, and spares most calls', async () => {
  const picture = Texture.from({ width: 50, height: 30 });
  const outcomes = [];
  for (const culls of [false, true]) {
    const { screen, run } = await startScreen();
    const random = new Random(3);
    const pose = () => ({
      x: random.range(-900, 900),
      y: random.range(-900, 900),
      rotation: random.next(),
      scaleX: random.range(-3, 3),
    });
    let calls = 0;
    screen.cameras.push(new Camera({ viewport: new Rect(0, 0, 0.3, 0.3), x: -500, rotation: 2, zoom: 2 }));
    for (let i = 0; i < 200; i++) {
      const parent = screen.add(new Entity(pose()));
      for (const entity of [parent, parent.add(new Entity(pose()))]) {
        entity.draw = (g) => {
          calls++;
          g.sprite(picture, 35, -5);
        };
        if (culls) entity[drawnArea] = () => new Rect(10, -20, 50, 30);
      }
    }
    await run.step();
    outcomes.push({ calls, drawn: run.drawn });
  }
  expect(outcomes[1].drawn).toEqual(outcomes[0].drawn);
  expect(outcomes[1].calls).toBeLessThan(outcomes[0].calls / 4);
});

test.each([[{ width: 10, height: 10 }], [{ x: NaN, y: 0, width: 10, height: 10 }], [[0, 0, 10, 10]]])(
  'a drawnArea of %j is an error, and does not just hide the entity',
  async (area) => {
    class Flag extends Entity {
      draw() {}
      [drawnArea]() {
        return area;
      }
    }
    const screen = new Screen();
    const run = await start(screen, { onError() {} });
    screen.add(new Flag());
    await run.step();
    expect(run.errors[0].message).toContain('The result of Flag[drawnArea] must be an area with a finite x');
  },
);

test('an entity that blocks the pointer keeps it from what is behind', async () => {
  const { screen, run } = await startScreen();
  const clicks = [];
  screen.add(new Entity(new Rect(0, 0, 200, 100))).click = (e) => clicks.push(e.x);
  screen.add(new Entity(new Rect(0, 0, 100, 100)))[blocksPointer] = () => true;
  for (const x of [50, 150]) run.click(x, 50);
  await run.step();
  expect(clicks).toEqual([150]);
});

test('the PIN takes keys and a gamepad as a text field does', async () => {
  const { Pin } = await fromManual('pin.ts');
  const { screen, run } = await startScreen();
  const done = [];
  const pin = Object.assign(new Pin(), { onDone: (digits) => done.push(digits) });
  const ui = screen.use(new Ui());
  ui.add(new Column([pin, new Button('Next')]));
  for (const key of ['Digit1', 'KeyS', 'Digit2', 'Digit3', 'Backspace', 'Enter', 'PadA', 'PadUp', 'PadA']) run.tap(key);
  run.type('456789');
  run.tap('ArrowDown');
  await run.step();
  expect([done, pin.digits, ui.focused.label]).toEqual([['12', '13'], '1345', 'Next']);
});

test('the water moves its swimmers, lets go of one that is removed, and reports a flawed one', async () => {
  const { Water } = await fromManual('water.ts');
  const { screen, run } = await startScreen({ onError() {} });
  const water = screen.use(new Water());
  const [fish, duck, flawed] = [0, 1, 2].map(() => screen.add(new Entity({ vx: 60 })));
  const handles = [fish, duck, flawed].map((entity) => water.add(entity));
  flawed.vy = NaN;
  await run.step(60);
  duck.remove();
  screen.add(duck);
  await run.step(60);
  expect([fish.x, duck.x]).toEqual([expect.closeTo(60), expect.closeTo(90)]);
  expect(handles.map(({ done }) => done)).toEqual([false, true, true]);
  expect(run.errors).toMatchObject([{ fatal: false, message: expect.stringContaining('Water.update in Screen') }]);
});

test('a hold is released once, with the script that began it or else with its screen', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  const script = screen.script(function* () {
    this.agenda.hold(() => log.push('script'));
    yield* wait(9);
  });
  screen.agenda.hold(() => log.push('screen'));
  script.cancel();
  expect(log).toEqual(['script']);
  run.destroy();
  expect(log).toEqual(['script', 'screen']);
});

test('a system can feed an action', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  screen.actionPress = (e) => log.push(`${e.action} by ${e.device}`);
  screen.use({ wheel: (e) => feedAction(run.game, 'up', -e.dy / 100) });
  run.wheel(0, -75);
  await run.step();
  expect([log, screen.input.value('up')]).toEqual([['up by touch'], 0.75]);
  expect(() => feedAction(run.game, 'upp', 1)).toThrow(/Nearest: "up"/);
});

test('a gamepad fills an empty PIN, and a pasted one loses only its dash', async () => {
  const { Pin } = await fromManual('pin.ts');
  const { screen, run } = await startScreen();
  const pin = screen.use(new Ui()).add(new Pin());
  for (const button of ['PadA', 'PadUp', 'PadUp', 'PadRight', 'PadDown']) run.tap(button);
  await run.step();
  expect(pin.digits).toBe('19');
  run.type('-345');
  await run.step();
  expect(pin.digits).toBe('1934');
});

test.each([ArcadePhysics, MatterPhysics])('the water and %o take an entity in turn, never at once', async (Physics) => {
  const { Water } = await fromManual('water.ts');
  const { screen, run } = await startScreen();
  const water = screen.use(new Water());
  const physics = screen.use(new Physics({ gravity: { x: 0, y: 0 } }));
  const fish = screen.add(new Entity({ vx: 60, width: 9, height: 9 }));
  physics.add(fish);
  expect(() => water.add(fish)).toThrow('This Entity is moved by Physics already');
  setDriven(fish, water, false);
  await run.step(60);
  expect(fish.x).toBeCloseTo(60);

  physics.remove(fish);
  const first = water.add(fish);
  water.add(fish);
  first.cancel();
  expect(() => physics.add(fish)).toThrow('moved by Water already');
  await run.step(60);
  expect([fish.x, physics.bodies]).toEqual([expect.closeTo(90), []]);
});

test('a driven entity that is removed moves by itself when it is added again', async () => {
  const { screen, run } = await startScreen();
  const entity = screen.add(new Entity({ vx: 60 }));
  setDriven(entity, {}, true);
  await run.step(10);
  entity.remove();
  screen.add(entity);
  await run.step(10);
  expect(entity.x).toBeCloseTo(10);
});

test('a problem from before a screen has its game is reported as it starts', async () => {
  const screen = new Screen();
  screen.use({ attach: (buffer) => reportProblem(buffer, 'Tide.attach', new Error('No moon.')) });
  const run = await start(screen, { onError() {} });
  expect(run.errors).toMatchObject([{ fatal: false, message: expect.stringContaining('No moon.') }]);
});

test('a screen in place of the game, or the game in place of a screen, is refused in words', async () => {
  const { screen, run } = await startScreen();
  expect(() => feedAction(screen, 'up', 1)).toThrow('The first argument must be a game');
  expect(() => reportProblem(run.game, 'Tide.update', new Error('No moon.'))).toThrow('must be a buffer or a screen');
});
