import { finite, finitePoint, positive } from '../base/checks.js';
import { inWorld } from '../math/places.js';
import type { Point } from '../math/point.js';
import { Entity } from '../scene/entity.js';
import type { ParticleForce } from './particle.js';

/** The options of `attraction`. */
export interface AttractionOptions {
  /** Toward the centre, in pixels a second squared. Negative pushes away. Default 0. */
  strength?: number;
  /** The same, clockwise round the centre. Default 0. */
  swirl?: number;
  /** It weakens evenly to nothing at this distance. By default it is the same everywhere. */
  radius?: number;
}

/** A force toward, away from or round a point of the world or an entity, wherever that moves. A removed entity has none. */
export function attraction(center: Point, options: AttractionOptions): ParticleForce {
  finitePoint('The centre of attraction', center);
  const strength = finite('strength', options?.strength ?? 0);
  const swirl = finite('swirl', options?.swirl ?? 0);
  const radius = options?.radius === undefined ? Infinity : positive('radius', options.radius);
  return (particle, dt) => {
    if (center instanceof Entity && center.removed) return;
    const { x, y } = inWorld(center);
    const dx = x - particle.x;
    const dy = y - particle.y;
    const distance = Math.sqrt(dx * dx + dy * dy);
    if (!(distance > 0 && distance < radius)) return;
    const share = ((1 - distance / radius) * dt) / distance;
    particle.vx += (dx * strength + dy * swirl) * share;
    particle.vy += (dy * strength - dx * swirl) * share;
  };
}
