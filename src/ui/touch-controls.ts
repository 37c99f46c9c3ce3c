import { machinery, oneOf, positive } from '../internal.js';
import {
  type Action,
  type Area,
  type Buffer,
  distance,
  type Graphics,
  type Point,
  type PointerInput,
  type System,
  type Texture,
  Vector2,
} from '../index.js';
import { isClaimed } from './finger-claims.js';
import { ANCHORS, type Placement, SIDES } from './layout.js';
import { drawViewPart, viewThemeOf } from './skin/view-parts.js';
import { crispSize, pixelGrid } from './theme.js';
import { type Finger, type Thumbs, thumbsOf } from './thumbs.js';

/** An anchor in the safe area, and how far a control's rim is from the edges there, in view pixels. */
export type TouchPlace = Pick<Placement, 'anchor' | 'margin'>;

/** A button on the screen, for a finger. */
export interface TouchButton {
  /** The action that it presses. */
  action: Action;
  /** What is written on it. */
  label?: string;
  /** In place of the label. */
  icon?: Texture;
  /** Puts it in the top right corner, as for a pause button. */
  top?: boolean;
  /** In view pixels. Default: in proportion to the stick's. */
  radius?: number;
  /** A place of its own. */
  at?: TouchPlace;
}

type PlacedButton = TouchButton & Point & { radius: number };

function squareAround({ x, y }: Point, radius: number): Area {
  return { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
}

/** The options of `TouchControls`. */
export interface TouchControlsOptions {
  /** A stick on the left half that feeds `left`, `right`, `up` and `down`. Default true. */
  stick?: boolean;
  /** From the bottom right corner leftward. One with `top` goes in the top right corner, as suits a pause button. */
  buttons?: readonly TouchButton[];
  /** The stick's radius in view pixels, which the buttons follow. Default: 14% of the view's shorter side. */
  radius?: number;
  /** Where the stick rests. A finger anywhere on that half of the view takes it. Default: the bottom left corner. */
  stickAt?: TouchPlace;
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
    for (const { radius = 1, at } of [{ radius: options.radius, at: options.stickAt }, ...(options.buttons ?? [])]) {
      positive('radius', radius);
      oneOf('anchor', at?.anchor ?? 'center', ANCHORS);
    }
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
    if (this.#options.stick !== false) {
      const held = this.#thumbs.stick;
      const { origin, tilt } = held ?? { origin: this.#rest(), tilt: new Vector2() };
      const knob = { x: origin.x + tilt.x * unit * 0.7, y: origin.y + tilt.y * unit * 0.7 };
      if (!this.#drawPart(g, 'stick', origin, unit, held !== null)) this.#drawRing(g, origin, unit, false);
      if (!this.#drawPart(g, 'stickKnob', knob, unit * 0.45, held !== null))
        g.circle(knob.x, knob.y, unit * 0.45, '#fffa');
    }
    for (const button of this.#buttons()) this.#drawButton(g, button);
  }

  #drawPart(g: Graphics, part: string, at: Point, radius: number, isHeld: boolean): boolean {
    return drawViewPart(g, this.#buffer.game, part, squareAround(at, radius), isHeld ? 'pressed' : 'normal');
  }

  #drawRing(g: Graphics, { x, y }: Point, radius: number, isHeld: boolean): void {
    g.circle(x, y, radius, { fill: isHeld ? '#fff6' : '#0004', stroke: '#fff9', lineWidth: this.#unit / 30 });
  }

  #drawButton(g: Graphics, button: PlacedButton): void {
    const { x, y, radius, action, icon, label = action[0].toUpperCase() } = button;
    const theme = viewThemeOf(this.#buffer.game);
    const grid = theme[pixelGrid];
    const isHeld = [...this.#thumbs.buttons.values()].includes(action);
    if (!this.#drawPart(g, 'touchButton', button, radius, isHeld)) this.#drawRing(g, button, radius, isHeld);
    const drawFace = (): void => {
      if (!icon) {
        const size = crispSize(theme, radius * Math.min(0.7, 2.1 / label.length));
        return g.text(label, x, y, { font: theme.font, size, weight: 'bold' });
      }
      const filling = radius / Math.max(icon.width, icon.height);
      g.sprite(icon, x, y, { scale: grid?.whole(filling) ?? filling, anchorX: 0.5, anchorY: 0.5 });
    };
    if (grid) grid.draw(g, drawFace);
    else drawFace();
  }

  /** The stick's radius, which all else is measured in. */
  get #unit(): number {
    const { width, height } = this.#buffer.game.safeArea;
    return this.#options.radius ?? Math.min(width, height) * 0.14;
  }

  #middleAt({ anchor, margin = this.#unit * 0.45 }: TouchPlace, usual: keyof typeof SIDES, radius: number): Point {
    const { center, width, height } = this.#buffer.game.safeArea;
    const side = SIDES[anchor ?? usual];
    const { x, y } = typeof margin === 'number' ? { x: margin, y: margin } : margin;
    return { x: center.x + side.x * (width / 2 - x - radius), y: center.y + side.y * (height / 2 - y - radius) };
  }

  #rest(): Point {
    const { stickAt } = this.#options;
    const { left, bottom } = this.#buffer.game.safeArea;
    if (stickAt) return this.#middleAt(stickAt, 'bottomLeft', this.#unit);
    return { x: left + this.#unit * 1.45, y: bottom - this.#unit * 1.45 };
  }

  #buttons(): PlacedButton[] {
    const { right, top, bottom } = this.#buffer.game.safeArea;
    const unit = this.#unit;
    const all = (this.#options.buttons ?? []).map((each) => ({
      ...each,
      radius: each.radius ?? unit * (each.top ? 0.38 : 0.65),
    }));
    return [
      ...all
        .filter((each) => !each.at && !each.top)
        .map((each, i) => ({ ...each, x: right - unit * (1.1 + i * 1.55), y: bottom - unit * (i % 2 ? 1 : 1.6) })),
      ...all
        .filter((each) => !each.at && each.top)
        .map((each, i) => ({ ...each, x: right - unit * (0.7 + i), y: top + unit * 0.7 })),
      ...all
        .filter((each) => each.at)
        .map((each) => ({ ...each, ...this.#middleAt(each.at!, 'bottomRight', each.radius) })),
    ];
  }

  get #thumbs(): Thumbs {
    return thumbsOf(this.#buffer.game);
  }

  #isWorkedBy({ kind }: Finger): boolean {
    return kind === 'touch' || this.#options.show === 'always';
  }

  /** Or on something that can be dragged, and whether the `Ui` was attached before these controls or after. */
  #isOnStickSide({ x }: Point): boolean {
    const middle = this.#buffer.game.width / 2;
    const isStickOnRight = this.#options.stickAt !== undefined && this.#rest().x > middle;
    return x >= middle === isStickOnRight;
  }

  /** A finger on its half takes the stick, which moves under it unless the finger is near its usual place. */
  readonly #offerStick = (finger: Finger): void => {
    const isFree = this.#options.stick !== false && !this.#thumbs.stick;
    if (!isFree || !this.#isWorkedBy(finger) || !this.#isOnStickSide(finger)) return;
    if (isClaimed(this.#buffer, finger)) return;
    const rest = this.#rest();
    const origin = distance(rest, finger) < this.#unit * 1.3 ? rest : { x: finger.x, y: finger.y };
    this.#thumbs.grabStick(finger, origin, this.#unit);
  };
}
