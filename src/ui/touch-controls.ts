import { machinery } from '../internal.js';
import {
  type Action,
  type Buffer,
  distance,
  type Graphics,
  type Point,
  type PointerInput,
  Screen,
  type System,
  Vector2,
} from '../index.js';
import { themeOf } from './theme.js';
import { type Finger, type Thumbs, thumbsOf } from './thumbs.js';
import { widgetAt } from './widget-tree.js';

export interface TouchControlsOptions {
  /** A stick on the left half that feeds `left`, `right`, `up` and `down`. Default true. */
  stick?: boolean;
  /** From the bottom right corner leftward. One with `top` goes in the top right corner, as suits a pause button. */
  buttons?: readonly { action: Action; label?: string; top?: boolean }[];
  /** With `'auto'`, the default, they show on a touch device until another device is used. With `'always'`, a mouse works them too. */
  show?: 'auto' | 'always';
}

/** An on-screen stick and buttons that feed the same actions as keys do: `this.use(new TouchControls({ ... }))`. */
export class TouchControls implements System {
  /** @internal */
  static readonly [machinery] = true;
  readonly #options: TouchControlsOptions;
  #buffer!: Buffer;
  #covered = false;

  constructor(options: TouchControlsOptions = {}) {
    this.#options = options;
  }

  /** Whether they are drawn. */
  get visible(): boolean {
    return this.#options.show === 'always' || this.#buffer.input.device === 'touch';
  }

  attach(buffer: Buffer): void {
    this.#buffer = buffer;
  }

  start(): void {
    const { game } = this.#buffer;
    for (const { action } of this.#options.buttons ?? []) game.bindings.get(action);
    this.resume();
  }

  pointerPress(e: PointerInput): void {
    const button = this.#buttons().find((each) => distance(each, e) < each.radius * 1.25);
    if (!this.#isWorkedBy(e)) return;
    if (button) this.#thumbs.pressButton(e.id, button.action);
    else this.#offerStick(e);
    this.pointerMove(e);
  }

  pointerMove(e: PointerInput): void {
    if (this.#thumbs.holds(e.id)) e.consume();
  }

  pointerRelease(e: PointerInput): void {
    this.pointerMove(e);
  }

  pause(): void {
    this.#covered = true;
    this.#thumbs.hideStick(this.#offerStick);
  }

  resume(): void {
    this.#covered = false;
    if (this.#options.stick !== false) this.#thumbs.showStick(this.#offerStick);
  }

  stop(): void {
    this.pause();
  }

  afterDraw(g: Graphics): void {
    if (!this.visible || this.#covered) return;
    const unit = this.#unit;
    const { font } = themeOf(this.#buffer.game);
    const ring = (on: boolean): object => ({ fill: on ? '#fff6' : '#0004', stroke: '#fff9', lineWidth: unit / 30 });
    if (this.#options.stick !== false) {
      const { origin, tilt } = this.#thumbs.stick ?? { origin: this.#rest(), tilt: new Vector2() };
      g.circle(origin.x, origin.y, unit, ring(false));
      g.circle(origin.x + tilt.x * unit * 0.7, origin.y + tilt.y * unit * 0.7, unit * 0.45, '#fffa');
    }
    for (const { x, y, radius, action, label = action[0].toUpperCase() } of this.#buttons()) {
      g.circle(x, y, radius, ring([...this.#thumbs.buttons.values()].includes(action)));
      g.text(label, x, y, { font, size: radius * Math.min(0.7, 2.1 / label.length), weight: 'bold' });
    }
  }

  /** The stick's radius, which all else is measured in. */
  get #unit(): number {
    const { width, height } = this.#buffer.game.safeArea;
    return Math.min(width, height) * 0.14;
  }

  #rest(): Point {
    const { left, bottom } = this.#buffer.game.safeArea;
    return { x: left + this.#unit * 1.45, y: bottom - this.#unit * 1.45 };
  }

  #buttons(): (Point & { radius: number; action: Action; label?: string })[] {
    const { right, top, bottom } = this.#buffer.game.safeArea;
    const unit = this.#unit;
    const all = this.#options.buttons ?? [];
    return [
      ...all
        .filter((each) => !each.top)
        .map((each, i) => ({
          ...each,
          radius: unit * 0.65,
          x: right - unit * (1.1 + i * 1.55),
          y: bottom - unit * (i % 2 ? 1 : 1.6),
        })),
      ...all
        .filter((each) => each.top)
        .map((each, i) => ({ ...each, radius: unit * 0.38, x: right - unit * (0.7 + i), y: top + unit * 0.7 })),
    ];
  }

  get #thumbs(): Thumbs {
    return thumbsOf(this.#buffer.game);
  }

  #isWorkedBy({ kind }: Finger): boolean {
    return kind === 'touch' || this.#options.show === 'always';
  }

  /** Whether the `Ui` was attached before these controls or after. */
  #isOnWidget(finger: Finger): boolean {
    const screen = this.#buffer;
    return screen instanceof Screen && widgetAt(screen, finger) !== null;
  }

  /** A finger on the left half takes the stick, which moves under it unless the finger is near its usual place. */
  readonly #offerStick = (finger: Finger): void => {
    const isFree = this.#options.stick !== false && !this.#thumbs.stick;
    if (!isFree || !this.#isWorkedBy(finger) || finger.x >= this.#buffer.game.width / 2) return;
    if (this.#isOnWidget(finger)) return;
    const rest = this.#rest();
    const origin = distance(rest, finger) < this.#unit * 1.3 ? rest : { x: finger.x, y: finger.y };
    this.#thumbs.grabStick(finger, origin, this.#unit);
  };
}
