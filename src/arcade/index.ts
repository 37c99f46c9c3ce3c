/**
 * Physics of upright boxes, for platformers and top-down games.
 * @module tanager/arcade
 */
export type { ArcadeBody, ArcadeBodyOptions, Controller, StepContext } from './body.js';
export { Platformer, type PlatformerOptions, TopDown, type TopDownOptions } from './controllers.js';
export type { BodyStep } from './forces.js';
export { type ArcadeOptions, ArcadePhysics } from './physics.js';
