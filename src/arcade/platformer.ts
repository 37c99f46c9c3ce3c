import { machinery } from '../internal.js';
import { type Action, approach, clamp, type Control, type Group, type Input, type Terrain } from '../index.js';
import type { ArcadeBody, BodyController, StepContext } from './arcade-body.js';
import { memory } from './body-notes.js';
import { configure } from './configure.js';
import { Ladders } from './ladders.js';

/** The options of `Platformer`. */
export type PlatformerOptions = Partial<Omit<Platformer, 'control' | 'climbing' | 'wallSliding'>>;

/** Times this close are one time. */
const INSTANT = 1e-9;

/** Runs with `left` and `right`, and jumps. Jumping while `down` is held drops through a one-way platform. */
export class Platformer implements BodyController {
  /** @internal */
  static readonly [machinery] = true;
  /** Pixels a second. */
  speed = 160;
  /** Pixels a second squared, on the ground and in the air. */
  acceleration = 1600;
  /** How fast it reaches its speed in the air, in pixels a second squared. */
  airAcceleration = 1000;
  /** In pixels, with the button held. */
  jumpHeight = 64;
  /** The part of its upward speed that it keeps when the button is let go early. 1 makes every jump full. */
  jumpCut = 0.45;
  /** Seconds after leaving a ledge in which it can still jump. */
  coyoteTime = 0.1;
  /** Seconds before landing in which a press still counts. */
  jumpBuffer = 0.12;
  /** Jumps that it can make in the air before it lands again. 1 is a double jump. Default 0. */
  airJumps = 0;
  /** The fastest that it falls while it steers into a wall, in pixels a second. Default: no limit. */
  wallSlideSpeed = Infinity;
  /** Above 0 it can jump off a wall, and leaves it at this many pixels a second. Default 0. */
  wallJumpSpeed = 0;
  /** Seconds after a wall jump in which it does not steer. */
  wallJumpTime = 0.15;
  /** What it climbs with `up` and `down`: a tag, a class, or terrain that is not added to the physics. Default none. */
  ladders: Group | Terrain | null = null;
  /** Pixels a second. */
  climbSpeed = 80;
  /** If no more than this many pixels of its head meet a corner, it is nudged past. Default 0. */
  ceilingNudge = 0;
  /** The action or key. Default: `jump` if the game has that action, else `confirm`. */
  jump: Action | Control | null = null;
  /** Whose input it reads. Default: the screen's. */
  input: Input | null = null;
  /** While false it ignores input and comes to a stop, as in a cutscene. */
  enabled = true;
  /** Called as it jumps, as for a sound. */
  onJump: (() => void) | null = null;
  #sinceGround = Infinity;
  #sincePress = Infinity;
  #rising = false;
  #sinceWall = Infinity;
  /** Away from the wall that it last touched: -1 or 1. */
  #offWall = 0;
  #sinceWallJump = Infinity;
  #airJumpsMade = 0;
  #climbing = false;
  #wallSliding = false;
  readonly #ladders = new Ladders();

  constructor(options: PlatformerOptions = {}) {
    configure<PlatformerOptions>(this, options);
  }

  /** It is on a ladder. */
  get climbing(): boolean {
    return this.#climbing;
  }

  /** A wall is slowing its fall. */
  get wallSliding(): boolean {
    return this.#wallSliding;
  }

  /** @internal */
  get [memory](): readonly number[] {
    const times = [this.#sinceGround, this.#sincePress, this.#sinceWall, this.#sinceWallJump];
    return [
      ...times,
      this.#offWall,
      this.#airJumpsMade,
      ...[this.#rising, this.#climbing, this.#wallSliding].map(Number),
    ];
  }

  /** @internal */
  set [memory](values: readonly number[]) {
    [this.#sinceGround, this.#sincePress, this.#sinceWall, this.#sinceWallJump, this.#offWall, this.#airJumpsMade] =
      values;
    [this.#rising, this.#climbing, this.#wallSliding] = values.slice(6).map(Boolean);
  }

  control(body: ArcadeBody, context: StepContext): void {
    const { entity } = body;
    const { dt } = context;
    const input = this.input ?? context.input;
    const jump = this.jump ?? (entity.screen.game.bindings.has('jump') ? 'jump' : 'confirm');
    const gravity = context.gravity.y * body.gravityScale;
    const steering = this.enabled ? input.axis('left', 'right') : 0;
    body.footprint.ceilingNudge = this.ceilingNudge;
    this.#sinceWallJump += dt;
    if (this.#sinceWallJump > this.wallJumpTime || body.onGround) {
      const rate = body.onGround ? this.acceleration : this.airAcceleration;
      entity.vx = approach(entity.vx, steering * this.speed, rate * dt);
    }
    if (this.ladders) this.#climb(body, input, gravity, dt);
    else this.#climbing = false;
    this.#countTime(body, this.enabled && input.pressed(jump), dt);
    const hasJumped = this.#tryJump(body, input, gravity, dt);
    if (!hasJumped && this.#rising) this.#cutJump(body, input.held(jump), gravity);
    this.#slideDownWall(body, steering, gravity, dt);
  }

  #countTime(body: ArcadeBody, isPressed: boolean, dt: number): void {
    const isHeld = body.onGround || this.#climbing;
    this.#sinceGround = isHeld ? 0 : this.#sinceGround + dt;
    this.#sincePress = isPressed ? 0 : this.#sincePress + dt;
    this.#sinceWall = body.onWall && !isHeld ? 0 : this.#sinceWall + dt;
    if (this.#sinceWall === 0) this.#offWall = body.onLeftWall ? 1 : -1;
    if (isHeld) this.#airJumpsMade = 0;
  }

  /** Acts on a recent press: from the ground if it can, else from a wall, else from the air. Returns whether it did. */
  #tryJump(body: ArcadeBody, input: Input, gravity: number, dt: number): boolean {
    if (this.#sincePress > this.jumpBuffer + INSTANT || this.#sincePress === Infinity) return false;
    const fromGround = this.#sinceGround <= this.coyoteTime + INSTANT;
    const fromWall = !fromGround && this.wallJumpSpeed > 0 && this.#sinceWall <= this.coyoteTime + INSTANT;
    const fromAir = !fromGround && !fromWall && this.#sincePress === 0 && this.#airJumpsMade < this.airJumps;
    if (!fromGround && !fromWall && !fromAir) return false;
    this.#sinceGround = Infinity;
    this.#sincePress = Infinity;
    this.#sinceWall = Infinity;
    this.#climbing = false;
    if (fromGround && input.held('down')) {
      body.dropThrough();
      return true;
    }
    if (fromAir) this.#airJumpsMade++;
    if (fromWall) {
      body.entity.vx = this.#offWall * this.wallJumpSpeed;
      this.#sinceWallJump = 0;
    }
    // The half step makes up for what fixed-step integration takes off the top of the arc.
    body.entity.vy = -Math.sign(gravity) * Math.sqrt(2 * Math.abs(gravity) * this.jumpHeight) - (gravity * dt) / 2;
    this.#rising = true;
    this.onJump?.();
    return true;
  }

  #cutJump({ entity }: ArcadeBody, isHeld: boolean, gravity: number): void {
    const isPastTheTop = entity.vy * gravity >= 0;
    if (!isPastTheTop && isHeld) return;
    if (!isPastTheTop) entity.vy *= this.jumpCut;
    this.#rising = false;
  }

  #slideDownWall(body: ArcadeBody, steering: number, gravity: number, dt: number): void {
    const down = Math.sign(gravity);
    const steersIntoWall = (steering < 0 && body.onLeftWall) || (steering > 0 && body.onRightWall);
    // Gravity is added after this.
    const fastest = this.wallSlideSpeed - Math.abs(gravity) * dt;
    this.#wallSliding = steersIntoWall && !body.onGround && !this.#climbing && body.entity.vy * down >= fastest;
    if (this.#wallSliding) body.entity.vy = fastest * down;
  }

  #climb(body: ArcadeBody, input: Input, gravity: number, dt: number): void {
    const { entity, footprint } = body;
    const ladders = this.#ladders;
    const way = this.enabled ? input.axis('up', 'down') : 0;
    const steering = this.enabled ? input.axis('left', 'right') : 0;
    const standsOnTop = body.onGround && ladders.floor !== null && !body.ground && !footprint.groundTerrain;
    if (standsOnTop || (this.#climbing && !body.ground)) ladders.carry(footprint);
    ladders.look(footprint, this.ladders!, (Math.abs(entity.vy) + Math.abs(gravity) * dt + this.climbSpeed) * dt);
    const goesDown = way > 0 && (body.onGround ? ladders.isBelow : ladders.isBehind);
    const grabs = !this.#rising && ((way < 0 && ladders.isBehind) || goesDown);
    const holdsOn = this.#climbing && ladders.isBehind && !(body.onGround && way >= 0);
    const isAtTheTop = this.#climbing && !ladders.isBehind && ladders.isBelow && way <= 0;
    if (isAtTheTop) entity.vy = 0;
    this.#climbing = grabs || holdsOn;
    if (!this.#climbing) {
      footprint.ownFloor = ladders.floor;
      return;
    }
    const centering = way === 0 ? 0 : clamp(ladders.toMiddle / dt, -this.speed, this.speed);
    entity.vx = steering === 0 ? centering : steering * this.climbSpeed;
    // Gravity is added after this.
    const pull = body.skip.has('gravity') ? 0 : gravity * dt;
    entity.vy = Math.max(way * this.climbSpeed, -ladders.toTop / dt) - pull;
    if (way > 0) body.dropThrough();
  }
}
