/**
 * A list that has widgets only for the rows that matter.
 *
 * Those are the rows in view and one beyond each edge, the row with the focus and its two neighbours, and the first and the
 * last. So wherever the focus can go next there is a widget, and the focus needs to know nothing about this list.
 */
import { callable, positive, refuse, whole } from '../../internal.js';
import { clamp, type Control } from '../../index.js';
import { layOutAt, traitsOf } from '../traits.js';
import { type Description, Widget } from '../widget.js';
import { flatten, isFocusable, lineageOf } from '../widget-tree.js';
import { read, type Wording } from '../wording.js';
import { placeChild } from './containers.js';
import { frameContent, LIST_MARGIN, ScrollList, type ScrollListOptions } from './scroll-list.js';

export interface VirtualListOptions extends Omit<ScrollListOptions, 'align'> {
  count: number;
  /** Makes the widget for a row, each time that the row comes into view. Keep what must last in your own data. */
  row: (index: number) => Widget;
  /** Default: the theme's `controlHeight`. */
  rowHeight?: number;
  /** For screen readers. */
  label?: Wording;
}

/** Any number of rows of one height, which costs only what shows. Page Up, Page Down, Home, End and the triggers jump. */
export class VirtualList extends ScrollList {
  /** How many rows there are. After changing what rows say, call `refresh`. */
  count: number;
  readonly #options: VirtualListOptions;
  readonly #rows = new Map<number, Widget>();
  /** A row to scroll to, as soon as it knows how high its rows are. */
  #sought: number | null = null;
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

  /** Makes every row again. The focus stays at its index. */
  refresh(): void {
    const focused = this.#focusedIndex();
    for (const row of this.#rows.values()) row.remove();
    this.#rows.clear();
    if (focused !== undefined && this.count > 0) this.#focusOn(Math.min(focused, this.count - 1));
  }

  /** Scrolls just enough to show a row. With `focus`, the row takes the focus too. */
  scrollTo(index: number, { focus = false }: { focus?: boolean } = {}): void {
    this.#sought = whole('The row to scroll to', index, 0, this.count - 1);
    if (focus) this.#focusOn(index);
    else if (this.#pitch > 0) this.layOut();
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
    if (this.#sought !== null) {
      const top = this.#sought * pitch;
      this.scroll = clamp(this.scroll, Math.min(top + rowHeight + 2 * LIST_MARGIN - this.height, top), top);
      this[frameContent](content);
    }
    this.#keepOnly(this.#neededRows());
    this.#sought = null;
    for (const [index, row] of this.#rows) {
      row.theme = theme;
      Object.assign(row[traitsOf].aria, row.describe && { posinset: index + 1, setsize: count });
      layOutAt(row, { width: this.width - 2 * LIST_MARGIN, height: rowHeight });
      placeChild(this, row, 0, LIST_MARGIN + index * pitch + (rowHeight - this.height) / 2 - this.scroll);
    }
  }

  describe(): Description {
    return { role: 'list', label: read(this.#options.label ?? '', this.theme) };
  }

  #neededRows(): Set<number> {
    const first = Math.floor((this.scroll - LIST_MARGIN) / this.#pitch) - 1;
    const inView = Array.from({ length: Math.ceil(this.height / this.#pitch) + 3 }, (_, i) => first + i);
    const focused = this.#focusedIndex() ?? -2;
    const all = [0, ...inView, focused - 1, focused, focused + 1, this.count - 1];
    return new Set(all.filter((index) => index >= 0 && index < this.count));
  }

  #keepOnly(needed: ReadonlySet<number>): void {
    for (const [index, row] of this.#rows) {
      if (needed.has(index)) continue;
      this.#rows.delete(index);
      if (row.parent === this) row.remove();
    }
    for (const index of needed) this.#rowFor(index);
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

  #focusedIndex(): number | undefined {
    const around = lineageOf(this[traitsOf].workings?.focus.current ?? null);
    return [...this.#rows].find(([, row]) => around.includes(row))?.[0];
  }

  #focusOn(index: number): void {
    const { workings } = this[traitsOf];
    if (!workings) throw new Error('A list can take the focus only once it shows in a Ui that has started.');
    const control = flatten(this.#rowFor(index)).find(isFocusable);
    if (control) workings.focus.current = control;
    this.layOut();
    workings.ui.update();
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
    const from = this.#focusedIndex();
    if (from === undefined) this.scroll += clamp(step, -this.count, this.count) * this.#pitch;
    else this.scrollTo(clamp(from + step, 0, this.count - 1), { focus: true });
    return true;
  }
}
