/**
 * A box of text that types itself, a page at a time. A press finishes the page, and the next press turns it. After the last
 * page come the choices, if there are any.
 */
import { atomsOf, pagesOf, positive, refuse, whole } from '../../internal.js';
import {
  type ActionInput,
  type Animation,
  type Graphics,
  type RichContent,
  type RichTextStyle,
  Screen,
  type TextContent,
  type Texture,
} from '../../index.js';
import { sideOf, themeOf } from '../theme.js';
import type { Placement } from '../layout.js';
import { Ui } from '../ui.js';
import { drawPart, type Widget } from '../widget.js';
import { Button } from '../widgets/button.js';
import { Column, Panel, Row } from '../widgets/containers.js';
import { Label } from '../widgets/displays.js';
import { drawArrow, squareAt } from '../widgets/marks.js';
import { Picture } from '../widgets/picture.js';
import { RichLabel } from '../widgets/rich-label.js';
import { read, type Wording } from '../wording.js';

/** A choice whose value is not its text. */
export interface Answer<T> {
  /** What it says. */
  label: Wording;
  /** What the dialogue pops with if it is chosen. */
  value: T;
  /** It shows, but cannot be chosen. */
  disabled?: boolean;
}

/** The options of `Dialogue`. */
export interface DialogueOptions<T, C = T, W extends Wording = string> extends Pick<RichTextStyle, 'buttons'> {
  /** The name of whoever speaks. */
  speaker?: W;
  /** A picture beside the words. */
  portrait?: Texture | Animation;
  /** Offered once the text is all there. Each is a string, or has a `label` and a `value`. */
  choices?: readonly C[];
  /** The most lines on a page. Default: pages end only at `[page]`. */
  lines?: number;
  /** Graphemes a second. Default 45. */
  speed?: number;
  /** Default `'bottom'`. */
  anchor?: Placement['anchor'];
}

const PORTRAIT = { size: 96, gap: 16 };

/** Whether a `Label` can show it. */
function isPlain(content: RichContent): content is TextContent {
  const isPlainSpan = (span: unknown): boolean =>
    typeof span !== 'object' || Object.keys(span!).every((key) => key === 'text' || key === 'color');
  return !Array.isArray(content) || content.every(isPlainSpan);
}

class DialoguePanel extends Panel {
  /** Shows that a press will turn the page. */
  hasMore = false;

  protected render(g: Graphics): void {
    const { width, height, theme } = this;
    super.render(g);
    if (!this.hasMore) return;
    g.with({ x: (width / 2 - theme.padding) * sideOf(theme), y: height / 2 - theme.padding * 0.75 }, () => {
      if (!drawPart(g, this, 'more', squareAt(0, 6))) drawArrow(g, this, 0, 6, 0);
    });
  }
}

/** A box of text that types itself. A press finishes it and another closes it, or it pops with the choice that is made. */
export class Dialogue<const T = string> extends Screen<T> {
  overlay = true;
  /** Holds its widgets. */
  readonly ui: Ui = this.use(new Ui());
  readonly #options: DialogueOptions<T, T | Answer<T>, Wording>;
  readonly #text: Wording<RichContent>;
  readonly #answers = new Column([], { visible: false });
  #line!: Label | RichLabel;
  #panel!: DialoguePanel;
  #pages: readonly RichContent[] = [];
  #page = 0;
  /** The pauses that are still to come on this page, and the seconds left of the one that it is in. */
  #pauses: { at: number; seconds: number }[] = [];
  #pauseLeft = 0;
  /** Its text as one string, to tell when a function gives another. */
  #said = '';

  constructor(text: Wording<RichContent>, options: DialogueOptions<T, Answer<T> | T, Wording> = {}) {
    super();
    positive('speed', options.speed ?? 45);
    whole('lines', options.lines ?? 1, 1);
    const stray = options.choices?.find((choice) => typeof choice !== 'string' && !(choice as Answer<T> | null)?.label);
    if (stray !== undefined) refuse('A choice', 'a string, or an object with a label and a value', stray);
    this.#options = options;
    this.#text = text;
    // Attached after the Ui, so that it hears a press on the panel too.
    this.use({ pointerPress: () => this.#goOn() });
  }

  start(): void {
    const { speaker, portrait, buttons, choices = [], anchor = 'bottom' } = this.#options;
    const text = this.#text;
    // On an upright phone the lines are shorter, or the letters would be tiny.
    const fullWidth = this.game.width > this.game.height ? 620 : 420;
    const width = portrait ? fullWidth - PORTRAIT.size - PORTRAIT.gap : fullWidth;
    const isSimple = typeof text !== 'function' && isPlain(text) && this.#options.lines === undefined;
    const look = { width, height: 50, align: 'left' } as const;
    this.#line = isSimple ? new Label(text, look) : new RichLabel('', { ...look, buttons });
    const name = speaker ? [new Label(speaker, { width, align: 'left', color: themeOf(this.game).focus })] : [];
    let body: Widget[] = [...name, this.#line];
    if (portrait) {
      const face = new Picture(portrait, { width: PORTRAIT.size, height: PORTRAIT.size, part: 'portrait' });
      body = [new Row([face, new Column(body, { gap: 6 })], { gap: PORTRAIT.gap, align: 'start' })];
    }
    for (const choice of choices) {
      const { label, value, disabled } =
        typeof choice === 'object' ? (choice as Answer<T>) : { label: choice as string, value: choice };
      this.#answers.add(new Button(label, { width: fullWidth, height: 36, disabled, onPress: () => this.pop(value) }));
    }
    this.#panel = this.ui.add(new DialoguePanel([...body, this.#answers], { gap: 6, part: 'dialogue' }), { anchor });
    this.#divide();
    this.#turnTo(0);
  }

  update(dt: number): void {
    if (this.#said !== this.#wholeText()) this.#reword();
    this.#type(dt);
    const { content } = this.#line;
    const isTyped = content.reveal >= content.length;
    this.#panel.hasMore = isTyped && !this.#isOnLastPage;
    this.#answers.visible = isTyped && this.#isOnLastPage && this.#answers.children.length > 0;
  }

  actionPress(e: ActionInput): void {
    if (e.action === 'confirm') this.#goOn();
  }

  get #isOnLastPage(): boolean {
    return this.#page >= this.#pages.length - 1;
  }

  #wholeText(): string {
    if (typeof this.#text !== 'function') return '';
    const content = this.#text();
    return typeof content === 'string'
      ? content
      : content.map((span) => (typeof span === 'string' ? span : (span as { text?: string }).text)).join('');
  }

  #divide(): void {
    const { theme, width } = this.#line;
    const content = read(this.#text, theme);
    const style = { font: theme.font, size: theme.size, wrap: width, maxLines: this.#options.lines };
    this.#pages = this.#line instanceof Label ? [content] : pagesOf(content, style);
    this.#said = this.#wholeText();
  }

  /** The typing goes on from where it is, so that a text that keeps changing still comes to its end. */
  #reword(): void {
    const { content } = this.#line;
    const isTyped = content.reveal >= content.length;
    this.#divide();
    (this.#line as RichLabel).text = this.#pages[Math.min(this.#page, this.#pages.length - 1)];
    if (isTyped) content.reveal = Infinity;
  }

  #turnTo(page: number): void {
    const line = this.#line;
    const content = this.#pages[page];
    this.#page = page;
    this.#pauses = atomsOf(content).flatMap(({ pause }, at) => (pause > 0 ? { at, seconds: pause } : []));
    this.#pauseLeft = 0;
    if (line instanceof RichLabel) line.text = content;
    line.content.reveal = 0;
    this.ui.update();
    const { speaker } = this.#options;
    const name = speaker ? `${read(speaker, line.theme)}: ` : '';
    this.after(0, () => this.ui.announce(name + line.text));
  }

  #type(dt: number): void {
    const { content } = this.#line;
    const typingTime = Math.max(dt - this.#pauseLeft, 0);
    this.#pauseLeft = Math.max(this.#pauseLeft - dt, 0);
    content.reveal += (this.#options.speed ?? 45) * typingTime;
    const [pause] = this.#pauses;
    if (!pause || content.reveal < pause.at) return;
    content.reveal = pause.at;
    this.#pauseLeft += pause.seconds;
    this.#pauses.shift();
  }

  #goOn(): void {
    const { content } = this.#line;
    this.#pauses = [];
    if (content.reveal < content.length) content.reveal = content.length;
    else if (!this.#isOnLastPage) this.#turnTo(this.#page + 1);
    else if (this.#answers.children.every((answer) => (answer as Button).disabled)) this.pop();
  }
}
