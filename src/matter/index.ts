/**
 * Rigid bodies, on matter-js.
 * @module tanager/matter
 */
export type { MatterBody, MatterBodyOptions } from './matter-body.js';
export type { ContactHandlers, Impact } from './contacts.js';
export type { Joint, JointOptions } from './joint.js';
export { type MatterPhysicsOptions, MatterPhysics } from './matter-physics.js';
