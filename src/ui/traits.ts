/** The engine's side of a widget. It is kept apart so that subclasses have every name to themselves. */
import type { Control, Point, Screen } from '../index.js';
import type { Focus } from './focus.js';
import type { PointerWork } from './pointer-work.js';
import type { Ui } from './ui.js';
import type { Description, Widget } from './widget.js';

export const traitsOf = Symbol('traits');
export const workingsOf = Symbol('workings');

/** The inside of a `Ui`, for what builds on it: drop-downs, tooltips, and drag and drop. */
export interface UiWorkings {
  readonly ui: Ui;
  readonly screen: Screen;
  readonly focus: Focus;
  readonly pointer: PointerWork;
  /** As an arrow key does. */
  moveFocus(direction: Point): void;
}

export class Traits {
  /** The `Ui` that last showed it, and what to call when that changes. */
  workings: UiWorkings | undefined;
  onJoin: ((workings: UiWorkings) => void) | undefined;

  /** The parts of a skin that may draw its plate, the most fitting first, and the one that its options put before those. */
  parts: readonly string[] = ['plate'];
  part: string | undefined;
  /** Its own drawing knows right-to-left. */
  mirrors = false;
  hovered = false;

  /** Its share of a line's spare length, and whether it is as broad as the line. */
  grow = 0;
  stretch = false;
  /** How much larger a row or a column would have to be for all that it holds, at any depth. */
  readonly lack = { width: 0, height: 0 };
  /** The height that its container gives it, while it is being laid out at that. */
  givenHeight: number | undefined;
  /** For an outermost widget that finds its own place. It is told how much it is magnified. */
  place: ((magnification: number) => void) | undefined;
  /** Each brings one of its texts up to date. */
  readonly wordings: (() => void)[] = [];

  /** It is being tweened out, and cannot be used. */
  leaving = false;
  /** It is being carried, or its list is open. */
  isInUse = false;
  /** It can take the focus while any of these holds, though it has no `activate`. */
  readonly focusReasons = new Set<() => boolean>();
  /** Comes before `activate`, and returns true to take its place. */
  intercept: ((at?: Point) => boolean) | undefined;
  /** Hears a key or a gamepad's button, and returns whether it has used it. */
  hearControl: ((control: Control, holdsFocus: boolean) => boolean) | undefined;
  /** Added to what it tells a screen reader. */
  readonly aria: Partial<Description> = {};
}

/** Makes a function that gives each `Ui` one system of its own, which hears input before that `Ui` does. */
export function perUi<S extends object>(make: (workings: UiWorkings) => S): (workings: UiWorkings) => S {
  const systems = new WeakMap<UiWorkings, S>();
  return (workings) => {
    if (!systems.has(workings)) systems.set(workings, make(workings));
    return workings.screen.use(systems.get(workings)!);
  };
}

/** Lays a widget out as if it had asked for a size. */
export function layOutAt(widget: Widget, size: { width?: number; height?: number }): void {
  const wanted = widget['wanted'];
  const own = { ...wanted };
  Object.assign(wanted, size);
  widget[traitsOf].givenHeight = size.height;
  try {
    widget.layOut();
  } finally {
    Object.assign(wanted, own);
    widget[traitsOf].givenHeight = undefined;
  }
}
