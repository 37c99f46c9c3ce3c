/** Rules by which the particles of one system make those of another. */
import { nonNegative, oneOf, refuse, whole } from '../base/checks.js';
import { type BurstOptions, RunningEmitter } from '../scene/entities/particles/particle-emitter.js';
import { bear, Particles, storeOf } from '../scene/entities/particles/particles.js';
import { Task } from '../time/task.js';
import type { Mote } from './particle.js';

/** The options of `SimulatedParticles.addSpawn`. */
export interface ParticleSpawnOptions extends Omit<BurstOptions, 'x' | 'y'> {
  /** The system that gets the new particles. It may be of either kind, or this one. */
  into: Particles;
  /** As a particle dies or is removed, as it hits terrain, or all through its life. */
  on: 'death' | 'hit' | 'life';
  /** How many at each death or hit. Default 1. */
  count?: number;
  /** How many a second, through a life. Default 30. */
  rate?: number;
}

export class SpawnRule extends Task {
  readonly on: ParticleSpawnOptions['on'];
  readonly #into: Particles;
  readonly #count: number;
  readonly #source: RunningEmitter;
  /** In fours: x and y in the world, the angle that `direction` counts from, and how many. They wait until the step is over. */
  readonly #due: number[] = [];

  constructor(options: ParticleSpawnOptions) {
    super();
    if (!(options?.into instanceof Particles))
      refuse('The "into" of addSpawn', 'a Particles or a SimulatedParticles', options?.into);
    this.on = oneOf('The "on" of addSpawn', options.on, ['death', 'hit', 'life']);
    this.#into = options.into;
    this.#count = whole('count', options.count ?? 1);
    this.#source = new RunningEmitter({ ...options, rate: nonNegative('rate', options.rate ?? 30), follow: undefined });
  }

  /** The particle is in world coordinates. */
  note(mote: Mote, towardX: number, towardY: number): void {
    const { rate } = this.#source;
    const dueBy = (age: number): number => Math.floor(age * rate + 1e-6);
    const count = this.on === 'life' ? dueBy(mote.age) - dueBy(mote.age - mote.stepTime) : this.#count;
    if (count > 0 && !this.paused) this.#due.push(mote.x, mote.y, Math.atan2(towardY, towardX), count);
  }

  spawn(): void {
    const into = this.#into;
    const source = this.#source;
    const due = this.#due.splice(0);
    // Those before `first` would only make way for the rest.
    let first = due.length;
    for (let room = into[storeOf].capacity; first > 0 && room > 0; first -= 4) room -= due[first - 1];
    for (let i = first; i < due.length && !into.removed; i += 4) {
      const at = into.toLocal({ x: due[i], y: due[i + 1] });
      const ahead = into.toLocal({ x: due[i] + Math.cos(due[i + 2]), y: due[i + 1] + Math.sin(due[i + 2]) });
      source.x = at.x;
      source.y = at.y;
      source.atX = NaN;
      source.heading = source.direction ? Math.atan2(ahead.y - at.y, ahead.x - at.x) : 0;
      into[bear](source, due[i + 3], 0);
    }
  }
}
