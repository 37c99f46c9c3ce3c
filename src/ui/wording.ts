/** Text that may change by itself, as it does when the language is switched. */
import { refuse } from '../internal.js';
import type { Theme } from './theme.js';
import { traitsOf } from './traits.js';
import type { Widget } from './widget.js';

/** A string, or a function that is asked for one in each tick. */
export type Wording<T = string> = T | (() => T);

/** One of the interface's own words. It is English until it has a theme to ask. */
type OwnWord = ((theme?: Readonly<Theme>) => string) & { readonly english: string };

export function ownWord(key: string, english: string): OwnWord {
  return Object.assign((theme?: Readonly<Theme>) => theme?.words?.(key) ?? english, { english });
}

export function read<T>(wording: Wording<T>, theme: Readonly<Theme>): T {
  if (typeof wording !== 'function') return wording;
  return 'english' in wording ? (wording as (theme: Readonly<Theme>) => T)(theme) : (wording as () => T)();
}

/** What it says before its widget is laid out. A function is not asked yet, since it may need a game. */
export function atFirst<T>(wording: Wording<T>): T | string {
  return typeof wording === 'function' ? ((wording as Partial<OwnWord>).english ?? '') : wording;
}

/** Keeps a field of a widget saying what a function gives, until the game assigns to that field. Returns its first text. */
export function follow<K extends string>(widget: Widget & Record<K, string>, key: K, wording: Wording): string {
  const fields: Record<K, string> = widget;
  let said = atFirst(wording);
  let isFollowing = true;
  const refresh = (): void => {
    isFollowing &&= fields[key] === said;
    if (!isFollowing) return;
    said = read(wording, widget.theme);
    if (typeof said !== 'string') refuse(`What the ${key} of a ${widget.constructor.name} gives`, 'a string', said);
    fields[key] = said;
  };
  if (typeof wording === 'function') widget[traitsOf].wordings.push(refresh);
  return said;
}

export function refreshWordings(widget: Widget): void {
  for (const refresh of widget[traitsOf].wordings) refresh();
}
