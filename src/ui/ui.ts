import { oneOf, type RawInput, runtimeOf } from '../internal.js';
import {
  type ActionInput,
  clamp,
  type Handle,
  type KeyInput,
  type Point,
  type PointerInput,
  type Screen,
  type System,
  type TextInput,
  type WheelInput,
} from '../index.js';
import { DIRECTIONS, flatten, isFocusable, isSolid, listsAround, neighbour, widgetAt } from './focus.js';
import { Mirror } from './mirror.js';
import { type Theme, themeOf } from './theme.js';
import { Widget } from './widget.js';
import { TextField } from './widgets/text-field.js';

const ANCHORS = [
  'topLeft',
  'top',
  'topRight',
  'left',
  'center',
  'right',
  'bottomLeft',
  'bottom',
  'bottomRight',
] as const;

export interface Placement {
  /** Where in the view's safe area it stays. Default `'center'`, unless the widget has an `x` or a `y`. */
  anchor?: (typeof ANCHORS)[number];
  /** From the edges, in view pixels. One number serves both axes. Default 16, or less in a small view. */
  margin?: number | Point;
}

export interface UiOptions {
  /** Overrides of the game's theme for this buffer. */
  theme?: Partial<Theme>;
  /** Whether keys and gamepads work the widgets. Turn it off for a HUD over a running game. Default true. */
  focus?: boolean;
}

const REPEAT = { delay: 0.4, interval: 0.08 };
/** In view pixels. A press that moves this far up or down in a list scrolls it. */
const SCROLL_SLOP = 8;

/** Lays out a screen's widgets and works them by mouse, touch, keyboard and gamepad: `ui = this.use(new Ui())`. */
export class Ui implements System<Screen> {
  readonly #options: UiOptions;
  readonly #roots = new Map<Widget, Placement>();
  #screen!: Screen;
  #widgets: Widget[] = [];
  #focused: Widget | null = null;
  #press: { id: number; widget: Widget; x: number; y: number; mode: 'undecided' | 'drag' | 'scroll' } | null = null;
  #repeat: Handle | undefined;
  #messages: Handle | undefined;
  #mirror: Mirror | null = null;
  #active = false;

  constructor(options: UiOptions = {}) {
    this.#options = options;
  }

  /** The widget with the focus. The first one takes it, and it is still there when an overlay closes. */
  get focused(): Widget | null {
    return this.#focused;
  }

  set focused(widget: Widget | null) {
    if (this.#focused instanceof TextField && widget !== this.#focused) this.#focused.spelling = false;
    this.#focused = widget;
    if (widget && this.#screen?.started) for (const list of listsAround(widget)) list.reveal(widget);
    this.update();
  }

  /** Puts a widget on the HUD layer and keeps it in its place as the view changes. Returns the widget. */
  add<W extends Widget>(widget: W, placement: Placement = {}): W {
    if (!this.#screen) throw new Error('Attach the Ui to a screen first: this.use(new Ui()).');
    oneOf('anchor', placement.anchor ?? 'center', ANCHORS);
    const placed = !this.#roots.has(widget) && (widget.x !== 0 || widget.y !== 0);
    this.#roots.set(this.#screen.layers.hud.add(widget), {
      ...placement,
      anchor: placement.anchor ?? (placed ? undefined : 'center'),
    });
    this.update();
    return widget;
  }

  /** Has a screen reader say something. */
  announce(text: string): void {
    this.#mirror?.announce(text);
  }

  attach(screen: Screen): void {
    this.#screen = screen;
  }

  start(): void {
    const { game } = this.#screen;
    const { inbox, events } = runtimeOf(game);
    const to = `ui ${game.stack.buffers.indexOf(this.#screen)}`;
    if (game.window.element)
      this.#mirror = new Mirror(game, game.window.element, (index, data) =>
        inbox.add({ type: 'message', to, data: { ...data, index } }),
      );
    this.#messages = this.#screen.listen(
      events,
      'input',
      (raw) => raw.type === 'message' && raw.to === to && this.#hear(raw),
    );
    this.resume();
  }

  pause(): void {
    this.#active = false;
    this.#press = null;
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
  }

  update(): void {
    if (!this.#screen?.started) return;
    const { safeArea, width, height } = this.#screen.game;
    const theme = this.#theme;
    const scale = theme.scale ?? clamp(Math.min(width, height) / 500, 0.3, 2);
    for (const [root, { anchor, margin = Math.min(16, 16 * scale) }] of this.#roots) {
      if (root.removed) this.#roots.delete(root);
      const room = typeof margin === 'number' ? safeArea.inflate(-margin) : safeArea.inflate(-margin.x, -margin.y);
      Object.assign(root, { theme }).layOut();
      const fit = (root.scale = Math.min(scale, room.width / root.width || scale, room.height / root.height || scale));
      if (!anchor) continue;
      const index = ANCHORS.indexOf(anchor);
      root.teleport(
        room.center.x + (((index % 3) - 1) * (room.width - root.width * fit)) / 2,
        room.center.y + ((Math.floor(index / 3) - 1) * (room.height - root.height * fit)) / 2,
      );
    }
    this.#widgets = [...this.#roots.keys()].filter((root) => root.visible).flatMap(flatten);
    const focusable = this.#widgets.filter(isFocusable);
    if (!focusable.includes(this.#focused!))
      this.#focused = this.#options.focus === false ? null : (focusable[0] ?? null);
    for (const widget of this.#widgets) {
      widget.focused = this.#active && widget === this.#focused;
      widget.pressed = widget === this.#press?.widget && this.#press.mode !== 'scroll';
    }
  }

  resize(): void {
    this.update();
  }

  afterDraw(): void {
    this.#mirror?.sync(this.#widgets, this.#focused, this.#active);
  }

  keyPress(e: KeyInput): void {
    const field = this.#focused;
    const focusable = this.#widgets.filter(isFocusable);
    if (!field) return;
    if (e.code === 'Tab')
      this.#moveTo(focusable.at((focusable.indexOf(field) + (e.shift ? -1 : 1)) % focusable.length));
    else if (!(field instanceof TextField) || /^(Escape|Arrow(Up|Down))$/.test(e.code)) return;
    else if (e.code === 'Backspace') field.backspace();
    else if (e.code.endsWith('Enter')) field.onSubmit?.(field.value);
    e.consume();
  }

  textInput(e: TextInput): void {
    if (!(this.#focused instanceof TextField)) return;
    this.#focused.edit(this.#focused.value + e.text);
    e.consume();
  }

  actionPress(e: ActionInput): void {
    const { action } = e;
    const widget = this.#focused;
    if (!widget) return;
    if (widget instanceof TextField && (action === 'confirm' || (action === 'cancel' && widget.spelling))) {
      widget.spelling = !widget.spelling;
      if (!widget.spelling && action === 'confirm') widget.onSubmit?.(widget.value);
    } else if (action === 'confirm') this.#activate(widget);
    else if (Object.hasOwn(DIRECTIONS, action)) {
      const { agenda, input } = this.#screen;
      this.#repeat?.cancel();
      this.#repeat = agenda.every(
        REPEAT.interval,
        () => (input.held(action) ? this.#steer(action) : this.#repeat?.cancel()),
        { delay: REPEAT.delay },
      );
      this.#steer(action);
    } else return;
    e.consume();
  }

  pointerPress(e: PointerInput): void {
    const widget = widgetAt(this.#widgets, e);
    if (!widget || !isSolid(widget)) return;
    e.consume();
    if (e.button !== 'MouseLeft' || this.#press) return;
    this.#press = { id: e.id, widget, x: e.x, y: e.y, mode: 'undecided' };
    if (isFocusable(widget) && (this.#options.focus !== false || widget instanceof TextField)) this.#focused = widget;
  }

  pointerMove(e: PointerInput): void {
    const press = this.#press;
    if (press?.id !== e.id) {
      const widget = widgetAt(this.#widgets, e);
      // The mouse takes the focus along, except from a field that is being typed in.
      if (
        !press &&
        widget &&
        isFocusable(widget) &&
        this.#focused &&
        !(this.#focused instanceof TextField || widget instanceof TextField)
      )
        this.#focused = widget;
      return;
    }
    const [list] = listsAround(press.widget);
    if (press.mode === 'undecided' && list && Math.abs(e.y - press.y) > SCROLL_SLOP) press.mode = 'scroll';
    else if (press.mode === 'undecided' && press.widget.drag && Math.abs(e.x - press.x) > 2) press.mode = 'drag';
    if (press.mode === 'scroll') list.scroll -= (e.dy * list.height) / list.bounds.height;
    if (press.mode === 'drag' && !press.widget.disabled) press.widget.drag!(press.widget.toLocal(e));
    e.consume();
  }

  pointerRelease(e: PointerInput): void {
    const press = this.#press;
    if (press?.id !== e.id || e.down) return;
    this.#press = null;
    if (press.mode === 'undecided' && e.clicks > 0 && widgetAt(this.#widgets, e) === press.widget)
      this.#activate(press.widget, e);
    e.consume();
  }

  wheel(e: WheelInput): void {
    const [list] = listsAround(widgetAt(this.#widgets, e) ?? null);
    if (!list) return;
    list.scroll += e.dy;
    e.consume();
  }

  get #theme(): Theme {
    const theme = { ...themeOf(this.#screen.game), ...this.#options.theme };
    // A tween that overshoots can take these below 0 for a moment.
    for (const key of ['size', 'controlWidth', 'controlHeight'] as const) theme[key] = Math.max(theme[key], 0.01);
    return theme;
  }

  #activate(widget: Widget, at?: PointerInput): void {
    if (!isFocusable(widget)) return;
    this.#theme.onFeedback?.('activate');
    widget.activate!(at && widget.toLocal(at));
  }

  #moveTo(widget: Widget | undefined): void {
    if (!widget || widget === this.#focused) return;
    this.focused = widget;
    this.#theme.onFeedback?.('focus');
  }

  #steer(action: string): void {
    const widget = this.#focused;
    const direction = DIRECTIONS[action]!;
    if (widget instanceof TextField && widget.spelling) widget.spell(action);
    else if (widget?.adjust && direction.x) widget.adjust(direction.x as 1);
    else if (widget) this.#moveTo(neighbour(widget, this.#widgets.filter(isFocusable), direction));
  }

  #hear({ data }: RawInput & { type: 'message' }): void {
    const widget = this.#widgets[Number(data.index)];
    if (!(widget instanceof Widget) || !isFocusable(widget)) return;
    if (data.what !== 'edit') this.focused = widget;
    if (data.what === 'activate') this.#activate(widget);
    if (data.what === 'edit' && widget instanceof TextField)
      widget.edit(String(data.text), Number(data.start), Number(data.end));
  }
}
