import { placeMark } from '../math/places.js';
import type { Birth } from '../scene/entities/particles/births.js';

/** One simulated particle, as a force or `onHit` is given it: in world coordinates, and only for the length of the call. */
export interface Particle {
  /** Where it is in the world, to the right. */
  x: number;
  /** Where it is in the world, downward. */
  y: number;
  /** In pixels a second. */
  vx: number;
  /** Its speed downward, in pixels a second. */
  vy: number;
  /** In radians a second. */
  spin: number;
  /** In seconds. */
  readonly age: number;
  /** The age at which it dies, in seconds. */
  readonly lifetime: number;
  /** Ends its life now. */
  remove(): void;
}

/** Called for each particle in each tick, before it moves. It most often adds to `vx` and `vy`. */
export type ParticleForce = (particle: Particle, dt: number) => void;

/** Between ticks it is in the coordinates of its system. Dead ones are used again. */
export class Mote implements Particle {
  x = 0.5;
  y = 0.5;
  vx = 0.5;
  vy = 0.5;
  ax = 0.5;
  ay = 0.5;
  age = 0.5;
  lifetime = 0.5;
  rotation = 0.5;
  spin = 0.5;
  /** Where it was before its last step, and how many seconds that took. */
  fromX = 0.5;
  fromY = 0.5;
  stepTime = 0.5;
  /** The way that it last moved, as a vector of any length. */
  facingX = 0.5;
  facingY = 0.5;
  color = 0;
  /** How many were born before it. */
  serial = 0;
  isStuck = false;
  isDead = false;

  /** So that it can be given to `burst` or to an entity as a place. */
  get [placeMark](): 'point' {
    return 'point';
  }

  remove(): void {
    this.isDead = true;
  }

  begin(birth: Birth, serial: number): void {
    this.x = birth.x;
    this.y = birth.y;
    this.vx = birth.vx;
    this.vy = birth.vy;
    this.ax = birth.ax;
    this.ay = birth.ay;
    this.age = 0;
    this.lifetime = birth.lifetime;
    this.rotation = birth.rotation;
    this.spin = birth.spin;
    this.fromX = birth.x;
    this.fromY = birth.y;
    this.stepTime = 0;
    this.facingX = birth.vx;
    this.facingY = birth.vy;
    this.color = birth.color;
    this.serial = serial;
    this.isStuck = false;
    this.isDead = false;
  }
}
