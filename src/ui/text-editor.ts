import { callable, graphemes, whole } from '../internal.js';
import { wrap } from '../index.js';

/** The key under which a widget that takes text keeps its `TextEditor`. */
export const takesText: unique symbol = Symbol('takesText');

/** The options of `TextEditor`. */
export interface TextEditorOptions {
  /** The widget's text as it is now. */
  read(): string;
  /** The player has changed the text. The widget may keep something else, such as only the digits. */
  write(text: string): void;
  /** Called for Enter. */
  submit?(): void;
  /** In graphemes. Default 100. */
  maxLength?: number;
  /** What a gamepad spells from. Default: capitals, digits and a space. */
  letters?: string;
}

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 ';
// So that a huge paste is cut short before it is divided into graphemes.
const MOST_UNITS_IN_A_GRAPHEME = 32;

/**
 * Edits one line of a widget's text, by keys, by gamepad, and in a browser through a real input element that lies over the
 * widget, which brings IME, paste and a phone's keyboard.
 */
export class TextEditor {
  /** What is selected, in UTF-16 units. The caret is at `end`, and `Infinity` is the end of the text. */
  selection: { readonly start: number; readonly end: number } = { start: Infinity, end: Infinity };
  /** A gamepad is spelling: up and down change the last letter, right adds one and left takes one away. */
  spelling = false;
  /** @internal What the input element last said that it holds. */
  typed: string | null = null;
  readonly #options: TextEditorOptions;
  readonly #maxLength: number;
  readonly #letters: string[];

  constructor(options: TextEditorOptions) {
    callable('read', options?.read);
    callable('write', options.write);
    this.#maxLength = whole('maxLength', options.maxLength ?? 100, 1);
    this.#letters = graphemes(options.letters ?? LETTERS);
    whole('The number of letters', this.#letters.length, 1);
    this.#options = options;
  }

  /** @internal */
  get text(): string {
    return this.#options.read();
  }

  /** @internal Only the input element gives a selection. */
  edit(text: string, selection?: { start: number; end: number }): void {
    const oneLine = text.slice(0, this.#maxLength * MOST_UNITS_IN_A_GRAPHEME).replace(/[\r\n\t]+/g, ' ');
    const fitting = graphemes(oneLine).slice(0, this.#maxLength).join('');
    this.selection = selection ?? { start: Infinity, end: Infinity };
    this.typed = selection ? text : null;
    if (fitting !== this.text) this.#options.write(fitting);
  }

  /** @internal */
  backspace(): void {
    this.edit(graphemes(this.text).slice(0, -1).join(''));
  }

  /** @internal */
  spell(direction: string): void {
    if (direction === 'left') return this.backspace();
    const parts = graphemes(this.text);
    const last = direction === 'right' ? undefined : parts.pop();
    const step = direction === 'up' ? 1 : -1;
    const letters = this.#letters;
    const index = last === undefined ? 0 : wrap(this.#indexOf(last) + step, 0, letters.length);
    this.edit(parts.join('') + letters[index]);
  }

  /** @internal */
  submit(): void {
    this.#options.submit?.();
  }

  #indexOf(letter: string): number {
    const exact = this.#letters.indexOf(letter);
    return exact >= 0 ? exact : this.#letters.indexOf(letter.toUpperCase());
  }
}
