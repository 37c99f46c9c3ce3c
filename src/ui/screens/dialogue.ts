import { positive } from '../../internal.js';
import { type ActionInput, Screen, type TextContent } from '../../index.js';
import { themeOf } from '../theme.js';
import type { Placement } from '../layout.js';
import { Ui } from '../ui.js';
import { Button } from '../widgets/button.js';
import { Column, Panel } from '../widgets/containers.js';
import { Label } from '../widgets/displays.js';

export interface DialogueOptions<T extends string> {
  speaker?: string;
  /** Offered once the text is all there. */
  choices?: readonly T[];
  /** Graphemes a second. Default 45. */
  speed?: number;
  /** Default `'bottom'`. */
  anchor?: Placement['anchor'];
}

/** A box of text that types itself. A press finishes it and another closes it, or it pops with the choice that is made. */
export class Dialogue<const T extends string = string> extends Screen<T> {
  overlay = true;
  readonly ui: Ui = this.use(new Ui());
  readonly #options: DialogueOptions<T>;
  readonly #text: TextContent;
  #line!: Label;
  readonly #answers = new Column([], { visible: false });

  constructor(text: TextContent, options: DialogueOptions<T> = {}) {
    super();
    positive('speed', options.speed ?? 45);
    this.#options = options;
    this.#text = text;
    // Attached after the Ui, so that it hears a press on the panel too.
    this.use({ pointerPress: () => this.#goOn() });
  }

  start(): void {
    const { speaker, choices = [], anchor = 'bottom' } = this.#options;
    // On an upright phone the lines are shorter, or the letters would be tiny.
    const width = this.game.width > this.game.height ? 620 : 420;
    this.#line = new Label(this.#text, { width, height: 50, align: 'left' });
    this.#line.content.reveal = 0;
    const name = speaker ? [new Label(speaker, { width, align: 'left', color: themeOf(this.game).focus })] : [];
    for (const choice of choices)
      this.#answers.add(new Button(choice, { width, height: 36, onPress: () => this.pop(choice) }));
    this.ui.add(new Panel([...name, this.#line, this.#answers], { gap: 6 }), { anchor });
    this.after(0, () => this.ui.announce(speaker ? `${speaker}: ${this.#line.text}` : this.#line.text));
  }

  update(dt: number): void {
    const { content } = this.#line;
    content.reveal += (this.#options.speed ?? 45) * dt;
    this.#answers.visible = content.reveal >= content.length && this.#answers.children.length > 0;
  }

  actionPress(e: ActionInput): void {
    if (e.action === 'confirm') this.#goOn();
  }

  #goOn(): void {
    const { content } = this.#line;
    if (content.reveal < content.length) content.reveal = content.length;
    else if (!this.#options.choices?.length) this.pop();
  }
}
