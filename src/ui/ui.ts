import { machinery, perGame, pointingOf, type RawInput, simulationOf } from '../internal.js';
import type {
  ActionInput,
  Control,
  ControllerButtonInput,
  Handle,
  KeyInput,
  Point,
  PointerInput,
  Screen,
  System,
  TextInput,
  WheelInput,
} from '../index.js';
import { DIRECTIONS, Focus } from './focus.js';
import { Layout, type Placement } from './layout.js';
import { Mirror } from './mirror.js';
import { PointerWork } from './pointer-work.js';
import { takesText, type TextEditor } from './text-editor.js';
import { type Theme, themeOf } from './theme.js';
import { traitsOf, type UiWorkings, workingsOf } from './traits.js';
import type { Widget } from './widget.js';
import { flatten, isFocusable, isShown, lineageOf, listsAround } from './widget-tree.js';

/** The options of `Ui`. */
export interface UiOptions {
  /** Overrides of the game's theme for this buffer. */
  theme?: Partial<Theme>;
  /** Whether keys and gamepads work the widgets. Turn it off for a HUD over a running game. Default true. */
  focus?: boolean;
}

const REPEAT = { delay: 0.4, interval: 0.08 };

/** The screen that each address of messages belongs to. */
const addressesOf = /* @__PURE__ */ perGame(() => new Map<string, Screen>());

/** Where its mirror's messages go: its place in the stack, unless a screen that has since moved has that address. */
function addressOf(screen: Screen): string {
  const taken = addressesOf(screen.game);
  for (let place = screen.game.stack.buffers.indexOf(screen); ; place++) {
    const address = `ui ${place}`;
    if ((taken.get(address) ?? screen) !== screen) continue;
    taken.set(address, screen);
    return address;
  }
}

/** Lays out a screen's widgets and works them by mouse, touch, keyboard and gamepad: `ui = this.use(new Ui())`. */
export class Ui implements System<Screen> {
  /** @internal */
  static readonly [machinery] = true;
  /** @internal */
  [workingsOf]: UiWorkings | undefined;
  readonly #options: UiOptions;
  readonly #layout = new Layout();
  readonly #focus: Focus;
  #screen!: Screen;
  #pointer!: PointerWork;
  #repeat: Handle | undefined;
  #messages: Handle | undefined;
  #translations: Handle | undefined;
  #address = '';
  #mirror: Mirror | null = null;
  /** The last key, if a widget that takes text had the focus when it went down. */
  #typingKey: string | null = null;
  /** False while its screen is covered. */
  #active = false;

  constructor(options: UiOptions = {}) {
    this.#options = options;
    this.#focus = new Focus(options.focus !== false);
  }

  /** The widget with the focus. The first one takes it, and it is still there when an overlay closes. */
  get focused(): Widget | null {
    return this.#focus.current;
  }

  set focused(widget: Widget | null) {
    this.#focus.current = widget;
    this.#revealFocus();
    this.update();
  }

  /** Puts a widget on the HUD layer and keeps it in its place as the view changes. Returns the widget. */
  add<W extends Widget>(widget: W, placement: Placement = {}): W {
    if (!this.#screen) throw new Error('Attach the Ui to a screen first: this.use(new Ui()).');
    this.#layout.add(widget, placement);
    this.#screen.layers.hud.add(widget);
    this.update();
    return widget;
  }

  /** Has a screen reader say something. */
  announce(text: string): void {
    this.#mirror?.announce(text);
  }

  attach(screen: Screen): void {
    this.#screen = screen;
    this.#pointer = new PointerWork(screen, this.#focus, (widget, at) => this.#activate(widget, at));
    const moveFocus = (direction: Point): void => this.#moveTo(this.#focus.inDirection(direction));
    this[workingsOf] = { ui: this, screen, focus: this.#focus, pointer: this.#pointer, moveFocus };
  }

  start(): void {
    const { game } = this.#screen;
    const { inbox, events } = simulationOf(game);
    const to = addressOf(this.#screen);
    this.#address = to;
    this.#translations = events.on('translated', () => this.update());
    if (game.window.element) {
      this.#mirror = new Mirror(this.#screen, game.window.element, (index, data) =>
        inbox.add({ type: 'message', to, data: { ...data, index } }),
      );
    }
    this.#messages = this.#screen.listen(events, 'input', (raw) => {
      if (raw.type === 'message' && raw.to === to) this.#hear(raw);
      if (raw.type === 'pointerPress') this.#pointer.leaveField(raw);
    });
    this.resume();
  }

  pause(): void {
    this.#active = false;
    this.#pointer.cancel();
    this.#repeat?.cancel();
    this.#messages?.pause();
    this.update();
    this.afterDraw();
  }

  resume(): void {
    this.#active = true;
    this.#messages?.resume();
    this.update();
  }

  stop(): void {
    this.#mirror?.remove();
    this.#translations?.cancel();
    if (this.#address) addressesOf(this.#screen.game).delete(this.#address);
  }

  update(): void {
    if (!this.#screen?.started) return;
    this.#layout.update(this.#screen.game, this.#theme);
    this.#refreshFocus();
  }

  resize(): void {
    this.update();
  }

  afterDraw(): void {
    this.#mirror?.sync(this.#focus.widgets, this.#focus.current, this.#active);
  }

  keyPress(e: KeyInput): void {
    const widget = this.#refreshFocus();
    this.#typingKey = widget?.[takesText] ? e.code : null;
    if (!widget) return;
    if (e.code === 'Tab') {
      this.#moveTo(this.#focus.inOrder(e.shift ? -1 : 1));
      e.consume();
    } else if (widget[takesText]) this.#typeKey(widget[takesText], e);
    else if (this.#offerControl(widget, e.code)) e.consume();
  }

  /** @internal */
  controllerPress(e: ControllerButtonInput): void {
    const widget = this.#refreshFocus();
    if (widget && this.#offerControl(widget, e.button)) e.consume();
  }

  textInput(e: TextInput): void {
    const editor = this.#refreshFocus()?.[takesText];
    if (!editor) return;
    // The key that gave a field the focus is spent.
    const { code } = e as { code?: string };
    if (code === undefined || code === this.#typingKey) editor.edit(editor.text + e.text);
    e.consume();
  }

  actionPress(e: ActionInput): void {
    const { action } = e;
    const widget = this.#refreshFocus();
    if (!widget) return;
    const editor = widget[takesText];
    if (editor && this.#usesAction(editor, action)) this.#spellOrLeave(editor, action);
    else if (action === 'confirm') this.#activate(widget);
    else if (Object.hasOwn(DIRECTIONS, action)) this.#holdDirection(action);
    else return;
    e.consume();
  }

  pointerPress(e: PointerInput): void {
    this.#pointer.press(e);
  }

  pointerMove(e: PointerInput): void {
    this.#pointer.move(e);
  }

  pointerRelease(e: PointerInput): void {
    this.#pointer.release(e);
  }

  wheel(e: WheelInput): void {
    this.#pointer.wheel(e);
  }

  get #theme(): Theme {
    const theme = { ...themeOf(this.#screen.game), ...this.#options.theme };
    // A tween that overshoots can take these below 0 for a moment.
    for (const key of ['size', 'controlWidth', 'controlHeight'] as const) theme[key] = Math.max(theme[key], 0.01);
    return theme;
  }

  /** Returns the widget with the focus. Keys ask too, since the game may have hidden or disabled it since the last tick. */
  #refreshFocus(): Widget | null {
    const focus = this.#focus;
    const before = focus.current;
    for (const widget of focus.widgets) {
      widget.focused = false;
      widget.pressed = false;
      widget[traitsOf].hovered = false;
    }
    const roots = this.#screen.layers.hud.visible ? [...this.#layout.roots].filter(isShown) : [];
    focus.refresh(roots.flatMap(flatten));
    for (const widget of focus.widgets) this.#welcome(widget);
    if (before && focus.current !== before) this.#revealFocus();
    if (focus.current) focus.current.focused = this.#active;
    for (const widget of this.#pointer.pressed) widget.pressed = true;
    return focus.current;
  }

  #welcome(widget: Widget): void {
    const traits = widget[traitsOf];
    const workings = this[workingsOf]!;
    traits.hovered = widget === pointingOf(this.#screen).hovered;
    if (traits.workings === workings) return;
    traits.workings = workings;
    traits.onJoin?.(workings);
  }

  /** Keys such as Page Down go to the widgets around the focus, the innermost first, and then to the others. */
  #offerControl(focused: Widget, control: Control): boolean {
    const around = lineageOf(focused);
    const others = this.#focus.only ? [] : this.#focus.widgets.filter((widget) => !around.includes(widget));
    return [...around, ...others].some((widget) => widget[traitsOf].hearControl?.(control, around.includes(widget)));
  }

  #revealFocus(): void {
    const widget = this.#focus.current;
    if (!widget || !this.#screen?.started) return;
    for (const list of listsAround(widget)) list.reveal(widget);
  }

  #activate(widget: Widget, at?: Point): void {
    if (!this.#focus.allows(widget)) return;
    this.#theme.onFeedback?.('activate');
    if (!widget[traitsOf].intercept?.(at)) widget.activate?.(at);
  }

  #moveTo(widget: Widget | undefined): void {
    if (!widget || widget === this.#focus.current) return;
    this.focused = widget;
    this.#theme.onFeedback?.('focus');
  }

  #holdDirection(action: string): void {
    const { agenda, input } = this.#screen;
    const again = (): void => (input.held(action) ? this.#steer(action) : this.#repeat?.cancel());
    this.#repeat?.cancel();
    this.#repeat = agenda.every(REPEAT.interval, again, { delay: REPEAT.delay });
    this.#steer(action);
  }

  #steer(action: string): void {
    const widget = this.#focus.current;
    const direction = DIRECTIONS[action]!;
    if (!widget) return;
    if (widget[takesText]?.spelling) widget[takesText].spell(action);
    else if (!widget.adjust || direction.x === 0 || this.#focus.only) this.#moveTo(this.#focus.inDirection(direction));
    else if (isFocusable(widget)) widget.adjust(direction.x as 1 | -1);
  }

  /** A field keeps every key from the game, but for those that leave it. */
  #typeKey(editor: TextEditor, e: KeyInput): void {
    const staysInMenu = e.code === 'Escape' && this.#focus.automatic;
    if (staysInMenu || e.code === 'ArrowUp' || e.code === 'ArrowDown') return;
    if (e.code === 'Escape') this.#giveKeysBack();
    else if (e.code === 'Backspace') editor.backspace();
    else if (e.code.endsWith('Enter')) this.#submit(editor);
    e.consume();
  }

  #usesAction(editor: TextEditor, action: string): boolean {
    return action === 'confirm' || (action === 'cancel' && (editor.spelling || !this.#focus.automatic));
  }

  /** On a gamepad, `confirm` begins spelling and then submits, and `cancel` leaves off. */
  #spellOrLeave(editor: TextEditor, action: string): void {
    editor.spelling = action === 'confirm' && !editor.spelling;
    if (action === 'cancel') this.#giveKeysBack();
    else if (!editor.spelling) this.#submit(editor);
  }

  #submit(editor: TextEditor): void {
    // First, so that `onSubmit` can take the focus again.
    this.#giveKeysBack();
    editor.submit();
  }

  #giveKeysBack(): void {
    if (!this.#focus.automatic) this.#focus.current = null;
  }

  /** News from the mirror: a screen reader or a real input element has done something to a widget. */
  #hear({ data }: RawInput & { type: 'message' }): void {
    const widget = this.#focus.widgets[Number(data.index)] as Widget | undefined;
    if (!widget || !isFocusable(widget)) return;
    if (data.what === 'edit') {
      widget[takesText]?.edit(String(data.text), { start: Number(data.start), end: Number(data.end) });
    } else if (data.what === 'blur') {
      if (widget === this.#focus.current) this.#giveKeysBack();
    } else {
      if (this.#focus.accepts(widget)) this.focused = widget;
      if (data.what === 'activate') this.#activate(widget);
    }
  }
}
