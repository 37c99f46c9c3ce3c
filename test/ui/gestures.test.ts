import { Shape } from 'tanager';
import { DragAndDrop, Gestures, Slider } from 'tanager/ui';
import { expect, test } from 'vitest';
import { startUi } from '../support/interface.js';
import { startScreen } from '../support/runs.js';

async function listening() {
  const { screen, run } = await startScreen({ width: 800, height: 500 });
  const heard = { drags: [], swipes: [], pinches: [] };
  screen.use(
    new Gestures({
      onDrag: (e) => heard.drags.push([e.dx, e.dy]),
      onSwipe: (e) => heard.swipes.push(e.direction),
      onPinch: (e) => heard.pinches.push(e),
    }),
  );
  await run.step(60);
  const finger = (method, id, x, y) => run[method](x, y, { kind: 'touch', id });
  return { run, heard, finger };
}

test.each([
  [90, 30, 1, ['right']],
  [-90, 30, 1, ['left']],
  [30, 90, 1, ['down']],
  [30, -90, 1, ['up']],
  [20, 20, 1, []],
  [90, 30, 40, []],
])('a drag by (%i, %i) over %i ticks is the swipe %j', async (dx, dy, ticks, swipes) => {
  const { run, heard, finger } = await listening();
  finger('pointerPress', 1, 300, 200);
  finger('pointerMove', 1, 302, 202);
  await run.step(ticks);
  finger('pointerMove', 1, 300 + dx, 200 + dy);
  finger('pointerRelease', 1, 300 + dx, 200 + dy);
  await run.step();
  expect(heard).toMatchObject({ drags: [[dx, dy]], swipes });
});

test('a pinch tells how the line between two fingers has moved, grown and turned', async () => {
  const { run, heard, finger } = await listening();
  finger('pointerPress', 1, 100, 100);
  finger('pointerPress', 2, 140, 100);
  finger('pointerMove', 2, 100, 220);
  await run.step();
  expect(heard.pinches).toMatchObject([
    { x: 100, y: 160, dx: -20, dy: 60, scale: 3, rotation: expect.closeTo(Math.PI / 2) },
  ]);
});

test('a finger on a slider or on something to drag makes no gesture, and one beside them does', async () => {
  const { screen, ui, run, drag } = await startUi();
  const heard = new Set();
  const card = screen.add(new Shape({ shape: 'box', x: 400, y: 60, width: 60, height: 60 }));
  screen.use(new DragAndDrop(ui)).source(card, { data: () => 1 });
  ui.add(new Slider('Volume'));
  screen.use(
    new Gestures({
      onSwipe: () => heard.add('swipe'),
      onDrag: () => heard.add('drag'),
      onPinch: () => heard.add('pinch'),
    }),
  );
  await run.step();
  for (const y of [60, 250]) await drag({ x: 400, y }, { x: 520, y }, { kind: 'touch' });
  run.pointerPress(50, 450, { kind: 'touch', id: 9 });
  await drag({ x: 400, y: 60 }, { x: 520, y: 60 }, { kind: 'touch' });
  run.pointerRelease(50, 450, { kind: 'touch', id: 9 });
  expect([...heard]).toEqual([]);
  await drag({ x: 400, y: 450 }, { x: 520, y: 450 }, { kind: 'touch' });
  expect([...heard]).toEqual(['drag', 'swipe']);
});
