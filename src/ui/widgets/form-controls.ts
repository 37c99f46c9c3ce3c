import { finite, placeOptions, positive, refuse, whole } from '../../internal.js';
import { clamp, type ColorValue, type Graphics, type Point, remap, wrap } from '../../index.js';
import { traitsOf } from '../traits.js';
import { type Description, drawPart, readingSideOf, Widget, type WidgetOptions } from '../widget.js';
import { follow, type Wording } from '../wording.js';
import { drawArrow, squareAt, stripBetween } from './marks.js';

/** What a control with a value takes. */
export interface ValueOptions<T> extends WidgetOptions {
  /** What it begins with. */
  value?: T;
  /** Called when the player changes it. */
  onChange?: (value: T) => void;
}

/** A labelled control with a value. */
export abstract class Field<T> extends Widget {
  /** What it says. */
  label: string;
  /** Its present value. Setting it does not call `onChange`. */
  value: T;
  /** Called when the player changes the value. */
  onChange: ((value: T) => void) | undefined;

  constructor(label: Wording, value: T, options: ValueOptions<T>) {
    super(options);
    this.label = follow(this, 'label', label);
    this[traitsOf].mirrors = true;
    this.value = value;
    this.onChange = options.onChange;
  }

  /** Sets the value and calls `onChange`, unless it is the same. */
  protected change(value: T): void {
    if (value === this.value) return;
    this.value = value;
    this.onChange?.(value);
  }
}

/** A switch that is on or off. */
export class Toggle extends Field<boolean> {
  constructor(label: Wording, options: ValueOptions<boolean> = {}) {
    options = placeOptions(options);
    super(label, options.value ?? false, options);
    this[traitsOf].parts = ['toggle'];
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
    const inward = -radius * readingSideOf(this);
    const track = stripBetween(edge, edge + inward * 3.6, radius * 2);
    const knob = edge + inward * (this.value ? 1 : 2.6);
    const fill = this.value ? this.theme.accent : this.theme.panel;
    if (!drawPart(g, this, this.value ? 'toggleOn' : 'toggleOff', track))
      g.rect(track.x, track.y, track.width, track.height, { fill, radius });
    if (!drawPart(g, this, 'toggleKnob', squareAt(knob, radius * 0.75)))
      g.circle(knob, 0, radius * 0.75, this.theme.text);
  }
}

/** The options of `Slider`. */
export interface SliderOptions extends ValueOptions<number> {
  /** Default 0 to 1, in twenty steps. */
  min?: number;
  /** Its highest value. Default 1. */
  max?: number;
  /** The gap between its values. Default: a twentieth of its range. */
  step?: number;
}

/** A control for a number in a range. */
export class Slider extends Field<number> {
  /** Its lowest value. */
  readonly min: number;
  /** Its highest value. */
  readonly max: number;
  /** The gap between its values. */
  readonly step: number;

  constructor(label: Wording, options: SliderOptions = {}) {
    options = placeOptions(options);
    const { min = 0, max = 1, step = (max - min) / 20 } = options;
    if (!(finite('max', max) > finite('min', min))) refuse('max', `above min, ${min}`, max);
    super(label, clamp(finite('value', options.value ?? min), min, max), options);
    this[traitsOf].parts = ['slider'];
    this.min = min;
    this.max = max;
    this.step = positive('step', step);
  }

  activate(at?: Point): void {
    if (at) this.drag(at);
  }

  adjust(direction: -1 | 1): void {
    this.#snap(this.value + direction * readingSideOf(this) * this.step);
  }

  drag(at: Point): void {
    const x = at.x * readingSideOf(this);
    const [left, right] = this.#track;
    if (x > left - this.height / 2) this.#snap(remap(x, left, right, this.min, this.max));
  }

  describe(): Description {
    return { role: 'slider', label: this.label, valuenow: this.value, valuemin: this.min, valuemax: this.max };
  }

  protected render(g: Graphics): void {
    const { theme, height } = this;
    const [start, end] = this.#track.map((place) => place * readingSideOf(this));
    const x = remap(this.value, this.min, this.max, start, end);
    const lineWidth = height / 7;
    const drawBar = (part: string, to: number, stroke: ColorValue): void => {
      if (!drawPart(g, this, part, stripBetween(start, to, height / 4))) g.line(start, 0, to, 0, { stroke, lineWidth });
    };
    this.drawLabeled(g, this.label, 0.38);
    drawBar('sliderTrack', end, theme.panel);
    drawBar('sliderFill', x, theme.accent);
    if (!drawPart(g, this, 'sliderKnob', squareAt(x, height * 0.2))) g.circle(x, 0, height * 0.2, theme.text);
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

/** The options of `Choice`. */
export interface ChoiceOptions<T> extends ValueOptions<T> {
  /** What to show for a value, such as its translation. Default: the value itself. */
  labelOf?: (value: T) => string;
}

/** One of several strings, stepped through with left and right. */
export class Choice<T extends string = string> extends Field<T> {
  /** The values to choose from. */
  readonly choices: readonly T[];
  readonly #labelOf: (value: string) => string;

  constructor(label: Wording, choices: readonly T[], options: ChoiceOptions<NoInfer<T>> = {}) {
    options = placeOptions(options);
    whole('The number of choices', choices.length, 1);
    super(label, options.value ?? choices[0], options);
    this.choices = choices;
    this.#labelOf = (value) => options.labelOf?.(value as T) ?? value;
    this[traitsOf].parts = ['choice'];
  }

  activate(at?: Point): void {
    const side = readingSideOf(this);
    const isOnBack = at && at.x * side > -this.width * 0.1 && at.x * side < this.width * 0.08;
    this.adjust(isOnBack ? (-side as 1 | -1) : side);
  }

  adjust(direction: -1 | 1): void {
    const step = direction * readingSideOf(this);
    this.change(this.choices[wrap(this.choices.indexOf(this.value) + step, 0, this.choices.length)]);
  }

  describe(): Description {
    return {
      role: 'spinbutton',
      label: this.label,
      valuenow: this.choices.indexOf(this.value),
      valuetext: this.#labelOf(this.value),
    };
  }

  protected render(g: Graphics): void {
    const side = readingSideOf(this);
    const [start, end] = [-this.width * 0.06 * side, this.drawLabeled(g, this.label, 0.38)];
    const size = this.height / 8;
    this.drawText(g, this.#labelOf(this.value), (start + end) / 2, 0.5, (end - start) * side - size * 4);
    drawArrow(g, this, start + (size / 2) * side, size, -side);
    drawArrow(g, this, end - (size / 2) * side, size, side);
  }
}
