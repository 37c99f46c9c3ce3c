/** Matter treats a hit at under 120 pixels a second as resting, and gives it no bounce. This gives it back. */
import Matter from 'matter-js';
import type { Point } from '../index.js';
import { MATTER_HZ } from './body-sync.js';
import { Lever, motionOf } from './lever.js';

const SLOWEST_OF_MATTER = 2 * MATTER_HZ;

/**
 * In pixels a second. Bodies that close no faster than this along a normal are resting: it is what gravity adds in two and
 * a half ticks.
 */
export function restingSpeed(gravity: Point, normal: Point): number {
  return 1 + (2.5 * Math.abs(gravity.x * normal.x + gravity.y * normal.y)) / MATTER_HZ;
}

interface Bounce {
  a: Lever;
  b: Lever;
  /** From `b` toward `a`. */
  normal: Point;
  /** The speed at which they should part, in pixels a substep. */
  parting: number;
  /** What the two had before the hit. */
  energy: number;
}

function leverOf(body: Matter.Body, contact: Point): Lever {
  // A circle is a polygon to Matter, but a push on a real one goes through its centre.
  return new Lever(body, body.circleRadius ? body.position : contact);
}

function partingSpeed({ a, b, normal }: Pick<Bounce, 'a' | 'b' | 'normal'>): number {
  return a.speedAlong(normal) - b.speedAlong(normal);
}

/** As seen from a static body, if one of them is, since a moving paddle does add energy. */
function energyOf(a: Lever, b: Lever): number {
  const fixed = [a, b].find(({ inverseMass }) => inverseMass === 0);
  const frame = { x: fixed?.speedAlong({ x: 1, y: 0 }) ?? 0, y: fixed?.speedAlong({ x: 0, y: 1 }) ?? 0 };
  let energy = 0;
  for (const { body, inverseMass, inverseInertia } of [a, b]) {
    const { x, y, spin } = motionOf(body);
    if (inverseMass > 0) energy += ((x - frame.x) * (x - frame.x) + (y - frame.y) * (y - frame.y)) / inverseMass / 2;
    if (inverseInertia > 0) energy += (spin * spin) / inverseInertia / 2;
  }
  return energy;
}

export class SlowBounces {
  #due: Bounce[] = [];

  /** For a pair that has just met, before the solver has run. `seconds` is the length of the substep. */
  expect({ collision, restitution, isSensor }: Matter.Pair, gravity: Point, seconds: number): void {
    if (restitution === 0 || isSensor) return;
    const { supportCount = 1 } = collision as { supportCount?: number };
    const [first, last] = [collision.supports[0], collision.supports[supportCount - 1]];
    const contact = { x: (first.x + last.x) / 2, y: (first.y + last.y) / 2 };
    const a = leverOf(collision.parentA, contact);
    const b = leverOf(collision.parentB, contact);
    const normal = { x: collision.normal.x, y: collision.normal.y };
    const closing = -partingSpeed({ a, b, normal });
    const speed = closing / seconds;
    // Matter judges by a corner, which may be a little slower than the centre.
    if (speed <= restingSpeed(gravity, normal) || speed > SLOWEST_OF_MATTER * 1.05) return;
    this.#due.push({ a, b, normal, parting: closing * restitution, energy: energyOf(a, b) });
  }

  /** After the solver has run. */
  apply(): void {
    for (const bounce of this.#due) {
      const { a, b, normal } = bounce;
      const speed = partingSpeed(bounce);
      const give = a.giveAlong(normal) + b.giveAlong(normal);
      const hasBounced = speed > bounce.parting * 0.9;
      if (hasBounced || give === 0) continue;
      // In a corner, two whole bounces would add up to more than the body came with.
      const spare = Math.max(bounce.energy - energyOf(a, b), 0);
      const parting = Math.min(bounce.parting, Math.sqrt(speed * speed + 2 * give * spare));
      const impulse = (parting - speed) / give;
      a.kick(normal.x * impulse, normal.y * impulse);
      b.kick(-normal.x * impulse, -normal.y * impulse);
    }
    if (this.#due.length > 0) this.#due = [];
  }
}
