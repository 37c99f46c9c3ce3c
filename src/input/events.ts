/** The events that hooks receive. */
import type { Point } from '../math/point.js';
import type { Action } from './bindings.js';
import type { Device, KeyCode, PadAxis, PadButton, PointerButton } from './controls.js';

export interface Consumable {
  /** Keeps the event from whatever would get it next: lower entities, and buffers under a HUD. */
  consume(): void;
  /** Whether `consume` has been called. */
  readonly consumed: boolean;
}

export interface Modifiers {
  /** Whether Shift is down. */
  readonly shift: boolean;
  /** Whether Control is down. */
  readonly ctrl: boolean;
  /** Whether Alt or Option is down. */
  readonly alt: boolean;
  /** Whether Command or the Windows key is down. */
  readonly meta: boolean;
}

/** A key has gone down or come up. */
export interface KeyInput extends Consumable, Modifiers {
  /** The place of the key, whatever the keyboard's layout. */
  readonly code: KeyCode;
  /** What the key means in the player's layout, as `KeyboardEvent.key`. */
  readonly key: string;
  /** True for the auto-repeat of a held key. */
  readonly repeat: boolean;
}

/** The player has typed something. */
export interface TextInput extends Consumable {
  /** What was typed. */
  readonly text: string;
}

export interface Pointed extends Readonly<Point> {
  /** The same place through the camera of the screen that gets the event. `x` and `y` are in the view. */
  readonly world: Point;
}

/** What points: a mouse, a finger or a pen. */
export type PointerKind = 'mouse' | 'touch' | 'pen';

/** A mouse, finger or pen. */
export interface Pointer extends Pointed {
  /** Tells fingers apart. */
  readonly id: number;
  /** Whether it is a mouse, a finger or a pen. */
  readonly kind: PointerKind;
  /** Whether it is touching or has a button down. */
  readonly down: boolean;
}

/** A pointer has been pressed, moved or released. */
export interface PointerInput extends Consumable, Pointer {
  /** The button that changed. `'MouseLeft'` for a move. */
  readonly button: PointerButton;
  /** 1 for a click, 2 for a double click, and so on. 0 for a move, and for a release that the system forced. */
  readonly clicks: number;
  /** Movement since the last event, in view pixels. It goes on under pointer lock. */
  readonly dx: number;
  /** How far it has moved down since its last event. */
  readonly dy: number;
}

/** The wheel has turned. */
export interface WheelInput extends Consumable, Pointed {
  /** Pixels scrolled. Down and right are positive. */
  readonly dx: number;
  /** Pixels scrolled down. */
  readonly dy: number;
}

/** A gamepad. */
export interface Controller {
  /** The index of the gamepad. */
  readonly device: number;
  /** What the browser calls it. */
  readonly name: string;
  /** True if the browser does not know this pad. Its layout is then a guess, so offer the player to rebind it. */
  readonly unmapped?: boolean;
}

/** A gamepad's button has gone down or come up. */
export interface ControllerButtonInput extends Consumable {
  /** The index of the gamepad. */
  readonly device: number;
  /** Which button. */
  readonly button: PadButton;
}

/** A gamepad's stick has moved. */
export interface ControllerAxisInput extends Consumable {
  /** The index of the gamepad. */
  readonly device: number;
  /** Which stick, and which way. */
  readonly axis: PadAxis;
  /** From -1 to 1, with the dead zone taken out. Down and right are positive. */
  readonly value: number;
}

/** An action has been pressed or released. */
export interface ActionInput extends Consumable {
  /** Its name. */
  readonly action: Action;
  /** What it came from. */
  readonly device: Device;
}

/** The view has changed its size. */
export interface ResizeInput {
  /** The new size of the view. */
  readonly width: number;
  /** The view's new height, in game pixels. */
  readonly height: number;
}

/** The player is about to close the page. */
export interface AbortInput {
  /** Objects to closing. A browser then asks the player. */
  cancel(): void;
}

/** The input and window hooks, which buffers and systems share. All are optional. */
export abstract class InputHooks {
  /** A key went down, or repeats. */
  keyPress?(e: KeyInput): void;
  /** A key that it heard go down has come up. */
  keyRelease?(e: KeyInput): void;
  /** Text was typed or pasted. */
  textInput?(e: TextInput): void;
  /** A mouse button, a finger or a pen has gone down. */
  pointerPress?(e: PointerInput): void;
  /** A pointer that it heard go down has come up. */
  pointerRelease?(e: PointerInput): void;
  /** A pointer has moved. */
  pointerMove?(e: PointerInput): void;
  /** The wheel has turned. */
  wheel?(e: WheelInput): void;
  /** A gamepad has been plugged in. */
  controllerAdd?(e: Controller): void;
  /** A gamepad has been unplugged. */
  controllerRemove?(e: Controller): void;
  /** A gamepad's button has gone down. */
  controllerPress?(e: ControllerButtonInput): void;
  /** A gamepad's button has come up. */
  controllerRelease?(e: ControllerButtonInput): void;
  /** A gamepad's stick has moved. */
  controllerMove?(e: ControllerAxisInput): void;
  /** A control of a named action went down. */
  actionPress?(e: ActionInput): void;
  /** The last held control of a named action came up. */
  actionRelease?(e: ActionInput): void;
  /** The view changed size. Covered buffers hear this too. */
  resize?(e: ResizeInput): void;
  /** The game has got the focus. */
  windowFocus?(): void;
  /** The game has lost the focus. */
  windowBlur?(): void;
  /** The page can be seen again. */
  windowShow?(): void;
  /** The tab was hidden. This is the last sure moment to save. */
  windowHide?(): void;
  /** The pointer has come over the game. */
  pointerEnter?(): void;
  /** The pointer has left the game. */
  pointerLeave?(): void;
  /** The game is asked to close. */
  abort?(e: AbortInput): void;
}

export type InputHook = keyof InputHooks;
