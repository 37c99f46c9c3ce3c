/**
 * Rigid bodies, on matter-js.
 * @module tanager/matter
 */
export type { MatterBody, MatterBodyOptions } from './body.js';
export type { ContactHandlers, Impact } from './contacts.js';
export type { Joint, JointOptions } from './joint.js';
export { type MatterPhysicsOptions, MatterPhysics } from './physics.js';
