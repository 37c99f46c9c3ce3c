import type { Area } from '../math/rect.js';
import type { KeyCode, PointerButton } from './controls.js';
import type { Modifiers, PointerKind } from './events.js';

export type WindowHook = 'windowFocus' | 'windowBlur' | 'windowShow' | 'windowHide' | 'pointerEnter' | 'pointerLeave';

export interface RawPointer {
  type: 'pointerPress' | 'pointerRelease' | 'pointerMove';
  id: number;
  kind: PointerKind;
  x: number;
  y: number;
  dx: number;
  dy: number;
  button: PointerButton;
  clicks: number;
}

/** Everything that reaches the simulation from outside, as plain data. A recording is a list of these. */
export type RawInput = (
  | ({ type: 'key'; down: boolean; code: KeyCode; key: string; repeat?: boolean } & Partial<Modifiers>)
  | { type: 'text'; text: string; code?: KeyCode }
  | RawPointer
  | { type: 'wheel'; x: number; y: number; dx: number; dy: number }
  | { type: 'controllerAdd'; device: number; name: string; unmapped?: boolean }
  | { type: 'controllerRemove'; device: number }
  | { type: 'padButton'; device: number; index: number; value: number }
  | { type: 'padStick'; device: number; stick: 'Left' | 'Right'; x: number; y: number }
  | { type: 'action'; action: string; value: number }
  | { type: WindowHook }
  // The main pointer is a finger, which is known before the first touch.
  | { type: 'touchScreen' }
  // Releases every key and pointer, as when a player takes over from a replay.
  | { type: 'letGo' }
  // News for an optional system from the page, such as the text of an input element. Buffers do not hear it.
  | { type: 'message'; to: string; data: Record<string, string | number> }
  | { type: 'resize'; width: number; height: number; safeArea: Area }
  // The promise with this number, counted from the start of the run, has settled.
  | { type: 'arrival'; id: number }
) & {
  /** It came while the game could not react, so it changes what is held but is no press. */
  stale?: boolean;
};
