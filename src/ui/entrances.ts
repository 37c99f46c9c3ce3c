/** Tweens widgets in and out. It is an effect on their picture, so it works in a container and leaves their own fields alone. */
import { nodeOf, oneOf, painterOf, refuse, type Task } from '../internal.js';
import { clamp, type Effect, type Graphics, type Handle, lerp, type Point, type TweenOptions } from '../index.js';
import { sideOf } from './theme.js';
import { traitsOf } from './traits.js';
import { centerOf, Widget } from './widget.js';

/** The options of `tweenIn` and `tweenOut`. */
export interface EntranceOptions extends Pick<TweenOptions, 'duration' | 'delay' | 'ease' | 'onComplete'> {
  /** Where it lies while it is out: its own size away on a side, or at an offset. Default: in its place. */
  offset?: 'left' | 'right' | 'top' | 'bottom' | Point;
  /** Its scale while it is out. Default 1. */
  scale?: number;
  /** Default true. */
  fade?: boolean;
}

const SIDES = { left: { x: -1, y: 0 }, right: { x: 1, y: 0 }, top: { x: 0, y: -1 }, bottom: { x: 0, y: 1 } };

class Entrance implements Effect {
  /** From 0 while it is out to 1 while it is in. */
  amount: number;
  tween!: Handle;
  readonly #widget: Widget;
  readonly #options: EntranceOptions;
  /** The amounts after the last two ticks. */
  #lastTwo: [number, number];

  constructor(widget: Widget, options: EntranceOptions, amount: number) {
    this.#widget = widget;
    this.#options = options;
    this.amount = amount;
    this.#lastTwo = [amount, amount];
  }

  noteTick(): void {
    this.#lastTwo = [this.#lastTwo[1], this.amount];
  }

  draw(g: Graphics, content: () => void): void {
    const { progress, surface } = g[painterOf];
    const amount = this.tween.paused ? this.amount : lerp(...this.#lastTwo, progress);
    const { scale: outScale = 1, fade = true } = this.#options;
    const away = surface.reducedMotion ? 0 : 1 - amount;
    const scale = lerp(1, outScale, away);
    const center = centerOf(this.#widget);
    const offset = this.#offset();
    const x = offset.x * away + center.x * (1 - scale);
    const y = offset.y * away + center.y * (1 - scale);
    g.with({ x, y, scale, alpha: fade || surface.reducedMotion ? clamp(amount, 0, 1) : 1 }, content);
  }

  #offset(): Point {
    const { offset = { x: 0, y: 0 } } = this.#options;
    const { width, height, theme } = this.#widget;
    if (typeof offset !== 'string') return offset;
    return { x: SIDES[offset].x * width * sideOf(theme), y: SIDES[offset].y * height };
  }
}

function begin(widget: Widget, isComing: boolean, options: EntranceOptions): Handle {
  if (!(widget instanceof Widget)) refuse('What is tweened in or out', 'a widget', widget);
  if (!widget[nodeOf].world)
    throw new Error(`Add a ${widget.constructor.name} to a Ui before tweening it, or tween it from its own start().`);
  const { duration = 0.25, ease = isComing ? 'cubicOut' : 'cubicIn', delay, offset } = options;
  if (typeof offset === 'string') oneOf('offset', offset, ['left', 'right', 'top', 'bottom']);
  const earlier = widget.effects?.find((effect) => effect instanceof Entrance);
  const entrance = new Entrance(widget, options, earlier?.amount ?? Number(!isComing));
  const onComplete = (): void => {
    if (!isComing) widget.visible = false;
    options.onComplete?.();
  };
  const onUpdate = (): void => entrance.noteTick();
  const tween = widget.screen.tween(
    entrance,
    { amount: Number(isComing) },
    { duration, ease, delay, onUpdate, onComplete, owner: widget },
  );
  entrance.tween = tween;
  earlier?.tween.cancel();
  widget.visible ||= isComing;
  widget.effects = [...(widget.effects ?? []), entrance];
  widget[traitsOf].leaving = !isComing;
  (tween as Task).watch(() => {
    widget.effects = widget.effects?.filter((effect) => effect !== entrance) ?? null;
    widget[traitsOf].leaving = false;
  });
  return tween;
}

/** Makes a widget visible, and fades, slides or grows it into its place. It can be used at once. */
export function tweenIn(widget: Widget, options: EntranceOptions = {}): Handle {
  return begin(widget, true, options);
}

/** The reverse of `tweenIn`. The widget cannot be used from now on, and at the end it is not `visible`. */
export function tweenOut(widget: Widget, options: EntranceOptions = {}): Handle {
  return begin(widget, false, options);
}
