/** Which widget has the focus, and which is next to it. */
import type { Point } from '../index.js';
import { takesText, type TextEditor } from './text-editor.js';
import { traitsOf } from './traits.js';
import type { Widget } from './widget.js';
import { flatten, isFocusable, lineageOf, listsAround, middleOf } from './widget-tree.js';

export const DIRECTIONS: Record<string, Point | undefined> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};

// What lies in another list's scrolled-away part would otherwise seem nearer than the rest of this list.
const COST_OF_ANOTHER_LIST = 1e4;

/** What stretches or grows may be far wider than its neighbours, so up and down go by its edges and not by its middle. */
function isElastic(widget: Widget): boolean {
  return lineageOf(widget).some(({ [traitsOf]: { stretch, grow } }) => stretch || grow > 0);
}

/** The nearest in a direction. Up and down go round from one end to the other. */
function neighbour(from: Widget, candidates: readonly Widget[], direction: Point): Widget | undefined {
  const origin = middleOf(from);
  const placed = candidates.map((widget) => {
    const offset = middleOf(widget).sub(origin);
    const along = offset.dot(direction);
    const goesByEdges = isElastic(from) || isElastic(widget);
    const overlap = goesByEdges && direction.x === 0 ? (from.bounds.width + widget.bounds.width) / 2 : 0;
    const aside = Math.max(Math.abs(offset.cross(direction)) - overlap, 0);
    const [list, ownList] = [widget, from].map((each) => listsAround(each)[0] as Widget | undefined);
    const cost = along + 2 * aside;
    if (list === ownList) return { widget, along, aside, cost };
    if (!goesByEdges || !list || ownList) return { widget, along, aside, cost: cost + COST_OF_ANOTHER_LIST };
    // Into a list from outside. What is scrolled away counts as lying just within its far edge.
    const farEdge = Math.max(...list.bounds.corners.map((corner) => corner.sub(origin).dot(direction)));
    const isInView = list.bounds.contains(middleOf(widget));
    return { widget, along, aside, cost: isInView ? cost : farEdge + 2 * aside + along * 1e-6 };
  });
  const ahead = placed.filter(({ along }) => along > 1).sort((a, b) => a.cost - b.cost);
  if (direction.x !== 0) return ahead.find(({ aside }) => aside < from.bounds.height)?.widget;
  const index = candidates.indexOf(from);
  const inOrder = ahead.find(({ widget }) => (candidates.indexOf(widget) - index) * direction.y > 0);
  return inOrder?.widget ?? candidates.at((index + direction.y) % candidates.length);
}

export class Focus {
  /** Every widget that shows, in reading order. */
  widgets: Widget[] = [];
  /** False in a HUD, where only a text field takes the focus, and only until the player is done with it. */
  readonly automatic: boolean;
  /** While a list is open or something is carried: the only widgets that can be worked. */
  only: ((widget: Widget) => boolean) | null = null;
  #current: Widget | null = null;

  constructor(automatic: boolean) {
    this.automatic = automatic;
  }

  get current(): Widget | null {
    return this.#current;
  }

  set current(widget: Widget | null) {
    if (this.editor && widget !== this.#current) this.editor.spelling = false;
    this.#current = widget;
  }

  /** That of the widget with the focus, if it takes text. */
  get editor(): TextEditor | undefined {
    return this.#current?.[takesText];
  }

  /** Whether it can be worked now. */
  allows(widget: Widget): boolean {
    return isFocusable(widget) && (this.only?.(widget) ?? true);
  }

  /** Whether the player may give it the focus. */
  accepts(widget: Widget): boolean {
    return this.allows(widget) && (this.automatic || widget[takesText] !== undefined);
  }

  /** Takes the widgets as they are now. If the one with the focus is gone, hidden or disabled, a neighbour gets it. */
  refresh(widgets: Widget[]): void {
    const before = this.widgets;
    const current = this.#current;
    this.widgets = widgets;
    if (current && widgets.includes(current) && this.allows(current)) return;
    this.current = this.automatic ? this.#successor(current, before) : null;
  }

  /** The next in reading order, or with -1 the one before. */
  inOrder(step: 1 | -1): Widget | undefined {
    const candidates = this.#candidates();
    return candidates.at((candidates.indexOf(this.#current!) + step) % candidates.length);
  }

  inDirection(direction: Point): Widget | undefined {
    return neighbour(this.#current!, this.#candidates(), direction);
  }

  /** From a text field of a HUD the focus goes only to another, since a button would keep the keys for good. */
  #candidates(): Widget[] {
    const fromField = this.editor !== undefined;
    return this.widgets.filter((widget) => (fromField ? this.accepts(widget) : this.allows(widget)));
  }

  /** The first control after the place where `lost` was, or else the last before it. Its own container comes first. */
  #successor(lost: Widget | null, before: readonly Widget[]): Widget | null {
    const { widgets } = this;
    const earlier = before.slice(0, Math.max(before.indexOf(lost!), 0));
    const place = widgets.indexOf(earlier.findLast((widget) => widgets.includes(widget))!);
    const container = widgets.find((widget) => widget === lost?.parent);
    for (const scope of [container ? flatten(container) : [], widgets]) {
      const controls = scope.filter((widget) => this.allows(widget));
      if (controls.length > 0) return controls.find((widget) => widgets.indexOf(widget) > place) ?? controls.at(-1)!;
    }
    return null;
  }
}
