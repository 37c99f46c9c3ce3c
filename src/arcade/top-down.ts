import { machinery } from '../internal.js';
import { type Input, Vector2 } from '../index.js';
import type { ArcadeBody, BodyController, StepContext } from './arcade-body.js';
import { configure } from './configure.js';

/** The options of `TopDown`. */
export type TopDownOptions = Partial<Omit<TopDown, 'control'>>;

/** Walks in any direction with `left`, `right`, `up` and `down`, no faster on a diagonal. */
export class TopDown implements BodyController {
  /** @internal */
  static readonly [machinery] = true;
  /** Pixels a second. */
  speed = 140;
  /** Pixels a second squared. */
  acceleration = 1400;
  /** If no more than this many pixels of it meet a corner, it slips round. Default 0. */
  cornerSlip = 0;
  /** Whose input it reads. Default: the screen's. */
  input: Input | null = null;
  /** With false it does not hear the player. */
  enabled = true;

  constructor(options: TopDownOptions = {}) {
    configure<TopDownOptions>(this, options);
  }

  control(body: ArcadeBody, { input, dt }: StepContext): void {
    const { entity, footprint } = body;
    footprint.cornerSlip = this.cornerSlip;
    const wanted = this.enabled ? (this.input ?? input).direction.multiplyScalar(this.speed) : new Vector2();
    const change = wanted.sub({ x: entity.vx, y: entity.vy }).clampLength(0, this.acceleration * dt);
    entity.vx += change.x;
    entity.vy += change.y;
  }
}
