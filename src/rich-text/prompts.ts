import { controlName, translators } from '../game/control-name.js';
import { engineOf, type Game } from '../game/game.js';
import type { Action } from '../input/bindings.js';
import { type Control, type Device, isPadControl } from '../input/controls.js';

/** The key or button to show for an action. */
export interface Prompt {
  /** Null on a touch screen, and where the device has nothing bound to the action. */
  readonly control: Control | null;
  /** Such as "Space" or "A". With no control, it is the action's own name. */
  readonly name: string;
}

/** What to tell the player to press for an action now. The device is by default the one that was pressed last. */
export function promptFor(game: Game, action: Action, device?: Device): Prompt {
  const used = device ?? game[engineOf].simulation.devices.lastDevice;
  const control = game.bindings.get(action).find((each) => isPadControl(each) === (typeof used === 'number'));
  if (!control || used === 'touch') {
    const name = translators.get(game)?.(action) ?? action.replace(/^./, (first) => first.toUpperCase());
    return { control: null, name };
  }
  return { control, name: controlName(game, control).replace(/^Pad /, '') };
}
