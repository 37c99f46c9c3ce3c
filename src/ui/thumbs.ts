/**
 * The fingers that hold a game's on-screen controls.
 *
 * They belong to the game and not to a screen, as held keys do: a finger holds its actions until it lifts, whatever the
 * stack does meanwhile. While no stick is showing, the actions keep the values that they had, so that a thumb that rests on
 * the glass does not work a menu. The stick catches up with the thumb when it shows again.
 */
import { type Notice, perGame, simulationOf } from '../internal.js';
import { type Action, feedAction, type Game, type Point, type Pointer, Vector2 } from '../index.js';

const DEAD_ZONE = 0.15;

export type Finger = Pick<Pointer, 'id' | 'kind' | 'x' | 'y'>;

interface Stick {
  readonly id: number;
  readonly origin: Point;
  /** In view pixels. */
  readonly radius: number;
  /** No longer than 1. */
  readonly tilt: Vector2;
}

export class Thumbs {
  stick: Stick | null = null;
  /** The action that each finger on a button holds. */
  readonly buttons = new Map<number, Action>();
  readonly #game: Game;
  /** For each stick that is showing, what offers it a finger that no buffer was told of. */
  readonly #showing = new Set<(finger: Finger) => void>();

  constructor(game: Game) {
    const { events } = simulationOf(game);
    this.#game = game;
    events.on('routed', ({ notice, muted }) => this.#follow(notice, muted));
    events.on('reset', () => {
      this.stick = null;
      this.buttons.clear();
    });
  }

  holds(id: number): boolean {
    return this.stick?.id === id || this.buttons.has(id);
  }

  pressButton(id: number, action: Action): void {
    this.buttons.set(id, action);
    feedAction(this.#game, action, 1);
  }

  grabStick(finger: Finger, origin: Point, radius: number): void {
    this.stick = { id: finger.id, origin, radius, tilt: new Vector2() };
    this.#moveStick(this.stick, finger);
  }

  showStick(offer: (finger: Finger) => void): void {
    this.#showing.add(offer);
    if (this.stick) this.#steer(this.stick.tilt);
  }

  hideStick(offer: (finger: Finger) => void): void {
    this.#showing.delete(offer);
  }

  #follow({ hook, event }: Notice, muted: boolean): void {
    const finger = event as Finger;
    if (hook === 'pointerRelease') this.#lift(finger.id);
    else if (hook === 'pointerMove' && this.stick?.id === finger.id) this.#moveStick(this.stick, finger);
    else if (hook === 'pointerPress' && muted) for (const offer of this.#showing) offer(finger);
  }

  #moveStick({ origin, radius, tilt }: Stick, finger: Point): void {
    tilt.subVectors(finger, origin).divideScalar(radius).clampLength(0, 1);
    if (this.#showing.size > 0) this.#steer(tilt);
  }

  #lift(id: number): void {
    const action = this.buttons.get(id);
    this.buttons.delete(id);
    if (action !== undefined && ![...this.buttons.values()].includes(action)) feedAction(this.#game, action, 0);
    if (this.stick?.id !== id) return;
    this.stick = null;
    this.#steer({ x: 0, y: 0 });
  }

  #steer({ x, y }: Point): void {
    const pushes = { left: -x, right: x, up: -y, down: y };
    for (const [action, push] of Object.entries(pushes)) {
      feedAction(this.#game, action, Math.max((push - DEAD_ZONE) / (1 - DEAD_ZONE), 0));
    }
  }
}

export const thumbsOf: (game: Game) => Thumbs = /* @__PURE__ */ perGame((game) => new Thumbs(game));
