/**
 * Reads a gamepad as the standard layout.
 *
 * A browser that knows a pad reports `mapping: 'standard'`. For any other it passes on the driver's own numbering, which is
 * guessed here from the number of buttons and axes. A wrong guess only misnames a control, and the player can rebind it.
 */
import { PAD_BUTTONS } from '../../input/controls.js';

/** The values of `PAD_BUTTONS`, and of the left and right sticks' x and y. */
export interface PadReading {
  buttons: number[];
  axes: number[];
}

// Each list gives, for the driver's buttons in turn, their places in `PAD_BUTTONS`.
const XBOX_ON_LINUX = [0, 1, 2, 3, 4, 5, 8, 9, 16, 10, 11];
const PLAYSTATION_ON_LINUX = [0, 1, 3, 2, 4, 5, 6, 7, 8, 9, 16, 10, 11];
const GENERIC = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
const TRIGGERS = [6, 7];
const [UP, DOWN, LEFT, RIGHT] = [12, 13, 14, 15];

/** On Windows and macOS a d-pad is this one axis. Its eight ways run clockwise from up at -1 to 1, and it rests above 1. */
const HAT_AXIS = 9;
const HAT_WAYS = [[UP], [UP, RIGHT], [RIGHT], [DOWN, RIGHT], [DOWN], [DOWN, LEFT], [LEFT], [UP, LEFT]];

/** Which of the driver's axes are what. */
interface AxisRoles {
  sticks: number[];
  triggers: number[];
  /** A d-pad as an x and a y. */
  cross: number[];
}

export function isUnmapped(pad: Gamepad): boolean {
  return pad.mapping === '';
}

function buttonValues(pad: Gamepad): number[] {
  return pad.buttons.map(({ value, pressed }) => value || Number(pressed));
}

function axisRolesOf({ axes }: Gamepad): AxisRoles {
  if (axes.length === 8) {
    const triggersLast = axes[4] < -0.5 && axes[5] < -0.5 && axes[2] > -0.5;
    return triggersLast
      ? { sticks: [0, 1, 2, 3], triggers: [4, 5], cross: [6, 7] }
      : { sticks: [0, 1, 3, 4], triggers: [2, 5], cross: [6, 7] };
  }
  const restingAtOneEnd = [2, 3, 4, 5].filter((axis) => axes[axis] < -0.5);
  const triggers = restingAtOneEnd.length === 2 ? restingAtOneEnd : [];
  if (axes.length > HAT_AXIS && triggers.length === 0) return { sticks: [0, 1, 2, 5], triggers, cross: [] };
  const others = [2, 3, 4, 5, 6].filter((axis) => axis < axes.length && !triggers.includes(axis));
  const hasCross = axes.length < HAT_AXIS && others.length >= 4;
  return { sticks: [0, 1, ...others.slice(0, 2)], triggers, cross: hasCross ? others.slice(-2) : [] };
}

/** Buttons beyond the guessed layout take the names that are left over, so that each can be bound. */
function buttonPlacesOf({ buttons, axes }: Gamepad): number[] {
  const hasTriggerAxes = axes.length === 8 || axes[2] < -0.5;
  const byCount: Partial<Record<number, number[]>> = { 11: XBOX_ON_LINUX, 13: PLAYSTATION_ON_LINUX, 15: XBOX_ON_LINUX };
  const known = (hasTriggerAxes && byCount[buttons.length]) || GENERIC;
  const leftOver = [UP, DOWN, LEFT, RIGHT, ...PAD_BUTTONS.keys()].filter((place) => !known.includes(place));
  return [...known, ...new Set(leftOver)];
}

function unmappedReader(first: Gamepad): (pad: Gamepad) => PadReading {
  const { sticks, triggers, cross } = axisRolesOf(first);
  const places = buttonPlacesOf(first);
  // An axis counts once it has been seen at rest. Until then it may be a throttle or a pedal that rests at one end, or a
  // trigger that the driver reports as 0, which is half way, before its first use.
  const trusted = new Set<number>();
  return (pad) => {
    const buttons = PAD_BUTTONS.map(() => 0);
    const push = (place: number, value: number): void => {
      buttons[place] = Math.max(buttons[place], value);
    };
    const read = (axis: number, rest = 0): number => {
      const value = pad.axes[axis] ?? rest;
      const isAtRest = Math.abs(value - rest) < 0.3;
      const isTriggerInFirstUse = rest !== 0 && value !== 0 && first.axes[axis] === 0;
      if (isAtRest || isTriggerInFirstUse) trusted.add(axis);
      return trusted.has(axis) ? value : rest;
    };
    for (const [index, value] of buttonValues(pad).slice(0, places.length).entries()) push(places[index], value);
    for (const [i, axis] of triggers.entries()) push(TRIGGERS[i], (read(axis, -1) + 1) / 2);
    const [crossX, crossY] = [read(cross[0]), read(cross[1])];
    push(crossX < 0 ? LEFT : RIGHT, Math.abs(crossX));
    push(crossY < 0 ? UP : DOWN, Math.abs(crossY));
    if (pad.axes[HAT_AXIS] > 1) trusted.add(HAT_AXIS);
    const hatWays = trusted.has(HAT_AXIS) ? HAT_WAYS[Math.round((pad.axes[HAT_AXIS] + 1) * 3.5)] : [];
    for (const place of hatWays ?? []) push(place, 1);
    return { buttons, axes: sticks.map((axis) => read(axis)) };
  };
}

/** Makes the function that reads one pad from now on. `first` is the pad as it was first seen. */
export function readerFor(first: Gamepad): (pad: Gamepad) => PadReading {
  if (!isUnmapped(first)) return (pad) => ({ buttons: buttonValues(pad), axes: [...pad.axes] });
  // Some browsers change the object in place.
  return unmappedReader({ buttons: first.buttons, axes: [...first.axes] } as unknown as Gamepad);
}
