/**
 * Works widgets by mouse and touch.
 *
 * Each pointer's press is `undecided` until the pointer moves, and then becomes a `scroll` of the list around
 * the widget or a `drag` of the widget. One that is still undecided when it is released on its widget activates it.
 */
import { pointingOf, tickLengthOf } from '../internal.js';
import type { Point, PointerInput, Screen, WheelInput } from '../index.js';
import type { Focus } from './focus.js';
import { takesText } from './text-editor.js';
import { centerOf, type Widget } from './widget.js';
import { isUsable, listsAround, widgetAt } from './widget-tree.js';
import { glide } from './widgets/scroll-list.js';

// In view pixels: how far a press moves up or down before it scrolls, and sideways before it drags.
const SCROLL_SLOP = 8;
const DRAG_SLOP = 2;
/** A flick's speed is that of its last moments. */
const FLICK_SECONDS = 0.1;

interface WidgetPress {
  readonly widget: Widget;
  readonly start: Point;
  mode: 'undecided' | 'drag' | 'scroll';
  /** How far it has scrolled its list in each of its latest moves, and at which of the game's seconds. */
  trail: { time: number; by: number }[];
}

/** A point of the view, measured from a widget's centre as its drawing is. */
function pointIn(widget: Widget, point: Point): Point {
  return widget.toLocal(point).sub(centerOf(widget));
}

export class PointerWork {
  readonly #screen: Screen;
  readonly #focus: Focus;
  readonly #activate: (widget: Widget, at: Point) => void;
  /** By pointer. */
  readonly #presses = new Map<number, WidgetPress>();

  constructor(screen: Screen, focus: Focus, activate: (widget: Widget, at: Point) => void) {
    this.#screen = screen;
    this.#focus = focus;
    this.#activate = activate;
  }

  /** The widgets that look pressed. */
  get pressed(): Widget[] {
    const presses = [...this.#presses.values()];
    return presses.filter(({ mode, widget }) => mode !== 'scroll' && isUsable(widget)).map(({ widget }) => widget);
  }

  /** The widgets that a pointer is down on, even one that is scrolling. */
  get held(): Widget[] {
    return [...this.#presses.values()].map(({ widget }) => widget);
  }

  /** Presses on these widgets may still scroll or go on dragging, but activate nothing. */
  spoilClicks(widgets: readonly Widget[]): void {
    for (const press of this.#presses.values()) {
      if (press.mode === 'undecided' && widgets.includes(press.widget)) press.mode = 'scroll';
    }
  }

  /** Forgets one pointer's press, or all. Their releases then activate nothing. */
  cancel(id?: number): void {
    if (id === undefined) this.#presses.clear();
    else this.#presses.delete(id);
  }

  /** A press anywhere else ends the typing in a HUD, whoever hears that press. */
  leaveField(point: Point): void {
    const focus = this.#focus;
    if (!focus.automatic && focus.editor && this.#widgetAt(point) !== focus.current) focus.current = null;
  }

  press(e: PointerInput): void {
    const focus = this.#focus;
    const widget = this.#widgetAt(e);
    if (!widget) return;
    // The press goes no further than the widget, but the widget is an entity, and may have pointer hooks.
    if (isUsable(widget)) pointingOf(this.#screen).handle('pointerPress', e);
    e.consume();
    if (e.button !== 'MouseLeft') return;
    // A press on a list that is gliding only catches it.
    const hasCaught = listsAround(widget).filter((list) => list[glide](0)).length > 0;
    this.#presses.set(e.id, { widget, start: { x: e.x, y: e.y }, mode: hasCaught ? 'scroll' : 'undecided', trail: [] });
    if (hasCaught) pointingOf(this.#screen).cutShort(e.id);
    else if (focus.accepts(widget)) focus.current = widget;
  }

  move(e: PointerInput): void {
    const press = this.#presses.get(e.id);
    if (this.#presses.size === 0) this.#hover(e);
    if (!press) return;
    const { widget } = press;
    const list = listsAround(widget).find(isUsable);
    if (press.mode === 'undecided') {
      if (list && Math.abs(e.y - press.start.y) > SCROLL_SLOP) press.mode = 'scroll';
      else if (widget.drag && Math.abs(e.x - press.start.x) > DRAG_SLOP) press.mode = 'drag';
      else if (widget.drag && !list && Math.abs(e.y - press.start.y) > SCROLL_SLOP) press.mode = 'drag';
      if (press.mode === 'scroll') pointingOf(this.#screen).cutShort(e.id);
    }
    if (press.mode === 'scroll' && list) {
      const by = -(e.dy * list.height) / list.bounds.height;
      list.scroll += by;
      press.trail = [...this.#recent(press), { time: this.#time, by }];
    }
    if (press.mode === 'drag' && isUsable(widget)) widget.drag!(pointIn(widget, e));
    e.consume();
  }

  release(e: PointerInput): void {
    const press = this.#presses.get(e.id);
    if (!press || e.button !== 'MouseLeft') return;
    this.#presses.delete(e.id);
    const isClick = press.mode === 'undecided' && e.clicks > 0 && this.#widgetAt(e) === press.widget;
    if (isClick) this.#activate(press.widget, pointIn(press.widget, e));
    else if (press.mode === 'scroll' && e.clicks > 0) this.#flick(press);
    e.consume();
  }

  wheel(e: WheelInput): void {
    const lists = listsAround(this.#widgetAt(e));
    const list = lists.find(isUsable);
    if (list) list.scroll += e.dy;
    if (lists.length > 0) e.consume();
  }

  get #time(): number {
    return this.#screen.game.agenda.time;
  }

  #recent({ trail }: WidgetPress): WidgetPress['trail'] {
    return trail.filter(({ time }) => this.#time - time < FLICK_SECONDS);
  }

  #flick(press: WidgetPress): void {
    const trail = this.#recent(press);
    if (trail.length === 0) return;
    const distance = trail.reduce((sum, { by }) => sum + by, 0);
    const seconds = this.#time - trail[0].time + tickLengthOf(this.#screen.game);
    listsAround(press.widget)
      .find(isUsable)
      ?.[glide](distance / seconds);
  }

  /** The mouse takes the focus along, except from a field that is being typed in. */
  #hover(e: PointerInput): void {
    const focus = this.#focus;
    if (!focus.current || focus.editor) return;
    const widget = this.#widgetAt(e);
    if (widget && focus.allows(widget) && !widget[takesText]) focus.current = widget;
  }

  /** Only one of this interface, since a screen may have two. */
  #widgetAt(point: Point): Widget | null {
    const widget = widgetAt(this.#screen, point);
    return widget && this.#focus.widgets.includes(widget) ? widget : null;
  }
}
