import { placeOptions, refuse } from '../../internal.js';
import { type Graphics, measureText, Texture } from '../../index.js';
import { traitsOf } from '../traits.js';
import { type Description, readingSideOf, Widget, type WidgetOptions } from '../widget.js';
import { follow, type Wording } from '../wording.js';
import { drawIcon, sizeOfIcon } from './marks.js';

/** The options of `Button`. */
export interface ButtonOptions<W extends Wording = string> extends WidgetOptions {
  /** Called on a click, a tap or `confirm`. */
  onPress?: () => void;
  /** Gives it the accent colour. */
  primary?: boolean;
  /** Fainter text on its right, which moves the label to the left. */
  detail?: W;
  /** A picture before its label, or a function that gives one. */
  icon?: Texture | (() => Texture | null);
  /** Shows only its icon, on a square, which is empty while there is none. Screen readers still get its label. */
  iconOnly?: boolean;
}

export const buttonPart = Symbol('buttonPart');

/** A control that does something when it is pressed. */
export class Button extends Widget {
  /** What it says. */
  label: string;
  /** A second text, at its far end. */
  detail: string;
  /** It stands out, as the main thing to do. */
  primary: boolean;
  /** Called on a click, a tap or `confirm`. */
  onPress: (() => void) | undefined;
  readonly #icon: () => Texture | null;
  readonly #iconOnly: boolean;

  constructor(label: Wording, options: ButtonOptions<Wording> = {}) {
    options = placeOptions(options);
    super(options);
    const { icon } = options;
    // A subclass may pass on an option of its own that has this name.
    if (new.target === Button && typeof icon === 'string') refuse('The icon of a Button', 'a Texture', icon);
    this.#icon = typeof icon === 'function' ? icon : () => icon ?? null;
    this.#iconOnly = options.iconOnly === true;
    this[traitsOf].mirrors = true;
    this.label = follow(this, 'label', label);
    this.detail = follow(this, 'detail', options.detail ?? '');
    this.primary = options.primary ?? false;
    this.onPress = options.onPress;
  }

  layOut(): void {
    super.layOut();
    if (this.#iconOnly && !this.wanted.width) this.width = this.height;
  }

  activate(): void {
    this.onPress?.();
  }

  describe(): Description {
    return { role: 'button', label: this.detail ? `${this.label}: ${this.detail}` : this.label };
  }

  /** @internal */
  [buttonPart](): string {
    return this.primary ? 'primaryButton' : 'button';
  }

  protected render(g: Graphics): void {
    const { theme, width } = this;
    const icon = this.#icon();
    const side = readingSideOf(this);
    this[traitsOf].parts = [this[buttonPart]()];
    if (icon instanceof Texture) return this.#renderWithIcon(g, icon);
    if (this.#iconOnly) return this.drawPlate(g, this.primary ? theme.accent : theme.control);
    if (this.detail) {
      const inside = width - theme.padding * 1.5;
      const end = this.drawLabeled(g, this.label, this.#shareOfLabel(inside, 0.38));
      return this.drawText(g, this.detail, end, (1 + side) / 2, width * 0.54, theme.faintText);
    }
    this.drawPlate(g, this.primary ? theme.accent : theme.control);
    this.drawText(g, this.label, 0, 0.5, width - theme.padding);
  }

  /** The label has at least its `least` share of the room, and whatever a short detail leaves. */
  #shareOfLabel(room: number, least: number): number {
    const { font, size, gap } = this.theme;
    const taken = measureText(this.detail, { font, size }).width + gap;
    return room > 0 ? Math.max(least, 1 - taken / room) : least;
  }

  #renderWithIcon(g: Graphics, icon: Texture): void {
    const { theme, label, detail } = this;
    const side = readingSideOf(this);
    const size = sizeOfIcon(this, icon, this.height * 0.6);
    this.drawPlate(g, this.primary ? theme.accent : theme.control);
    if (this.#iconOnly) return drawIcon(g, this, icon, 0, size);
    const edge = this.width / 2 - theme.padding * 0.75;
    const lead = size.width + theme.gap;
    const room = (2 * edge - lead) * (detail ? this.#shareOfLabel(2 * edge - lead, 0.6) : 1);
    const labelWidth = Math.min(measureText(label, { font: theme.font, size: theme.size }).width, room);
    const start = detail ? -edge : -(lead + labelWidth) / 2;
    drawIcon(g, this, icon, (start + size.width / 2) * side, size);
    this.drawText(g, label, (start + lead) * side, (1 - side) / 2, room);
    if (detail) this.drawText(g, detail, edge * side, (1 + side) / 2, (2 * edge - lead) * 0.36, theme.faintText);
  }
}
