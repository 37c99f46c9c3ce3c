/**
 * A list that has widgets only for the rows that matter.
 *
 * Those are the rows in view and one beyond each edge, and any that a gesture is using. While it has the focus, they are also
 * the rows from there to the next control each way, and from each end to the first control. So wherever the focus can go next
 * there is a widget, and the focus needs to know nothing about this list.
 */
import { callable, positive, refuse, whole } from '../../internal.js';
import { clamp, type Control } from '../../index.js';
import { layOutAt, traitsOf, type UiWorkings } from '../traits.js';
import { type Description, Widget } from '../widget.js';
import { flatten, isFocusable, lineageOf } from '../widget-tree.js';
import { read, type Wording } from '../wording.js';
import { placeChild } from './containers.js';
import { frameContent, LIST_MARGIN, ScrollList, type ScrollListOptions, shownHeight } from './scroll-list.js';

/** The options of `VirtualList`. */
export interface VirtualListOptions extends Omit<ScrollListOptions, 'align'> {
  /** How many rows it has. */
  count: number;
  /** Makes the widget for a row, each time that the row comes into view. Keep what must last in your own data. */
  row: (index: number) => Widget;
  /** Default: the theme's `controlHeight`. */
  rowHeight?: number;
  /** For screen readers. */
  label?: Wording;
}

/** A control of a row. `column` counts the controls before it there. */
interface Place {
  readonly index: number;
  readonly column: number;
}

/** How many rows with no control the focus can cross in one step. */
const FARTHEST_CONTROL = 200;

/** Any number of rows of one height, which costs only what shows. Page Up, Page Down, Home, End and the triggers jump. */
export class VirtualList extends ScrollList {
  /** How many rows there are. After changing what rows say, call `refresh`. */
  count: number;
  readonly #options: VirtualListOptions;
  readonly #rows = new Map<number, Widget>();
  readonly #stale = new WeakSet<Widget>();
  /** A row to scroll to, as soon as it knows how high its rows are. */
  #sought: { index: number; focus: boolean; isRetry?: boolean } | null = null;
  #pitch = 0;

  constructor(options: VirtualListOptions) {
    super([], { momentum: true, ...options });
    this.count = whole('count', options?.count);
    callable('row', options.row);
    positive('rowHeight', options.rowHeight ?? 1);
    this.#options = options;
    // Rows that are only text could not be reached by keys otherwise.
    this[traitsOf].focusReasons.add(() => this.count > 0 && !flatten(this).slice(1).some(isFocusable));
    this[traitsOf].hearControl = (control, holdsFocus) => holdsFocus && this.#jump(control);
  }

  /** The widget of a row, if it has one now. */
  rowAt(index: number): Widget | undefined {
    return this.#rows.get(index);
  }

  /** Makes every row again, or one that is being pressed or dragged as soon as that is over. The focus keeps its place. */
  refresh(): void {
    for (const row of this.#rows.values()) this.#stale.add(row);
    if (this.#pitch > 0) this[traitsOf].workings?.ui.update();
  }

  /** Scrolls just enough to show a row. With `focus`, the row takes the focus too, or else the nearest that can. */
  scrollTo(index: number, { focus = false }: { focus?: boolean } = {}): void {
    this.#sought = { index: whole('The row to scroll to', index, 0, this.count - 1), focus };
    this.#workings?.ui.update();
  }

  layOut(): void {
    const { theme } = this;
    const { rowHeight = theme.controlHeight, gap = theme.gap } = this.#options;
    const count = whole('count', this.count);
    const pitch = rowHeight + gap;
    const content = Math.max(count * pitch - gap, 0);
    this.#pitch = pitch;
    this.width = this.wanted.width || theme.controlWidth + 2 * LIST_MARGIN;
    this[frameContent](content);
    const place = this.#focusedPlace();
    const hasLostFocus = this.#dropOutdated();
    if (this.#sought?.focus && this.#workings) this.#sought.index = this.#focusNear(this.#sought.index, place);
    else if (place && hasLostFocus) this.#focusNear(place.index, place);
    if (this.#sought && this.#workings) {
      const top = Math.min(this.#sought.index, count - 1) * pitch;
      const height = this[shownHeight] ?? this.height;
      const isYetToGrow = this[traitsOf].grow > 0 && this[shownHeight] === undefined && !this.#sought.isRetry;
      this.#sought = isYetToGrow ? { ...this.#sought, focus: false, isRetry: true } : null;
      this.scroll = clamp(this.scroll, Math.min(top + rowHeight + 2 * LIST_MARGIN - height, top), top);
      this[frameContent](content);
    }
    const needed = this.#neededRows();
    for (const index of needed) this.#rowFor(index);
    for (const [index, row] of this.#rows) if (!needed.has(index) && !this.#isInUse(row)) this.#drop(index);
    for (const [index, row] of this.#rows) {
      row.theme = theme;
      if (row.describe) Object.assign(row[traitsOf].aria, { posinset: index + 1, setsize: count });
      layOutAt(row, { width: this.width - 2 * LIST_MARGIN, height: rowHeight });
      placeChild(this, row, 0, LIST_MARGIN + index * pitch + (rowHeight - this.height) / 2 - this.scroll);
    }
  }

  describe(): Description {
    return { role: 'group', label: read(this.#options.label ?? '', this.theme) };
  }

  /** It may not have shown yet, as on a tab that has just been turned to. */
  get #workings(): UiWorkings | undefined {
    return lineageOf(this).find((widget) => widget[traitsOf].workings)?.[traitsOf].workings;
  }

  #neededRows(): Set<number> {
    const first = Math.floor((this.scroll - LIST_MARGIN) / this.#pitch) - 1;
    const inView = Array.from({ length: Math.ceil(this.height / this.#pitch) + 3 }, (_, i) => first + i);
    const last = this.count - 1;
    const focused = this.#focusedPlace()?.index;
    const within = focused === undefined ? this.#wayIn(Math.max(first + 1, 0)) : this.#waysOnFrom(focused);
    return new Set([0, ...inView, ...within, last].filter((index) => index >= 0 && index <= last));
  }

  /** The rows up to the one at which the focus would enter. A list of plain text is not searched for one. */
  #wayIn(firstInView: number): number[] {
    const hasControls = [...this.#rows.keys()].some((index) => this.#controlsIn(index).length > 0);
    return hasControls ? this.#upToControl(firstInView, 1) : [];
  }

  /** The rows up to the next control each way, and up to those at the ends, to which the focus goes round. */
  #waysOnFrom(focused: number): number[] {
    return [
      focused,
      ...this.#upToControl(focused - 1, -1),
      ...this.#upToControl(focused + 1, 1),
      ...this.#upToControl(0, 1),
      ...this.#upToControl(this.count - 1, -1),
    ];
  }

  /** The rows from one on, in a direction, up to the first that has a control. */
  #upToControl(from: number, step: 1 | -1): number[] {
    const indices: number[] = [];
    for (let index = from; index >= 0 && index < this.count && indices.length < FARTHEST_CONTROL; index += step) {
      indices.push(index);
      if (this.#controlsIn(index).length > 0) break;
    }
    return indices;
  }

  #controlsIn(index: number): Widget[] {
    return flatten(this.#rowFor(index)).filter(isFocusable);
  }

  #isInUse(row: Widget): boolean {
    const held = this.#workings?.pointer.held ?? [];
    return flatten(row).some((widget) => widget[traitsOf].isInUse || held.includes(widget));
  }

  /** Drops the rows that are stale or beyond the count. Returns whether one had the focus. */
  #dropOutdated(): boolean {
    const focused = this.#focusedPlace()?.index;
    for (const [index, row] of this.#rows) {
      if (index >= this.count || (this.#stale.has(row) && !this.#isInUse(row))) this.#drop(index);
      else if (this.#stale.has(row)) this.#spoilClickIfChanged(index, row);
    }
    return focused !== undefined && !this.#rows.has(focused);
  }

  /** A press on a row that has come to say something else must not end as a click, which would be meant for the old one. */
  #spoilClickIfChanged(index: number, row: Widget): void {
    const pointer = this.#workings!.pointer;
    if (!pointer.pressed.some((widget) => lineageOf(widget).includes(row))) return;
    const said = (widget: Widget): string =>
      flatten(widget)
        .map((each) => each.describe?.().label)
        .join('\n');
    const fresh = this.#options.row(index);
    if (fresh === row) return;
    fresh.theme = this.theme;
    fresh.layOut();
    if (said(fresh) !== said(row)) pointer.spoilClicks(flatten(row));
    fresh.remove();
  }

  #drop(index: number): void {
    const row = this.#rows.get(index)!;
    this.#rows.delete(index);
    if (row.parent === this) row.remove();
  }

  #rowFor(index: number): Widget {
    const known = this.#rows.get(index);
    if (known) return known;
    const row = this.#options.row(index);
    if (!(row instanceof Widget)) refuse(`Row ${index} of a VirtualList`, 'a widget', row);
    // Children are read in the order of their z.
    row.z = index;
    row[traitsOf].stretch = true;
    this.#rows.set(index, row);
    return this.add(row);
  }

  #focusedPlace(): Place | undefined {
    const current = this.#workings?.focus.current ?? null;
    const around = lineageOf(current);
    const [index, row] = [...this.#rows].find(([, each]) => around.includes(each)) ?? [];
    return row && { index: index!, column: Math.max(flatten(row).filter(isFocusable).indexOf(current!), 0) };
  }

  /** Looks first onward from where the focus comes, and then back. Returns the index of the row that it ends on. */
  #focusNear(wanted: number, from: Place | undefined): number {
    const start = Math.min(wanted, this.count - 1);
    const step = from && wanted < from.index ? -1 : 1;
    for (const way of [step, -step] as (1 | -1)[]) {
      const index = this.#upToControl(start, way).at(-1);
      const controls = index === undefined ? [] : this.#controlsIn(index);
      if (controls.length === 0) continue;
      this.#workings!.focus.current = controls[Math.min(from?.column ?? 0, controls.length - 1)];
      return index!;
    }
    return start;
  }

  #jump(control: Control): boolean {
    const page = Math.max(Math.floor(this.height / this.#pitch), 1);
    const steps: Partial<Record<Control, number>> = {
      PageUp: -page,
      PageDown: page,
      PadLeftTrigger: -page,
      PadRightTrigger: page,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[control];
    if (!step || this.count === 0) return false;
    const from = this.#focusedPlace()?.index;
    if (from === undefined) this.scroll += clamp(step, -this.count, this.count) * this.#pitch;
    else this.scrollTo(clamp(from + step, 0, this.count - 1), { focus: true });
    return true;
  }
}
