import { placeOptions, whole } from '../../internal.js';
import { type Graphics, measureText } from '../../index.js';
import { takesText, TextEditor } from '../text-editor.js';
import type { Description } from '../widget.js';
import { Field, type ValueOptions } from './form-controls.js';

export interface TextFieldOptions extends ValueOptions<string> {
  /** In graphemes. Default 100. */
  maxLength?: number;
  /** Called for Enter. */
  onSubmit?: (value: string) => void;
}

/** One line of text. In a browser a real input element lies over it, which brings IME, paste and a phone's keyboard. */
export class TextField extends Field<string> {
  readonly maxLength: number;
  onSubmit: ((value: string) => void) | undefined;
  /** @internal */
  readonly [takesText]: TextEditor;

  /** The label shows while it is empty. */
  constructor(label: string, options: TextFieldOptions = {}) {
    options = placeOptions(options);
    super(label, options.value ?? '', options);
    this.maxLength = whole('maxLength', options.maxLength ?? 100, 1);
    this.onSubmit = options.onSubmit;
    this[takesText] = new TextEditor({
      read: () => this.value,
      write: (text) => this.change(text),
      submit: () => this.onSubmit?.(this.value),
      maxLength: this.maxLength,
    });
  }

  activate(): void {}

  describe(): Description {
    return { role: 'textbox', label: this.label };
  }

  protected render(g: Graphics): void {
    const { theme, value, height } = this;
    const { font, size } = theme;
    const edge = this.width / 2 - theme.padding * 0.75;
    const { selection, spelling } = this[takesText];
    const [start, end] = [selection.start, selection.end].map(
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
          start < end || spelling ? theme.accent : theme.focus,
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
