import { nonNegative, positive, refuse } from '../base/checks.js';
import { INSTANT } from '../base/heap.js';
import type { Buffer } from '../screens/buffer.js';
import type { TaskOptions } from '../time/schedule.js';
import { type Handle, Task } from '../time/task.js';
import { paceOf, type Slowing } from './pace.js';

/** The options of `slowMotion`. */
export interface SlowMotionOptions extends TaskOptions {
  /** Seconds, as the player feels them. Default: until it is cancelled. */
  duration?: number;
  /** The last seconds of `duration`, in which it comes back to full speed. Default 0. */
  recover?: number;
}

class SlowSpell extends Task implements Slowing {
  readonly #speed: number;
  readonly #duration: number;
  readonly #recover: number;
  #elapsed = 0;

  constructor(speed: number, duration: number, recover: number) {
    super();
    this.#speed = speed;
    this.#duration = duration;
    this.#recover = recover;
  }

  get speed(): number {
    const left = this.#duration - this.#elapsed;
    return left >= this.#recover ? this.#speed : 1 - ((1 - this.#speed) * left) / this.#recover;
  }

  get progress(): number {
    return this.#elapsed / this.#duration;
  }

  pass(dt: number): void {
    this.#elapsed += dt;
    if (this.#elapsed >= this.#duration - INSTANT) this.finish(undefined);
  }
}

function begin(caller: string, buffer: Buffer, spell: SlowSpell, options: TaskOptions): Handle {
  const pace = paceOf(caller, buffer);
  pace.add(buffer.agenda.track(spell, options));
  return spell;
}

/** Holds a screen still for some seconds, from its next tick on. Sounds and a camera's shake go on, and presses are kept.
 * Like a sound that plays once, it plays out when what began it has gone. */
export function hitStop(buffer: Buffer, seconds: number, options: TaskOptions = {}): Handle {
  const spell = new SlowSpell(0, nonNegative('The seconds of a hit-stop', seconds), 0);
  if (seconds === 0) spell.cancel();
  return begin('hitStop', buffer, spell, { ...options, owner: options.owner ?? null });
}

/** Runs a screen at a `speed` above 0 and at most 1. Of several at once, the slowest counts. */
export function slowMotion(buffer: Buffer, speed: number, options: SlowMotionOptions = {}): Handle {
  const { duration = Infinity, recover = 0 } = options;
  if (!(speed > 0 && speed <= 1))
    refuse('The speed of slowMotion', 'above 0 and at most 1 (for 0, use hitStop)', speed);
  if (duration !== Infinity) positive('duration', duration);
  const longestRecovery = duration === Infinity ? 0 : duration;
  if (nonNegative('recover', recover) > longestRecovery) refuse('recover', 'within a duration', recover);
  return begin('slowMotion', buffer, new SlowSpell(speed, duration, recover), options);
}
