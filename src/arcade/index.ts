/**
 * Physics of upright boxes and circles, for platformers and top-down games.
 * @module tanager/arcade
 */
export type { ArcadeBody, ArcadeBodyOptions, BodyController, StepContext } from './arcade-body.js';
export { Platformer, type PlatformerOptions } from './platformer.js';
export { TopDown, type TopDownOptions } from './top-down.js';
export type { BodyStep } from './forces.js';
export type { CastHit, CastOptions, ContactHandlers, Impact } from '../internal.js';
export { type ArcadePhysicsOptions, type ArcadeTerrainOptions, ArcadePhysics } from './arcade-physics.js';
