import { expect, test } from 'vitest';
import { PAD_BUTTONS } from '../../src/input/controls.js';
import { readerFor } from '../../src/platform/browser/pad-layouts.js';

const AXES = ['LeftX', 'LeftY', 'RightX', 'RightY'];

/** Plugs in a pad that the browser does not know. Returns a function from changed axes and a button to what is pushed. */
function plugIn(buttonCount, rest) {
  const padWith = (axes, button) => ({
    mapping: '',
    axes: Object.assign([...rest], axes),
    buttons: Array.from({ length: buttonCount }, (_, i) => ({ value: Number(i === button), pressed: i === button })),
  });
  const read = readerFor(padWith({}));
  read(padWith({}));
  return (axes = {}, button = -1) => {
    const reading = read(padWith(axes, button));
    const sticks = AXES.filter((_, i) => Math.abs(reading.axes[i] ?? 0) > 0.2);
    return [...PAD_BUTTONS.filter((_, i) => reading.buttons[i] > 0.2), ...sticks].join(' ');
  };
}

const PADS = {
  'an Xbox pad on Linux': [11, [0, 0, -1, 0, 0, -1, 0, 0]],
  'the same before its triggers have been touched': [11, [0, 0, 0, 0, 0, 0, 0, 0]],
  'a PlayStation pad on Linux': [13, [0, 0, -1, 0, 0, -1, 0, 0]],
  'a Bluetooth pad with its triggers last': [15, [0, 0, 0, 0, -1, -1, 0, 0]],
  'a DirectInput pad on Windows': [12, [0, 0, 0, 0, 0, 0, 0, 0, 0, 9 / 7]],
  'the same with triggers': [14, [0, 0, 0, -1, -1, 0, 0, 0, 0, 23 / 7]],
  'a generic pad on Linux': [12, [0, 0, 0, 0, 0, 0]],
  'a wheel with pedals': [17, [0, 1, 1, 1]],
  'an arcade stick': [8, [0, 0]],
};

test.each(Object.entries(PADS))(
  '%s holds nothing at rest, steers, and has a name for each button',
  (_, [count, rest]) => {
    const pushed = plugIn(count, rest);
    expect([pushed(), pushed({ 0: 1 }), pushed({}, 0)]).toEqual(['', 'LeftX', 'PadA']);
    const names = Array.from({ length: count }, (_, button) => pushed({}, button));
    expect(new Set(names.filter(Boolean)).size).toBe(count);
  },
);

test.each([
  ['an Xbox pad on Linux', { 2: 1, 4: -1, 6: -1 }, 7, 'PadLeftTrigger PadStart PadLeft RightY'],
  ['the same before its triggers have been touched', { 5: 0.8, 3: 1 }, -1, 'PadRightTrigger RightX'],
  ['a PlayStation pad on Linux', { 7: 1 }, 9, 'PadStart PadDown'],
  ['a Bluetooth pad with its triggers last', { 2: 1, 5: 1 }, -1, 'PadRightTrigger RightX'],
  ['a DirectInput pad on Windows', { 9: -5 / 7, 5: 1 }, 9, 'PadStart PadUp PadRight RightY'],
  ['the same with triggers', { 9: 1 / 7, 3: 1, 2: 1 }, -1, 'PadLeftTrigger PadDown RightX'],
  ['a generic pad on Linux', { 4: 1, 3: 1 }, -1, 'PadRight RightY'],
])('the other controls of %s are found', (name, axes, button, expected) => {
  expect(plugIn(...PADS[name])(axes, button)).toBe(expected);
});
