import Matter from 'matter-js';
import { inGroup, Task } from '../internal.js';
import type { Entity, Point, Group } from '../index.js';
import { MATTER_HZ } from './matter-body.js';

export interface Impact {
  /** A unit vector from the first entity toward the second. */
  normal: Point;
  point: Point;
  /** How fast they were closing when they met, in pixels a second. */
  speed: number;
}

export interface ContactHandlers<A extends Entity = Entity, B extends Entity = Entity> {
  enter?(a: A, b: B, impact: Impact): void;
  /** Each tick that they touch, the first too. */
  stay?(a: A, b: B, impact: Impact): void;
  /** Either may have been removed. */
  exit?(a: A, b: B): void;
}

interface Touch extends Impact {
  a: Matter.Body;
  b: Matter.Body;
  sensor: boolean;
  entities: [Entity | undefined, Entity | undefined];
}

/** Which bodies touch, as whole bodies and by whole ticks. Handlers run after the step, so they may change anything. */
export class Contacts {
  #now = new Map<string, Touch>();
  #before = new Map<string, Touch>();
  readonly #rules = new Map<Task, [Group, Group, ContactHandlers]>();

  get touching(): Iterable<Touch> {
    return this.#now.values();
  }

  listen(a: Group, b: Group, handlers: ContactHandlers): Task {
    const task = new Task();
    this.#rules.set(task, [a, b, handlers]);
    task.watch(() => this.#rules.delete(task));
    return task;
  }

  /** Begins a tick. Matter forgets the contacts of bodies that sleep, so those are kept. */
  begin(present: (body: Matter.Body) => boolean): void {
    const still = (body: Matter.Body): boolean => present(body) && (body.isSleeping || body.isStatic);
    this.#before = this.#now;
    this.#now = new Map([...this.#before].filter(([, { a, b }]) => still(a) && still(b)));
  }

  note({ collision, isSensor }: Matter.Pair, entityOf: (body: Matter.Body) => Entity | undefined): void {
    const flipped = collision.parentA.id > collision.parentB.id;
    const [a, b] = flipped ? [collision.parentB, collision.parentA] : [collision.parentA, collision.parentB];
    const key = `${a.id} ${b.id}`;
    if (this.#now.has(key)) return;
    const normal = Matter.Vector.mult(collision.normal, flipped ? 1 : -1);
    const closing =
      Matter.Vector.dot(Matter.Vector.sub(Matter.Body.getVelocity(a), Matter.Body.getVelocity(b)), normal) * MATTER_HZ;
    const { x, y } = collision.supports[0] ?? a.position;
    const speed = this.#before.get(key)?.speed ?? Math.max(closing, 0);
    this.#now.set(key, {
      a,
      b,
      normal,
      point: { x, y },
      speed,
      sensor: isSensor,
      entities: [entityOf(a), entityOf(b)],
    });
  }

  tell(): void {
    for (const [task, [groupA, groupB, handlers]] of this.#rules) {
      const each = (
        touches: Map<string, Touch>,
        call: (a: Entity, b: Entity, impact: Impact, key: string) => void,
      ): void => {
        for (const [key, { entities, normal, point, speed }] of touches) {
          const [a, b] = entities;
          const isListening = !task.done && !task.paused;
          if (!a || !b || !isListening) continue;
          if (inGroup(a, groupA) && inGroup(b, groupB)) call(a, b, { normal, point, speed }, key);
          else if (inGroup(b, groupA) && inGroup(a, groupB))
            call(b, a, { normal: Matter.Vector.neg(normal), point, speed }, key);
        }
      };
      each(this.#now, (a, b, impact, key) => {
        if (!a.removed && !b.removed && !this.#before.has(key)) handlers.enter?.(a, b, impact);
        if (!a.removed && !b.removed) handlers.stay?.(a, b, impact);
      });
      each(this.#before, (a, b, _, key) => {
        if (!this.#now.has(key)) handlers.exit?.(a, b);
      });
    }
  }
}
