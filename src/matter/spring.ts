import Matter from 'matter-js';
import { nonNegative, positive, refuse } from '../internal.js';
import type { Point } from '../index.js';
import type { End } from './joint.js';
import { RigidJoint } from './rigid-joint.js';

/** The options of `MatterPhysics.spring`. */
export interface SpringOptions {
  /** Where it is fastened, in each entity's own coordinates. Default: their positions. */
  anchorA?: Point;
  /** Where it holds the second entity, in that entity's own coordinates. */
  anchorB?: Point;
  /** At rest, in pixels. Default: the present distance. */
  length?: number;
  /** Swings a second, whatever the masses. Default 2. */
  frequency?: number;
  /** 0 swings on, and 1 comes to rest without overshooting. Default 0.2. */
  damping?: number;
}

export class Spring extends RigidJoint {
  readonly #length: number;
  /** In radians a second. */
  readonly #rate: number;
  readonly #damping: number;

  constructor(a: End, b: End, { length, frequency = 2, damping = 0.2 }: SpringOptions) {
    super(a, b);
    if (positive('frequency', frequency) > 60) refuse('frequency', 'at most 60. Use join for a rod', frequency);
    this.#length = nonNegative('length', length ?? Matter.Vector.magnitude(Matter.Vector.sub(a.at, b.at)));
    this.#rate = 2 * Math.PI * frequency;
    this.#damping = nonNegative('damping', damping);
  }

  prepare(seconds: number): void {
    const [a, b] = this.levers();
    const apart = Matter.Vector.sub(...this.ends);
    const way = Matter.Vector.normalise(apart);
    const give = a.giveAlong(way) + b.giveAlong(way);
    if (give === 0) return;
    const swing = this.#rate * seconds;
    // A spring that swings far in one substep would blow up, unless it also resists where its speed is taking it.
    const drag = 2 * this.#damping * swing + (swing > 0.5 ? swing * swing : 0);
    const stretch = Matter.Vector.magnitude(apart) - this.#length;
    const speed = a.speedAlong(way) - b.speedAlong(way);
    const impulse = -(swing * swing * stretch + drag * speed) / (1 + drag) / give;
    a.kick(way.x * impulse, way.y * impulse);
    b.kick(-way.x * impulse, -way.y * impulse);
  }
}
