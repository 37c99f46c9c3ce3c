import type { Control } from '../input/controls.js';
import { engineOf, type Game } from './game.js';

/** For a game that has a locale, the translation of a key of its group `ui`, if there is one. */
export const translators = new WeakMap<Game, (key: string) => string | undefined>();

/**
 * What to call a key or a button in front of the player: `'KeyQ'` is "Q", or "A" on a French keyboard, and `'PadStart'` is
 * "Pad Start". It differs from player to player, so use it only for what is shown.
 */
export function controlName(game: Game, control: Control): string {
  const translated = translators.get(game)?.(`controls.${control}`);
  if (translated) return translated;
  // The digits are printed on their keys in every layout, even where they need Shift.
  const typed = /^(Digit|Numpad)/.test(control) ? undefined : game[engineOf].platform.keyLabels.get(control);
  if (!typed) return control.replace(/^(Key|Digit|Arrow)(?=.)/, '').replace(/([a-z])([A-Z\d])/g, '$1 $2');
  const capital = typed.toUpperCase();
  return capital.length === typed.length ? capital : typed;
}
