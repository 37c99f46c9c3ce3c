import { runtimeOf } from '../internal.js';
import {
  type Action,
  type Buffer,
  distance,
  type Graphics,
  type Point,
  type PointerInput,
  type System,
  Vector2,
} from '../index.js';
import { themeOf } from './theme.js';

export interface TouchControlsOptions {
  /** A stick on the left half that feeds `left`, `right`, `up` and `down`. Default true. */
  stick?: boolean;
  /** From the bottom right corner leftward. One with `top` goes in the top right corner, as suits a pause button. */
  buttons?: readonly { action: Action; label?: string; top?: boolean }[];
  /** With `'auto'`, the default, they show on a touch device until another device is used. With `'always'`, a mouse works them too. */
  show?: 'auto' | 'always';
}

const DEAD_ZONE = 0.15;

/** An on-screen stick and buttons that feed the same actions as keys do: `this.use(new TouchControls({ ... }))`. */
export class TouchControls implements System {
  readonly #options: TouchControlsOptions;
  /** The action that each finger holds. */
  readonly #held = new Map<number, Action>();
  #stick: { id: number; origin: Point; tilt: Vector2 } | null = null;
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
  }

  pointerPress(e: PointerInput): void {
    if (e.kind !== 'touch' && this.#options.show !== 'always') return;
    const button = this.#buttons().find((each) => distance(each, e) < each.radius * 1.25);
    if (button) {
      this.#held.set(e.id, button.action);
      this.#feed(button.action, 1);
    } else if (this.#options.stick !== false && !this.#stick && e.x < this.#buffer.game.width / 2) {
      const rest = this.#rest();
      this.#stick = {
        id: e.id,
        origin: distance(rest, e) < this.#unit * 1.3 ? rest : { x: e.x, y: e.y },
        tilt: new Vector2(),
      };
      this.pointerMove(e);
    } else return;
    e.consume();
  }

  pointerMove(e: PointerInput): void {
    const stick = this.#stick;
    if (stick?.id === e.id)
      this.#tilt(stick.tilt.subVectors(e, stick.origin).divideScalar(this.#unit).clampLength(0, 1));
    if (stick?.id === e.id || this.#held.has(e.id)) e.consume();
  }

  pointerRelease(e: PointerInput): void {
    if (this.#letGo(e.id)) e.consume();
  }

  pause(): void {
    this.#covered = true;
    for (const id of [...this.#held.keys(), this.#stick?.id ?? -1]) this.#letGo(id);
  }

  resume(): void {
    this.#covered = false;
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
      const { origin, tilt } = this.#stick ?? { origin: this.#rest(), tilt: new Vector2() };
      g.circle(origin.x, origin.y, unit, ring(false));
      g.circle(origin.x + tilt.x * unit * 0.7, origin.y + tilt.y * unit * 0.7, unit * 0.45, '#fffa');
    }
    for (const { x, y, radius, action, label = action[0].toUpperCase() } of this.#buttons()) {
      g.circle(x, y, radius, ring([...this.#held.values()].includes(action)));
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

  #feed(action: Action, value: number): void {
    runtimeOf(this.#buffer.game).feed(action, value);
  }

  #tilt({ x, y }: Point): void {
    const ways = { left: -x, right: x, up: -y, down: y };
    for (const [action, value] of Object.entries(ways))
      this.#feed(action, Math.max((value - DEAD_ZONE) / (1 - DEAD_ZONE), 0));
  }

  #letGo(id: number): boolean {
    const action = this.#held.get(id);
    if (this.#held.delete(id) && ![...this.#held.values()].includes(action!)) this.#feed(action!, 0);
    if (this.#stick?.id !== id) return action !== undefined;
    this.#stick = null;
    this.#tilt({ x: 0, y: 0 });
    return true;
  }
}
