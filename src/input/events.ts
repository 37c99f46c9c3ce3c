/** The events that hooks receive. */
import type { Point } from '../math/point.js';
import type { Action } from './bindings.js';
import type { Device, KeyCode, PadAxis, PadButton, PointerButton } from './controls.js';

export interface Consumable {
  /** Keeps the event from whatever would get it next: lower entities, and buffers under a HUD. */
  consume(): void;
  readonly consumed: boolean;
}

export interface Modifiers {
  readonly shift: boolean;
  readonly ctrl: boolean;
  readonly alt: boolean;
  readonly meta: boolean;
}

export interface KeyInput extends Consumable, Modifiers {
  readonly code: KeyCode;
  /** What the key means in the player's layout, as `KeyboardEvent.key`. */
  readonly key: string;
  /** True for the auto-repeat of a held key. */
  readonly repeat: boolean;
}

export interface TextInput extends Consumable {
  readonly text: string;
}

export interface Pointed extends Readonly<Point> {
  /** The same place through the camera of the screen that gets the event. `x` and `y` are in the view. */
  readonly world: Point;
}

export type PointerKind = 'mouse' | 'touch' | 'pen';

/** A mouse, finger or pen. */
export interface Pointer extends Pointed {
  /** Tells fingers apart. */
  readonly id: number;
  readonly kind: PointerKind;
  /** Whether it is touching or has a button down. */
  readonly down: boolean;
}

export interface PointerInput extends Consumable, Pointer {
  /** The button that changed. `'MouseLeft'` for a move. */
  readonly button: PointerButton;
  /** 1 for a click, 2 for a double click, and so on. 0 for a move, and for a release that the system forced. */
  readonly clicks: number;
  /** Movement since the last event, in view pixels. It goes on under pointer lock. */
  readonly dx: number;
  readonly dy: number;
}

export interface WheelInput extends Consumable, Pointed {
  /** Pixels scrolled. Down and right are positive. */
  readonly dx: number;
  readonly dy: number;
}

export interface Controller {
  /** The index of the gamepad. */
  readonly device: number;
  readonly name: string;
  /** True if the browser does not know this pad. Its layout is then a guess, so offer the player to rebind it. */
  readonly unmapped?: boolean;
}

export interface ControllerButtonInput extends Consumable {
  readonly device: number;
  readonly button: PadButton;
}

export interface ControllerAxisInput extends Consumable {
  readonly device: number;
  readonly axis: PadAxis;
  /** From -1 to 1, with the dead zone taken out. Down and right are positive. */
  readonly value: number;
}

export interface ActionInput extends Consumable {
  readonly action: Action;
  readonly device: Device;
}

export interface ResizeInput {
  /** The new size of the view. */
  readonly width: number;
  readonly height: number;
}

export interface AbortInput {
  /** Objects to closing. A browser then asks the player. */
  cancel(): void;
}

/** The input and window hooks, which buffers and systems share. All are optional. */
export abstract class InputHooks {
  /** A key went down, or repeats. */
  keyPress?(e: KeyInput): void;
  keyRelease?(e: KeyInput): void;
  /** Text was typed or pasted. */
  textInput?(e: TextInput): void;
  pointerPress?(e: PointerInput): void;
  pointerRelease?(e: PointerInput): void;
  pointerMove?(e: PointerInput): void;
  wheel?(e: WheelInput): void;
  controllerAdd?(e: Controller): void;
  controllerRemove?(e: Controller): void;
  controllerPress?(e: ControllerButtonInput): void;
  controllerRelease?(e: ControllerButtonInput): void;
  controllerMove?(e: ControllerAxisInput): void;
  /** A control of a named action went down. */
  actionPress?(e: ActionInput): void;
  /** The last held control of a named action came up. */
  actionRelease?(e: ActionInput): void;
  /** The view changed size. Covered buffers hear this too. */
  resize?(e: ResizeInput): void;
  windowFocus?(): void;
  windowBlur?(): void;
  windowShow?(): void;
  /** The tab was hidden. This is the last sure moment to save. */
  windowHide?(): void;
  pointerEnter?(): void;
  pointerLeave?(): void;
  /** The game is asked to close. */
  abort?(e: AbortInput): void;
}

export type InputHook = keyof InputHooks;
