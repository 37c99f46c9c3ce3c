import { placeOptions, RIGHT_TO_LEFT, whole } from '../../internal.js';
import { type Graphics, measureText } from '../../index.js';
import { takesText, TextEditor } from '../text-editor.js';
import { pixelGrid } from '../theme.js';
import { traitsOf } from '../traits.js';
import { type Description, drawBackground, drawPart, readingSideOf, textColorOf } from '../widget.js';
import type { Wording } from '../wording.js';
import { Field, type ValueOptions } from './form-controls.js';

/** The options of `TextField`. */
export interface TextFieldOptions extends ValueOptions<string> {
  /** In graphemes. Default 100. */
  maxLength?: number;
  /** Called for Enter. */
  onSubmit?: (value: string) => void;
}

/** One line of text. In a browser a real input element lies over it, which brings IME, paste and a phone's keyboard. */
export class TextField extends Field<string> {
  /** The longest text that it takes. */
  readonly maxLength: number;
  /** Called when the player presses Enter. */
  onSubmit: ((value: string) => void) | undefined;
  /** @internal */
  readonly [takesText]: TextEditor;

  /** The label shows while it is empty. */
  constructor(label: Wording, options: TextFieldOptions = {}) {
    options = placeOptions(options);
    super(label, options.value ?? '', options);
    this.maxLength = whole('maxLength', options.maxLength ?? 100, 1);
    this.onSubmit = options.onSubmit;
    this[traitsOf].parts = ['textField'];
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
    const { theme, value, width, height } = this;
    const { font, size } = theme;
    const edge = width / 2 - theme.padding * 0.75;
    const { selection, spelling } = this[takesText];
    const widthOf = (text: string): number => measureText(text, { font, size }).width;
    const [start, end] = [selection.start, selection.end].map((at) => widthOf(value.slice(0, at)));
    const side = readingSideOf(this);
    // Where the text begins, measured the way that the theme reads.
    const x = -edge - (this.focused ? Math.max(end - 2 * edge, 0) : 0);
    // Letters that run against the theme, such as a Latin name in an Arabic game, are counted from the far end.
    const isAgainst = side < 0 && value !== '' && !RIGHT_TO_LEFT.test(value);
    const placeOf = (reached: number): number => (isAgainst ? -x - widthOf(value) + reached : (x + reached) * side);
    const isSelecting = start < end || spelling;
    const mark = {
      x: Math.min(placeOf(start), placeOf(end)) - 1,
      y: -size * 0.6,
      width: end - start + 2,
      height: size * 1.2,
    };
    const style = { font, size, anchorX: (1 - side) / 2, color: value ? textColorOf(this) : theme.faintText };
    const drawValue = (): void => g.text(value || this.label, (x + (value ? 0 : 4)) * side, 0, style);
    if (!drawBackground(g, this)) {
      this.drawPlate(g, theme.panel);
      g.rect(-width / 2, -height / 2, width, height, { stroke: theme.control, lineWidth: 2, radius: theme.radius });
    }
    g.with({ clip: { x: -edge - 2, y: -height / 2, width: 2 * edge + 4, height } }, () => {
      if (this.focused && !drawPart(g, this, isSelecting ? 'selection' : 'caret', mark))
        g.rect(mark.x, mark.y, mark.width, mark.height, isSelecting ? theme.accent : theme.focus);
      if (theme[pixelGrid]) theme[pixelGrid].draw(g, drawValue);
      else drawValue();
    });
  }
}
