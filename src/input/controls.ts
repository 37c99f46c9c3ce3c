/** The names of keys and buttons. */

type Letter =
  | 'A'
  | 'B'
  | 'C'
  | 'D'
  | 'E'
  | 'F'
  | 'G'
  | 'H'
  | 'I'
  | 'J'
  | 'K'
  | 'L'
  | 'M'
  | 'N'
  | 'O'
  | 'P'
  | 'Q'
  | 'R'
  | 'S'
  | 'T'
  | 'U'
  | 'V'
  | 'W'
  | 'X'
  | 'Y'
  | 'Z';
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Direction = 'Left' | 'Right' | 'Up' | 'Down';

const SINGLE_KEYS = [
  'Space',
  'Enter',
  'Escape',
  'Tab',
  'Backspace',
  'Delete',
  'Insert',
  'Home',
  'End',
  'PageUp',
  'PageDown',
  'Backquote',
  'Backslash',
  'Slash',
  'Comma',
  'Period',
  'Semicolon',
  'Quote',
  'Minus',
  'Equal',
  'CapsLock',
  'NumLock',
  'ScrollLock',
  'PrintScreen',
  'Pause',
  'ContextMenu',
  'IntlBackslash',
  'IntlRo',
  'IntlYen',
] as const;

const KEY_FAMILIES = new RegExp(
  '^(Key[A-Z]|Digit\\d|F(1?\\d|2[0-4])|Arrow(Left|Right|Up|Down)|(Shift|Control|Alt|Meta|Bracket)(Left|Right)|' +
    'Numpad(\\d|Add|Subtract|Multiply|Divide|Decimal|Enter|Equal|Comma))$',
);

/** A `KeyboardEvent.code`: the place of a key on the keyboard, whatever the layout prints on it. */
export type KeyCode =
  | `Key${Letter}`
  | `Digit${Digit}`
  | `F${Exclude<Digit, 0> | `1${Digit}` | 20 | 21 | 22 | 23 | 24}`
  | `Arrow${Direction}`
  | `${'Shift' | 'Control' | 'Alt' | 'Meta' | 'Bracket'}${'Left' | 'Right'}`
  | `Numpad${Digit | 'Add' | 'Subtract' | 'Multiply' | 'Divide' | 'Decimal' | 'Enter' | 'Equal' | 'Comma'}`
  | (typeof SINGLE_KEYS)[number];

/** In the order of `MouseEvent.button`. */
export const POINTER_BUTTONS = ['MouseLeft', 'MouseMiddle', 'MouseRight', 'MouseBack', 'MouseForward'] as const;

/** In the order of the standard gamepad layout. */
export const PAD_BUTTONS = [
  'PadA',
  'PadB',
  'PadX',
  'PadY',
  'PadLeftBumper',
  'PadRightBumper',
  'PadLeftTrigger',
  'PadRightTrigger',
  'PadSelect',
  'PadStart',
  'PadLeftStick',
  'PadRightStick',
  'PadUp',
  'PadDown',
  'PadLeft',
  'PadRight',
  'PadHome',
] as const;

/** A touch or a pen counts as `MouseLeft`. */
export type PointerButton = (typeof POINTER_BUTTONS)[number];

/** A gamepad button, or a stick pushed one way. `PadA` is the bottom face button on every make of pad. */
export type PadButton = (typeof PAD_BUTTONS)[number] | `${'Left' | 'Right'}Stick${Direction}`;

/** One axis of a stick. */
export type PadAxis = `${'Left' | 'Right'}Stick${'X' | 'Y'}`;

/** Anything that can be held down. */
export type Control = KeyCode | PointerButton | PadButton;

/** `'keyboard'` (with the mouse), `'touch'` (on-screen controls), or the index of a gamepad. */
export type Device = 'keyboard' | 'touch' | number;

const NAMED: ReadonlySet<string> = new Set([...SINGLE_KEYS, ...POINTER_BUTTONS, ...PAD_BUTTONS]);

export function isControl(name: string): name is Control {
  return NAMED.has(name) || KEY_FAMILIES.test(name) || /^(Left|Right)Stick(Left|Right|Up|Down)$/.test(name);
}

/** A gamepad's button, or a stick pushed one way. */
export function isPadControl(control: string): boolean {
  return /^Pad|Stick/.test(control);
}

/** Names worth offering to someone who wrote `name`. */
export function controlsLike(name: string): string[] {
  const word = String(name).replace(/^./, (first) => first.toUpperCase());
  return [...NAMED, ...[`Key${word}`, `Digit${word}`, `Arrow${word}`, `${word}Left`].filter(isControl)];
}
