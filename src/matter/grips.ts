/** The bodies that pointers are dragging. */
import Matter from 'matter-js';
import type { Entity, PointerInput } from '../index.js';
import { Link } from './joint.js';
import type { MatterBody } from './matter-body.js';
import type { Solver } from './solver.js';

export class Grips {
  readonly #solver: Solver;
  readonly #byPointer = new Map<number, { link: Link; entity: Entity }>();

  constructor(solver: Solver) {
    this.#solver = solver;
  }

  get entities(): Entity[] {
    return [...this.#byPointer.values()].flatMap(({ link, entity }) => (link.done ? [] : entity));
  }

  take({ id, world }: PointerInput, { raw, entity }: MatterBody): void {
    if (this.#byPointer.has(id)) return;
    const { engine, joints } = this.#solver;
    const options = { length: 0.01, stiffness: 0.2, damping: 0.1 };
    const link = joints.add(new Link(engine.world, { body: undefined, at: world }, { body: raw, at: world }, options));
    Object.assign(link.raw, { angularStiffness: 1 });
    this.#byPointer.set(id, { link, entity });
  }

  move({ id, world }: PointerInput): void {
    const grip = this.#byPointer.get(id)?.link.raw;
    if (!grip) return;
    grip.pointA = { x: world.x, y: world.y };
    Matter.Sleeping.set(grip.bodyB!, false);
  }

  release(id: number): void {
    this.#byPointer.get(id)?.link.cancel();
    this.#byPointer.delete(id);
  }

  releaseAll(): void {
    for (const id of this.#byPointer.keys()) this.release(id);
  }
}
