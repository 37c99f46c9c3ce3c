import { placeOptions, whole } from '../../internal.js';
import { type Control, type Texture, wrap } from '../../index.js';
import { sideOf } from '../theme.js';
import { layOutAt, traitsOf } from '../traits.js';
import { type Description, Widget } from '../widget.js';
import { isUsable, lineageOf } from '../widget-tree.js';
import type { Wording } from '../wording.js';
import { Button, buttonPart } from './button.js';
import { placeChild, Row } from './containers.js';
import type { ValueOptions } from './form-controls.js';

/** One page of a `Tabs`. */
export interface Tab {
  /** What it says. */
  label: Wording;
  /** A picture before its label. */
  icon?: Texture;
  /** What shows while it is chosen. */
  content: Widget;
  /** It shows, but cannot be chosen. */
  disabled?: boolean;
}

/** The least that a tab takes, if the pages are narrow. */
const TAB_WIDTH = 110;

class TabButton extends Button {
  [buttonPart](): string {
    return this.primary ? 'selectedTab' : 'tab';
  }

  describe(): Description {
    return { role: 'tab', label: this.label, selected: this.primary };
  }
}

/** Pages under a row of tabs. It is as large as its largest page. The bumpers, and Page Up and Page Down, turn the pages. */
export class Tabs extends Widget {
  /** Called when the player turns to another page. */
  onChange: ((index: number) => void) | undefined;
  readonly #buttons: TabButton[];
  readonly #header: Row;
  readonly #pages: Widget[];
  #value = 0;

  constructor(tabs: readonly Tab[], options: ValueOptions<number> = {}) {
    options = placeOptions(options);
    super(options);
    whole('The number of tabs', tabs.length, 1);
    this.onChange = options.onChange;
    this.#buttons = tabs.map(
      ({ label, icon, disabled }, i) =>
        new TabButton(label, { icon, disabled, width: TAB_WIDTH, grow: 1, onPress: () => this.#choose(i) }),
    );
    this.#header = this.add(new Row(this.#buttons, { gap: 6 }));
    this.#header[traitsOf].aria.role = 'tablist';
    this.#pages = tabs.map(({ content }) => this.add(content));
    for (const page of this.#pages) if (!page.describe) page[traitsOf].aria.role = 'tabpanel';
    this[traitsOf].parts = [];
    this[traitsOf].hearControl = (control) => this.#turn(control);
    this.value = options.value ?? 0;
  }

  /** The index of the page that shows. */
  get value(): number {
    return this.#value;
  }

  set value(index: number) {
    this.#value = whole('The value of Tabs', index, 0, this.#pages.length - 1);
    for (const [i, page] of this.#pages.entries()) {
      page.visible = i === index;
      this.#buttons[i].primary = i === index;
    }
  }

  layOut(): void {
    const { theme, wanted } = this;
    const header = this.#header;
    for (const child of [header, ...this.#pages]) {
      child.theme = theme;
      child.layOut();
    }
    const top = header.height + theme.gap;
    this.width = wanted.width || Math.max(header.width, ...this.#pages.map(({ width }) => width));
    this.height = wanted.height || top + Math.max(...this.#pages.map(({ height }) => height));
    const page = this.#pages[this.#value];
    if (!page.describe) page[traitsOf].aria.label = this.#buttons[this.#value].label;
    layOutAt(header, { width: this.width });
    if (page[traitsOf].stretch) layOutAt(page, { width: this.width, height: this.height - top });
    placeChild(this, header, 0, (header.height - this.height) / 2);
    placeChild(this, page, 0, top + (page.height - this.height) / 2);
  }

  #choose(index: number): void {
    if (index === this.#value) return;
    this.value = index;
    this.onChange?.(index);
  }

  #turn(control: Control): boolean {
    const side = sideOf(this.theme);
    const steps: Partial<Record<Control, number>> = {
      PadLeftBumper: -side,
      PadRightBumper: side,
      PageUp: -1,
      PageDown: 1,
    };
    const step = steps[control];
    if (!step || !isUsable(this)) return false;
    const count = this.#pages.length;
    const others = Array.from({ length: count - 1 }, (_, i) => wrap(this.#value + step * (i + 1), 0, count));
    const next = others.find((index) => !this.#buttons[index].disabled) ?? this.#value;
    const { ui } = this[traitsOf].workings!;
    if (lineageOf(ui.focused).includes(this)) ui.focused = this.#buttons[next];
    this.theme.onFeedback?.('activate');
    this.#choose(next);
    return true;
  }
}
