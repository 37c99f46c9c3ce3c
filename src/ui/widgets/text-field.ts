import { graphemes, placeOptions, whole } from '../../internal.js';
import { type Graphics, measureText, wrap } from '../../index.js';
import type { Description } from '../widget.js';
import { Field, type ValueOptions } from './form-controls.js';

export interface TextFieldOptions extends ValueOptions<string> {
  /** In graphemes. Default 100. */
  maxLength?: number;
  /** Called for Enter. */
  onSubmit?: (value: string) => void;
}

/** What a gamepad can spell. */
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 ';

/** One line of text. In a browser a real input element lies over it, which brings IME, paste and a phone's keyboard. */
export class TextField extends Field<string> {
  readonly maxLength: number;
  onSubmit: ((value: string) => void) | undefined;
  /** @internal In UTF-16 units. */
  selection = { start: Infinity, end: Infinity };
  /** @internal A gamepad is spelling: up and down change the last letter, right adds one and left takes one away. */
  spelling = false;

  /** The label shows while it is empty. */
  constructor(label: string, options: TextFieldOptions = {}) {
    options = placeOptions(options);
    super(label, options.value ?? '', options);
    this.maxLength = whole('maxLength', options.maxLength ?? 100, 1);
    this.onSubmit = options.onSubmit;
  }

  /** @internal */
  get isFull(): boolean {
    return graphemes(this.value).length >= this.maxLength;
  }

  /** @internal The value as the input element last told it. */
  typed: string | null = null;

  /** @internal */
  edit(text: string, start = Infinity, end = start): void {
    this.selection = { start, end };
    const value = graphemes(text.slice(0, this.maxLength * 32).replace(/[\r\n\t]+/g, ' '))
      .slice(0, this.maxLength)
      .join('');
    this.typed = start === Infinity ? null : value;
    this.change(value);
  }

  /** @internal */
  backspace(): void {
    this.edit(graphemes(this.value).slice(0, -1).join(''));
  }

  /** @internal */
  spell(direction: string): void {
    const parts = graphemes(this.value);
    if (direction === 'left') return this.backspace();
    const last = direction === 'right' ? undefined : parts.pop();
    const index =
      last === undefined
        ? 0
        : wrap(LETTERS.indexOf(last.toUpperCase()) + (direction === 'up' ? 1 : -1), 0, LETTERS.length);
    this.edit(parts.join('') + LETTERS[index]);
  }

  activate(): void {}

  describe(): Description {
    return { role: 'textbox', label: this.label };
  }

  protected render(g: Graphics): void {
    const { theme, value, height } = this;
    const { font, size } = theme;
    const edge = this.width / 2 - theme.padding * 0.75;
    const [start, end] = [this.selection.start, this.selection.end].map(
      (at) => measureText(value.slice(0, at), { font, size }).width,
    );
    const x = -edge - (this.focused ? Math.max(end - 2 * edge, 0) : 0);
    this.drawPlate(g, theme.panel);
    g.rect(-this.width / 2, -height / 2, this.width, height, {
      stroke: theme.control,
      lineWidth: 2,
      radius: theme.radius,
    });
    g.with({ clip: { x: -edge - 2, y: -height / 2, width: 2 * edge + 4, height } }, () => {
      if (this.focused)
        g.rect(
          x + start - 1,
          -size * 0.6,
          end - start + 2,
          size * 1.2,
          start < end || this.spelling ? theme.accent : theme.focus,
        );
      g.text(value || this.label, x + (value ? 0 : 4), 0, {
        font,
        size,
        anchorX: 0,
        color: value ? theme.text : theme.faintText,
      });
    });
  }
}
