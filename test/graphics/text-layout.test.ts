import { Text } from 'tanager';
import { expect, test } from 'vitest';
import { TextLayout } from '../../src/graphics/text/text-layout.js';
import { completeStyle } from '../../src/graphics/text/style.js';

function linesOf(content, wrap) {
  const layout = new TextLayout();
  layout.set(content, completeStyle({ font: 'monospace', size: 10, wrap }));
  const placed = layout.placed.slice(0, layout.count);
  expect(layout.width).toBeLessThanOrEqual(wrap);
  return Array.from({ length: layout.lines }, (_, line) =>
    placed
      .filter((each) => each.line === line)
      .map(({ unit }) => unit.text)
      .join(''),
  );
}

test.each([
  ['one two three', 45, ['one two', 'three']],
  ['a\r\n\r\nb', 45, ['a', '', 'b']],
  ['extraordinary', 45, ['extraor', 'dinary']],
  ['well-known fact', 45, ['well-', 'known', 'fact']],
  ['你好world你好，世界', 40, ['你好', 'world你', '好，世界']],
  ['一二三四。五', 40, ['一二三', '四。五']],
])('%j wraps at %i', (text, wrap, lines) => {
  expect(linesOf(text, wrap)).toEqual(lines);
});

test('a family emoji, a flag and a combining accent each stay one unit', () => {
  const units = ['👨‍👩‍👧‍👦', '🇧🇷', 'e\u0301'];
  expect(linesOf(units.join(''), 10)).toEqual(units);
  expect(new Text(units.join('')).length).toBe(3);
});

test("a Text's box follows what it says, and a bad style changes nothing", () => {
  const text = new Text('ab', { font: 'monospace', size: 10 });
  text.text = ['[b]', { text: '<i>', color: 'red' }];
  expect(() => text.restyle({ size: -1 })).toThrow(/size must be/);
  expect([text.text, text.width, text.height]).toEqual(['[b]<i>', 36, 12.5]);
});
