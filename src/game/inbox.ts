import type { RawInput } from '../input/raw.js';

/** Where the simulation takes its events from. A replay puts its own in place of the inbox. */
export interface EventSource {
  /** The next event for this tick, undefined if there are no more, or `'wait'` if the tick cannot run yet. */
  next(tick: number): RawInput | 'wait' | undefined;
  /** Whether it knows already that `next` would say `'wait'` in this tick, which then does not begin. */
  mustWait?(tick: number): boolean;
}

/** Events from the platform that the simulation has not taken in yet. */
export class Inbox implements EventSource {
  #events: RawInput[] = [];

  add(raw: RawInput): void {
    const events = this.#events;
    const last = events.at(-1);
    // A fast mouse, or any mouse over a paused game, would pile up moves.
    if (raw.type === 'pointerMove' && last?.type === raw.type && last.id === raw.id) {
      events[events.length - 1] = { ...raw, dx: last.dx + raw.dx, dy: last.dy + raw.dy };
    } else events.push(raw);
  }

  next(): RawInput | undefined {
    return this.#events.shift();
  }

  /** What is waiting came while the game could not react. It still changes what is held. */
  expire(): void {
    this.#events = this.#events.map((raw) => ({ ...raw, stale: true }));
  }
}
