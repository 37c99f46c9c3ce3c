/**
 * Rigid bodies, on matter-js.
 * @module tanager/matter
 */
export type { MatterBody, MatterBodyOptions } from './matter-body.js';
export type { CastHit, CastOptions, ContactHandlers, Impact } from '../internal.js';
export type { Connection, Joint, JointOptions } from './joint.js';
export type { Motor, MotorOptions, PinOptions } from './pin.js';
export type { SpringOptions } from './spring.js';
export { type MatterPhysicsOptions, MatterPhysics } from './matter-physics.js';
