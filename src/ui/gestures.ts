import { asPlace, machinery } from '../internal.js';
import {
  angleDifference,
  angleTo,
  type Buffer,
  distance,
  type Point,
  type PointerInput,
  type System,
} from '../index.js';
import { isClaimed } from './finger-claims.js';

/** Places are in the view. */
export interface GestureHandlers {
  /** One pointer moves while down. `dx` and `dy` are since the last call. */
  onDrag?(e: Point & { dx: number; dy: number; start: Point }): void;
  /** A drag of at least 8% of the view's shorter side has ended within 0.4 seconds. */
  onSwipe?(e: { direction: 'left' | 'right' | 'up' | 'down'; start: Point }): void;
  /** Two fingers move. `scale` and `rotation` are since the last call, and (x, y) is between them. */
  onPinch?(e: Point & { scale: number; rotation: number; dx: number; dy: number }): void;
}

interface Finger {
  start: Point;
  last: Point;
  time: number;
  dragging: boolean;
}

// As fractions of the view's shorter side.
const DRAG_SLOP = 0.012;
const SHORTEST_SWIPE = 0.08;
const LONGEST_SWIPE_SECONDS = 0.4;

function directionOf(dx: number, dy: number): 'left' | 'right' | 'up' | 'down' {
  if (Math.abs(dx) > Math.abs(dy)) return dx > 0 ? 'right' : 'left';
  return dy > 0 ? 'down' : 'up';
}

/** Drags, swipes and pinches: `this.use(new Gestures({ onPinch(e) { ... } }))`. */
export class Gestures implements System {
  /** @internal */
  static readonly [machinery] = true;
  readonly #handlers: GestureHandlers;
  readonly #fingers = new Map<number, Finger>();
  #buffer!: Buffer;
  /** A second finger has been down since the first was. */
  #pinched = false;

  constructor(handlers: GestureHandlers) {
    this.#handlers = handlers;
  }

  attach(buffer: Buffer): void {
    this.#buffer = buffer;
  }

  pointerPress({ id, x, y }: PointerInput): void {
    const start = { x, y };
    if (isClaimed(this.#buffer, start)) return;
    const { time } = this.#buffer.agenda;
    this.#fingers.set(id, { start, last: start, time, dragging: false });
    this.#pinched = this.#fingers.size > 1;
  }

  pointerMove({ id, x, y }: PointerInput): void {
    const finger = this.#fingers.get(id);
    if (!finger) return;
    const { start, last } = finger;
    const now = { x, y };
    const other = [...this.#fingers.values()].find((each) => each !== finger)?.last;
    if (!other) {
      finger.dragging ||= distance(start, now) > DRAG_SLOP * this.#side;
      if (!finger.dragging) return;
    }
    finger.last = now;
    const [dx, dy] = [x - last.x, y - last.y];
    if (!other) return this.#handlers.onDrag?.(asPlace({ x, y, dx, dy, start }));
    const scale = Math.max(distance(other, now), 1) / Math.max(distance(other, last), 1);
    const rotation = angleDifference(angleTo(other, last), angleTo(other, now));
    this.#handlers.onPinch?.(
      asPlace({ x: (x + other.x) / 2, y: (y + other.y) / 2, dx: dx / 2, dy: dy / 2, scale, rotation }),
    );
  }

  pointerRelease(e: PointerInput): void {
    const finger = this.#fingers.get(e.id);
    if (!finger || e.down) return;
    const { start, time } = finger;
    const [dx, dy] = [e.x - start.x, e.y - start.y];
    this.#fingers.delete(e.id);
    const wasCutShort = e.clicks === 0;
    const isLong = distance(start, e) >= SHORTEST_SWIPE * this.#side;
    const isQuick = this.#buffer.agenda.time - time <= LONGEST_SWIPE_SECONDS;
    if (this.#pinched || wasCutShort) return;
    if (isLong && isQuick) this.#handlers.onSwipe?.({ direction: directionOf(dx, dy), start });
  }

  pause(): void {
    this.#fingers.clear();
  }

  get #side(): number {
    return Math.min(this.#buffer.game.width, this.#buffer.game.height);
  }
}
