import { machinery, nonNegative } from '../internal.js';
import { type Action, approach, type Control, type Input, Vector2 } from '../index.js';
import type { ArcadeBody, BodyController, StepContext } from './arcade-body.js';

function configure<T extends object>(controller: T, options: Partial<T>): void {
  for (const [name, value] of Object.entries(options)) {
    if (typeof value === 'number' && value !== Infinity) nonNegative(name, value);
    if (value !== undefined) Reflect.set(controller, name, value);
  }
}

export type PlatformerOptions = Partial<Omit<Platformer, 'control'>>;

/** Runs with `left` and `right`, and jumps. Jumping while `down` is held drops through a one-way platform. */
export class Platformer implements BodyController {
  /** @internal */
  static readonly [machinery] = true;
  /** Pixels a second. */
  speed = 160;
  /** Pixels a second squared, on the ground and in the air. */
  acceleration = 1600;
  airAcceleration = 1000;
  /** In pixels, with the button held. */
  jumpHeight = 64;
  /** The part of its upward speed that it keeps when the button is let go early. 1 makes every jump full. */
  jumpCut = 0.45;
  /** Seconds after leaving a ledge in which it can still jump. */
  coyoteTime = 0.1;
  /** Seconds before landing in which a press still counts. */
  jumpBuffer = 0.12;
  /** The action or key. Default: `jump` if the game has that action, else `confirm`. */
  jump: Action | Control | null = null;
  /** Whose input it reads. Default: the screen's. */
  input: Input | null = null;
  /** While false it ignores input and comes to a stop, as in a cutscene. */
  enabled = true;
  onJump: (() => void) | null = null;
  #sinceGround = Infinity;
  #sincePress = Infinity;
  #rising = false;

  constructor(options: PlatformerOptions = {}) {
    configure<PlatformerOptions>(this, options);
  }

  control(body: ArcadeBody, context: StepContext): void {
    const { entity } = body;
    const { dt } = context;
    const input = this.input ?? context.input;
    const jump = this.jump ?? (entity.screen.game.bindings.has('jump') ? 'jump' : 'confirm');
    const gravity = context.gravity.y * body.gravityScale;
    const wanted = this.enabled ? input.axis('left', 'right') * this.speed : 0;
    entity.vx = approach(entity.vx, wanted, (body.onGround ? this.acceleration : this.airAcceleration) * dt);
    this.#sinceGround = body.onGround ? 0 : this.#sinceGround + dt;
    this.#sincePress = this.enabled && input.pressed(jump) ? 0 : this.#sincePress + dt;
    if (this.#sincePress <= this.jumpBuffer + 1e-9 && this.#sinceGround <= this.coyoteTime + 1e-9) {
      this.#sinceGround = Infinity;
      this.#sincePress = Infinity;
      if (input.held('down')) return body.dropThrough();
      // The half step makes up for what fixed-step integration takes off the top of the arc.
      entity.vy = -Math.sign(gravity) * Math.sqrt(2 * Math.abs(gravity) * this.jumpHeight) - (gravity * dt) / 2;
      this.#rising = true;
      this.onJump?.();
    } else if (this.#rising) {
      const isPastTheTop = entity.vy * gravity >= 0;
      if (!isPastTheTop && input.held(jump)) return;
      if (entity.vy * gravity < 0) entity.vy *= this.jumpCut;
      this.#rising = false;
    }
  }
}

export type TopDownOptions = Partial<Omit<TopDown, 'control'>>;

/** Walks in any direction with `left`, `right`, `up` and `down`, no faster on a diagonal. */
export class TopDown implements BodyController {
  /** @internal */
  static readonly [machinery] = true;
  /** Pixels a second. */
  speed = 140;
  /** Pixels a second squared. */
  acceleration = 1400;
  /** Whose input it reads. Default: the screen's. */
  input: Input | null = null;
  enabled = true;

  constructor(options: TopDownOptions = {}) {
    configure<TopDownOptions>(this, options);
  }

  control({ entity }: ArcadeBody, { input, dt }: StepContext): void {
    const wanted = this.enabled ? (this.input ?? input).direction.multiplyScalar(this.speed) : new Vector2();
    const change = wanted.sub({ x: entity.vx, y: entity.vy }).clampLength(0, this.acceleration * dt);
    entity.vx += change.x;
    entity.vy += change.y;
  }
}
