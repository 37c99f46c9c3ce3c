/**
 * One tick of arcade physics.
 *
 * It measures every body, and then runs each step for all moving bodies in turn. The steps before `carry` change velocities.
 * Those from `carry` on move the bodies, among the neighbours that are found just before it. The handlers of `collide` run last.
 */
import type { ArcadeBody, StepContext } from './arcade-body.js';
import { Carrier } from './carry.js';
import type { Footprint } from './footprint.js';
import { applyForces, type BodyStep, FORCES } from './forces.js';
import { BoxMover } from './move-box.js';
import { RoundMover } from './move-round.js';
import { Mover } from './mover.js';
import { Separator } from './separate.js';
import type { Surroundings } from './surroundings.js';
import { Touches } from './touches.js';

export interface NamedStep {
  readonly name: string;
  /** A step that the game has added. */
  readonly run?: BodyStep;
}

export const BUILT_IN_STEPS: readonly NamedStep[] = ['control', ...FORCES, 'carry', 'separate', 'move'].map((name) => ({
  name,
}));

export class Stepper {
  readonly touches: Touches;
  readonly #around: Surroundings;
  readonly #mover: Mover;
  readonly #carrier: Carrier;
  readonly #separator: Separator;
  readonly #boxes: BoxMover;
  readonly #circles: RoundMover;
  readonly #report: (body: ArcadeBody, flaw: string) => void;
  /** A controller or an added step has run since the bodies were measured, or a force has spoilt a velocity. */
  #mayHaveChanged = false;
  /** Some static body has moved, or is a belt. */
  #hasPlatforms = false;
  /** No added step comes between `separate` and `move`. A body that meets no other then does both at once, with one look round. */
  #separatesLate = false;

  constructor(around: Surroundings, report: (body: ArcadeBody, flaw: string) => void) {
    this.#around = around;
    this.#report = report;
    this.touches = new Touches(around);
    this.#mover = new Mover(around);
    this.#carrier = new Carrier(this.#mover);
    this.#separator = new Separator(this.#mover, this.touches);
    this.#boxes = new BoxMover(this.#mover, this.touches);
    this.#circles = new RoundMover(this.#mover, this.touches);
  }

  /** `world.gravity` is read again after the game's code has run. */
  tick(
    bodies: readonly ArcadeBody[],
    steps: readonly NamedStep[],
    context: StepContext,
    world: Pick<StepContext, 'gravity'>,
  ): void {
    const around = this.#around;
    around.dt = context.dt;
    this.#measureAll(bodies);
    this.#separatesLate = steps[steps.findIndex(({ name }) => name === 'separate') + 1].name === 'move';
    let forces = 0;
    for (const { name, run } of steps) {
      const force = run ? -1 : FORCES.indexOf(name);
      if (force >= 0) {
        forces |= 1 << force;
        continue;
      }
      if (forces !== 0) this.#applyForces(forces, context);
      forces = 0;
      if (run) this.#runAdded(name, run, context);
      else if (name === 'control') this.#control(context);
      else {
        around.refresh(world.gravity);
        this.#runMotion(name);
      }
    }
    around.refresh(world.gravity);
    this.touches.finish(this.#mover);
  }

  #measure(footprint: Footprint): boolean {
    const flaw = footprint.measure(this.#around);
    footprint.isActive = flaw === null;
    if (flaw) this.#report(footprint.body, flaw);
    return flaw === null;
  }

  #measureAll(bodies: readonly ArcadeBody[]): void {
    const { moving, fixed, solid } = this.#around.neighbours;
    moving.count = 0;
    fixed.count = 0;
    this.#hasPlatforms = false;
    this.#around.hasSlantedBodies = false;
    for (const { footprint } of bodies) {
      footprint.beginTick();
      if (!this.#measure(footprint)) continue;
      (footprint.isStatic ? fixed : moving).add(footprint);
      if (!footprint.isStatic) continue;
      this.#hasPlatforms ||= footprint.hasChanged || footprint.body.conveyor !== 0;
      this.#around.hasSlantedBodies ||= footprint.hull.kind !== 'box';
    }
    // Lets go of bodies that have been removed.
    for (const { items } of [moving, fixed, solid]) if (items.length > bodies.length) items.length = bodies.length;
    this.#mayHaveChanged = false;
  }

  /** An earlier step may have moved a body, or spoilt its velocity. */
  #measureAgain(): void {
    const { moving } = this.#around.neighbours;
    const { items, count } = moving;
    moving.count = 0;
    for (let i = 0; i < count; i++) {
      const footprint = items[i];
      if (footprint.isActive && this.#measure(footprint)) moving.add(footprint);
    }
  }

  #control(context: StepContext): void {
    const { items, count } = this.#around.neighbours.moving;
    for (let i = 0; i < count; i++) {
      const { body } = items[i];
      if (!body.controller || !items[i].takesPartIn('control')) continue;
      this.#mayHaveChanged = true;
      body.controller.control(body, context);
    }
  }

  #runAdded(name: string, run: BodyStep, context: StepContext): void {
    const { items, count } = this.#around.neighbours.moving;
    this.#mayHaveChanged = true;
    for (let i = 0; i < count; i++) if (items[i].takesPartIn(name)) run(items[i].body, context);
  }

  #applyForces(forces: number, { gravity }: StepContext): void {
    const around = this.#around;
    const { items, count } = around.neighbours.moving;
    around.gravity.x = gravity.x;
    around.gravity.y = gravity.y;
    for (let i = 0; i < count; i++) {
      const isSpoilt = items[i].isPresent && !applyForces(items[i].body, forces, around);
      this.#mayHaveChanged ||= isSpoilt;
    }
  }

  #runMotion(name: string): void {
    if (name === 'move') return this.#move();
    if (name === 'separate') return this.#separate();
    if (this.#mayHaveChanged) this.#measureAgain();
    this.#around.neighbours.find(this.#around);
    this.touches.begin();
    if (this.#hasPlatforms || this.#around.terrains.some(({ conveyor }) => conveyor !== 0)) this.#carrier.carry();
  }

  #separate(): void {
    const { items, count } = this.#around.neighbours.moving;
    const separator = this.#separator;
    separator.begin();
    for (let i = 0; i < count; i++) {
      const isDue = items[i].body.solid || !this.#separatesLate;
      if (isDue && items[i].takesPartIn('separate')) separator.separate(items[i]);
    }
    if (separator.hasShoved) this.#carrier.followShoves();
  }

  #move(): void {
    const { items, count } = this.#around.neighbours.moving;
    for (let i = 0; i < count; i++) {
      const footprint = items[i];
      const kind = footprint.hull.kind === 'circle' ? this.#circles : this.#boxes;
      const separatesNow = this.#separatesLate && !footprint.body.solid && footprint.takesPartIn('separate');
      if (!footprint.isPresent) continue;
      kind.aim(footprint);
      if (separatesNow && this.#separator.isNeeded) {
        this.#separator.separate(footprint);
        kind.aim(footprint);
      }
      if (!footprint.takesPartIn('move')) continue;
      kind.move(footprint);
      footprint.moveEntity();
      footprint.dropping = false;
      footprint.ceilingNudge = 0;
      footprint.cornerSlip = 0;
      footprint.ownFloor = null;
    }
  }
}
