import { expect, test } from 'vitest';
import { fitView } from '../../src/platform/scaling.js';

test.each([
  ['fit', [320, 180], [0, 118, 1000, 563]],
  ['fill', [320, 180], [-211, 0, 1422, 800]],
  ['integer', [320, 180], [20, 130, 960, 540]],
  ['fixedHeight', [225, 180], [0, 0, 1000, 800]],
  ['fixedWidth', [320, 256], [0, 0, 1000, 800]],
  ['expand', [320, 256], [0, 0, 1000, 800]],
  ['resize', [1000, 800], [0, 0, 1000, 800]],
])('%s puts a 320×180 game in 1000×800', (mode, view, box) => {
  const fitting = fitView(mode, { width: 320, height: 180 }, { width: 1000, height: 800 }, 1);
  expect(Object.values(fitting.view)).toEqual(view);
  Object.values(fitting.box).forEach((value, i) => expect(Math.abs(value - box[i])).toBeLessThanOrEqual(1));
});

test('integer counts device pixels, and shrinks only when one does not fit', () => {
  const design = { width: 320, height: 180 };
  expect(fitView('integer', design, { width: 700, height: 700 }, 1.5).pixels).toEqual({ width: 960, height: 540 });
  expect(fitView('integer', design, { width: 160, height: 700 }, 1).pixels).toEqual({ width: 160, height: 90 });
});

test('expand leaves no sliver when the view rounds to whole game pixels', () => {
  const { view, box } = fitView('expand', { width: 384, height: 216 }, { width: 844, height: 390 }, 1);
  expect([view, box]).toEqual([
    { width: 467, height: 216 },
    { x: 0, y: 0, width: 844, height: 390 },
  ]);
});
