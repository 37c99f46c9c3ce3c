import { finite, placeOptions, positive, refuse, whole } from '../../internal.js';
import { clamp, type Graphics, type Point, remap, wrap } from '../../index.js';
import { type Description, Widget, type WidgetOptions } from '../widget.js';

export interface ValueOptions<T> extends WidgetOptions {
  value?: T;
  /** Called when the player changes it. */
  onChange?: (value: T) => void;
}

/** A labelled control with a value. */
export abstract class Field<T> extends Widget {
  label: string;
  value: T;
  onChange: ((value: T) => void) | undefined;

  constructor(label: string, value: T, options: ValueOptions<T>) {
    super(options);
    this.label = label;
    this.value = value;
    this.onChange = options.onChange;
  }

  protected change(value: T): void {
    if (value === this.value) return;
    this.value = value;
    this.onChange?.(value);
  }
}

export interface ButtonOptions extends WidgetOptions {
  onPress?: () => void;
  /** Gives it the accent colour. */
  primary?: boolean;
  /** Fainter text on its right, which moves the label to the left. */
  detail?: string;
}

export class Button extends Widget {
  label: string;
  detail: string;
  primary: boolean;
  onPress: (() => void) | undefined;

  constructor(label: string, options: ButtonOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.label = label;
    this.detail = options.detail ?? '';
    this.primary = options.primary ?? false;
    this.onPress = options.onPress;
  }

  activate(): void {
    this.onPress?.();
  }

  describe(): Description {
    return { role: 'button', label: this.detail ? `${this.label}: ${this.detail}` : this.label };
  }

  protected render(g: Graphics): void {
    const { theme, width } = this;
    if (this.detail)
      return this.drawText(g, this.detail, this.drawLabeled(g, this.label, 0.38), 1, width * 0.54, theme.faintText);
    this.drawPlate(g, this.primary ? theme.accent : theme.control);
    this.drawText(g, this.label, 0, 0.5, width - theme.padding);
  }
}

export class Toggle extends Field<boolean> {
  constructor(label: string, options: ValueOptions<boolean> = {}) {
    options = placeOptions(options);
    super(label, options.value ?? false, options);
  }

  activate(): void {
    this.change(!this.value);
  }

  describe(): Description {
    return { role: 'switch', label: this.label, checked: this.value };
  }

  protected render(g: Graphics): void {
    const edge = this.drawLabeled(g, this.label, 0.75);
    const radius = this.height * 0.27;
    g.rect(edge - radius * 3.6, -radius, radius * 3.6, radius * 2, {
      fill: this.value ? this.theme.accent : this.theme.panel,
      radius,
    });
    g.circle(edge - radius * (this.value ? 1 : 2.6), 0, radius * 0.75, this.theme.text);
  }
}

export interface SliderOptions extends ValueOptions<number> {
  /** Default 0 to 1, in twenty steps. */
  min?: number;
  max?: number;
  step?: number;
}

export class Slider extends Field<number> {
  readonly min: number;
  readonly max: number;
  readonly step: number;

  constructor(label: string, options: SliderOptions = {}) {
    options = placeOptions(options);
    const { min = 0, max = 1, step = (max - min) / 20 } = options;
    if (!(finite('max', max) > finite('min', min))) refuse('max', `above min, ${min}`, max);
    super(label, clamp(finite('value', options.value ?? min), min, max), options);
    this.min = min;
    this.max = max;
    this.step = positive('step', step);
  }

  activate(at?: Point): void {
    if (at) this.drag(at);
  }

  adjust(direction: -1 | 1): void {
    this.#snap(this.value + direction * this.step);
  }

  drag({ x }: Point): void {
    const [left, right] = this.#track;
    if (x > left - this.height / 2) this.#snap(remap(x, left, right, this.min, this.max));
  }

  describe(): Description {
    return { role: 'slider', label: this.label, valuenow: this.value, valuemin: this.min, valuemax: this.max };
  }

  protected render(g: Graphics): void {
    const [left, right] = this.#track;
    const x = remap(this.value, this.min, this.max, left, right);
    const lineWidth = this.height / 7;
    this.drawLabeled(g, this.label, 0.38);
    g.line(left, 0, right, 0, { stroke: this.theme.panel, lineWidth });
    g.line(left, 0, x, 0, { stroke: this.theme.accent, lineWidth });
    g.circle(x, 0, this.height * 0.2, this.theme.text);
  }

  get #track(): [number, number] {
    return [-this.width * 0.06, this.width / 2 - this.theme.padding * 1.2];
  }

  #snap(value: number): void {
    const stepped = this.min + Math.round((value - this.min) / this.step) * this.step;
    // Twelve digits hide the rounding of the sum, except at 0, where the rounding is all that there is.
    const isZero = Math.abs(stepped) < this.step * 1e-9;
    this.change(clamp(isZero ? 0 : Number(stepped.toPrecision(12)), this.min, this.max));
  }
}

/** One of several strings, stepped through with left and right. */
export class Choice<T extends string = string> extends Field<T> {
  readonly choices: readonly T[];

  constructor(label: string, choices: readonly T[], options: ValueOptions<NoInfer<T>> = {}) {
    options = placeOptions(options);
    whole('The number of choices', choices.length, 1);
    super(label, options.value ?? choices[0], options);
    this.choices = choices;
  }

  activate(at?: Point): void {
    this.adjust(at && at.x > -this.width * 0.1 && at.x < this.width * 0.08 ? -1 : 1);
  }

  adjust(direction: -1 | 1): void {
    this.change(this.choices[wrap(this.choices.indexOf(this.value) + direction, 0, this.choices.length)]);
  }

  describe(): Description {
    return { role: 'spinbutton', label: this.label, valuenow: this.choices.indexOf(this.value), valuetext: this.value };
  }

  protected render(g: Graphics): void {
    const [left, right] = [-this.width * 0.06, this.drawLabeled(g, this.label, 0.38)];
    const size = this.height / 8;
    this.drawText(g, this.value, (left + right) / 2, 0.5, right - left - size * 4);
    for (const [tip, back] of [
      [left, size],
      [right, -size],
    ]) {
      g.path(
        [
          { x: tip + back, y: -size },
          { x: tip, y: 0 },
          { x: tip + back, y: size },
        ],
        { stroke: this.theme.faintText, lineWidth: size / 2.5 },
      );
    }
  }
}
