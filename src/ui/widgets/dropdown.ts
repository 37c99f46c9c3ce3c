/**
 * A control that opens a list of its choices.
 *
 * The list floats in the same `Ui`, so the screen is not covered and a game under a HUD goes on. While it is open, it alone
 * can be worked. It closes on a choice, on `cancel`, on a press or the wheel elsewhere, and when its control can no longer be used.
 */
import { machinery, placeOptions, whole } from '../../internal.js';
import type { ActionInput, Graphics, PointerInput, System, WheelInput } from '../../index.js';
import { floatBeside } from '../floating.js';
import { perUi, traitsOf, type UiWorkings } from '../traits.js';
import { type Description, drawBackground, readingSideOf, type Widget } from '../widget.js';
import { isUsable, lineageOf, widgetAt } from '../widget-tree.js';
import type { Wording } from '../wording.js';
import { type ChoiceOptions, Field } from './form-controls.js';
import { ListRow } from './list-row.js';
import { drawArrow } from './marks.js';
import { VirtualList } from './virtual-list.js';

/** The options of `Dropdown`. */
export interface DropdownOptions<T> extends ChoiceOptions<T> {
  /** The most that its list takes before it scrolls. Default 260. */
  listHeight?: number;
}

class OptionRow extends ListRow {
  readonly activate: () => void;
  readonly #label: () => string;
  readonly #isSelected: boolean;

  constructor(label: () => string, isSelected: boolean, choose: () => void) {
    super();
    this.#label = label;
    this.#isSelected = isSelected;
    this.activate = choose;
  }

  describe(): Description {
    return { role: 'option', label: this.#label(), selected: this.#isSelected };
  }

  protected render(g: Graphics): void {
    this.drawRow(g, this.#label(), this.#isSelected);
  }
}

class OptionList extends VirtualList {
  describe(): Description {
    return { ...super.describe(), role: 'listbox' };
  }

  protected render(g: Graphics): void {
    const { width, height, theme } = this;
    this[traitsOf].parts = ['list'];
    if (!drawBackground(g, this))
      g.rect(1 - width / 2, 1 - height / 2, width - 2, height - 2, {
        fill: theme.panel,
        stroke: theme.faintText,
        radius: theme.radius,
      });
    this[traitsOf].parts = [];
    super.render(g);
  }
}

/** The one list that is open in a `Ui`. */
class OpenList implements System {
  static readonly [machinery] = true;
  readonly #workings: UiWorkings;
  #open: { owner: Widget; list: VirtualList; hadFocus: boolean } | null = null;

  constructor(workings: UiWorkings) {
    this.#workings = workings;
  }

  get owner(): Widget | undefined {
    return this.#open?.owner;
  }

  show(owner: Widget, list: VirtualList, index: number): void {
    const { focus } = this.#workings;
    this.close();
    const hadFocus = focus.current !== null;
    this.#open = { owner, list, hadFocus };
    owner[traitsOf].isInUse = true;
    floatBeside(this.#workings, list, owner, 'below');
    focus.only = (widget) => lineageOf(widget).includes(list);
    list.scrollTo(index, { focus: hadFocus });
  }

  close(): void {
    if (!this.#open) return;
    const { ui, focus } = this.#workings;
    const { owner, list, hadFocus } = this.#open;
    this.#open = null;
    focus.only = null;
    list.remove();
    focus.current = hadFocus ? owner : null;
    owner[traitsOf].isInUse = false;
    ui.update();
  }

  update(): void {
    if (this.#open && !isUsable(this.#open.owner)) this.close();
  }

  pause(): void {
    this.close();
  }

  actionPress(e: ActionInput): void {
    if (!this.#open || e.action !== 'cancel') return;
    this.close();
    e.consume();
  }

  pointerPress(e: PointerInput): void {
    this.#closeIfOutside(e);
  }

  wheel(e: WheelInput): void {
    this.#closeIfOutside(e);
  }

  #closeIfOutside(e: PointerInput | WheelInput): void {
    if (!this.#open || lineageOf(widgetAt(this.#workings.screen, e)).includes(this.#open.list)) return;
    this.close();
    e.consume();
  }
}

const openListOf = /* @__PURE__ */ perUi((workings) => new OpenList(workings));

/** One of many values, picked from a list that opens. */
export class Dropdown<const T = string> extends Field<T> {
  /** The values to choose from. */
  choices: readonly T[];
  readonly #options: DropdownOptions<T>;
  #lists: OpenList | undefined;

  constructor(label: Wording, choices: readonly T[], options: DropdownOptions<NoInfer<T>> = {}) {
    options = placeOptions(options);
    whole('The number of choices', choices.length, 1);
    super(label, options.value === undefined ? choices[0] : options.value, options);
    this.choices = choices;
    this.#options = options;
    this[traitsOf].parts = ['dropdown'];
  }

  /** Whether its list shows. */
  get open(): boolean {
    return this.#lists?.owner === this;
  }

  activate(): void {
    const { workings } = this[traitsOf];
    const { choices } = this;
    if (!workings || choices.length === 0) return;
    const lists = openListOf(workings);
    const choose = (value: T): void => {
      lists.close();
      if (this.choices.includes(value)) this.change(value);
    };
    const list = new OptionList({
      label: this.label,
      count: choices.length,
      width: this.width,
      height: this.#options.listHeight ?? 260,
      rowHeight: this.theme.controlHeight * 0.8,
      gap: 2,
      row: (i) =>
        new OptionRow(
          () => this.#labelOf(choices[i]),
          choices[i] === this.value,
          () => choose(choices[i]),
        ),
    });
    this.#lists = lists;
    lists.show(this, list, Math.max(choices.indexOf(this.value), 0));
  }

  describe(): Description {
    return {
      role: 'combobox',
      label: `${this.label}: ${this.#labelOf(this.value)}`,
      haspopup: 'listbox',
      expanded: this.open,
    };
  }

  protected render(g: Graphics): void {
    const side = readingSideOf(this);
    const size = this.height / 8;
    const end = this.drawLabeled(g, this.label, 0.38);
    const room = (this.label ? this.width * 0.5 : 2 * end * side) - size * 4;
    this.drawText(g, this.#labelOf(this.value), end - size * 4 * side, (1 + side) / 2, room);
    drawArrow(g, this, end - size * side, size, 0);
  }

  #labelOf(value: T): string {
    return this.#options.labelOf?.(value) ?? String(value);
  }
}
