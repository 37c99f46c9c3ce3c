/**
 * Tooltips. In each tick, the one widget that the player is dwelling on is found: under a finger that rests, under the
 * mouse, or with the focus if keys or a pad were used last. Its tip shows once that has lasted for its delay.
 */
import { machinery, nonNegative, pointingOf, refuse } from '../internal.js';
import {
  type ActionInput,
  blocksPointer,
  distance,
  type Entity,
  type Graphics,
  type Point,
  type PointerInput,
  type System,
  measureText,
} from '../index.js';
import { floatBeside } from './floating.js';
import { perUi, traitsOf, type UiWorkings } from './traits.js';
import { drawBackground, Widget } from './widget.js';
import { flatten, isShown, lineageOf, widgetAt } from './widget-tree.js';
import { Panel } from './widgets/containers.js';
import { Label } from './widgets/displays.js';
import { read, type Wording } from './wording.js';

/** The options of `tooltip`. */
export interface TooltipOptions {
  /** Seconds of hovering, focus or pressing before it shows. Default 0.5. */
  delay?: number;
}

interface Tip {
  readonly content: Wording | Widget;
  readonly delay: number;
}

/** How far a resting finger may stray, in view pixels. */
const LONG_PRESS_SLOP = 8;
const WIDEST = 280;

const tips = /* @__PURE__ */ new WeakMap<Widget, Tip>();
const always = (): boolean => true;

function withTip(entity: Entity | null | undefined): Widget | undefined {
  return lineageOf(entity ?? null).find((widget) => tips.has(widget));
}

function textOf({ content }: Tip, owner: Widget): string {
  if (!(content instanceof Widget)) return read(content, owner.theme);
  return flatten(content)
    .map((widget) => widget.describe?.().label ?? '')
    .filter(Boolean)
    .join('. ');
}

class TipPanel extends Panel {
  layOut(): void {
    this.lineUp(true, this.theme.padding * 0.6);
  }

  [blocksPointer](): boolean {
    return false;
  }

  protected render(g: Graphics): void {
    const { width, height, theme } = this;
    if (drawBackground(g, this)) return;
    g.rect(-width / 2, -height / 2, width, height, {
      fill: theme.panel,
      stroke: theme.faintText,
      radius: theme.radius,
    });
  }
}

class Tooltips implements System {
  static readonly [machinery] = true;
  readonly #workings: UiWorkings;
  #finger: { id: number; start: Point; widget: Widget } | null = null;
  #followsFocus = false;
  #dwelling: { widget: Widget; tip: Tip; seconds: number } | null = null;
  #panel: Panel | null = null;

  constructor(workings: UiWorkings) {
    this.#workings = workings;
  }

  pointerPress(e: PointerInput): void {
    const widget = e.kind === 'mouse' ? undefined : withTip(widgetAt(this.#workings.screen, e));
    this.#followsFocus = false;
    this.#finger = widget ? { id: e.id, start: { x: e.x, y: e.y }, widget } : null;
    this.#hide();
  }

  pointerMove(): void {
    this.#followsFocus = false;
  }

  keyPress(): void {
    this.#followsFocus = true;
  }

  actionPress({ device }: ActionInput): void {
    this.#followsFocus = device !== 'touch';
  }

  pause(): void {
    this.#finger = null;
    this.#hide();
  }

  update(dt: number): void {
    const { focus, pointer, screen } = this.#workings;
    for (const widget of focus.widgets) {
      const tip = tips.get(widget);
      if (tip) widget[traitsOf].aria.description = textOf(tip, widget);
    }
    const widget = this.#dweltOn();
    const tip = widget && tips.get(widget);
    if (widget !== this.#dwelling?.widget || tip !== this.#dwelling?.tip) this.#hide();
    if (!widget || !tip) return;
    this.#dwelling ??= { widget, tip, seconds: 0 };
    this.#dwelling.seconds += dt;
    if (this.#panel || this.#dwelling.seconds < tip.delay - 1e-9) return;
    this.#show(widget, tip);
    if (!this.#finger) return;
    // A long press is no tap.
    pointer.cancel(this.#finger.id);
    pointingOf(screen).cutShort(this.#finger.id);
  }

  #dweltOn(): Widget | undefined {
    const { focus, screen } = this.#workings;
    const { pointers } = screen.input;
    const resting = pointers.find(({ id }) => id === this.#finger?.id);
    if (!resting || distance(resting, this.#finger!.start) > LONG_PRESS_SLOP) this.#finger = null;
    if (focus.only || (pointers.length > 0 && !this.#finger)) return undefined;
    const widget = this.#finger?.widget ?? withTip(this.#followsFocus ? focus.current : pointingOf(screen).hovered);
    return widget && focus.widgets.includes(widget) && isShown(widget) ? widget : undefined;
  }

  #show(owner: Widget, tip: Tip): void {
    const { content } = tip;
    const { font, size } = owner.theme;
    const text = textOf(tip, owner);
    if (text === '' && !(content instanceof Widget)) return;
    const width = measureText(text, { font, size }).width > WIDEST ? WIDEST : undefined;
    this.#panel = new TipPanel([content instanceof Widget ? content : new Label(content, { width })], {
      part: 'tooltip',
    });
    floatBeside(this.#workings, this.#panel, owner, 'above');
  }

  #hide(): void {
    this.#panel?.remove();
    this.#panel = null;
    this.#dwelling = null;
  }
}

const tooltipsOf = /* @__PURE__ */ perUi((workings) => new Tooltips(workings));

/**
 * Gives a widget a tip, which shows on hover, on focus and on a long press, and which screen readers are told. The tip is
 * text or a widget, and null takes it away. A widget with a tip can take the focus. Returns the widget.
 */
export function tooltip<W extends Widget>(
  widget: W,
  content: Wording | Widget | null,
  options: TooltipOptions = {},
): W {
  if (!(widget instanceof Widget)) refuse('The first argument of tooltip', 'a widget', widget);
  const traits = widget[traitsOf];
  if (content === null) {
    tips.delete(widget);
    traits.focusReasons.delete(always);
    delete traits.aria.description;
    return widget;
  }
  if (!(content instanceof Widget) && typeof content !== 'string' && typeof content !== 'function')
    refuse('A tip', 'a string, a function, a widget or null', content);
  tips.set(widget, { content, delay: nonNegative('delay', options.delay ?? 0.5) });
  traits.focusReasons.add(always);
  traits.onJoin = tooltipsOf;
  if (traits.workings) tooltipsOf(traits.workings);
  return widget;
}
