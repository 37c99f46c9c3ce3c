import type { InputHook } from '../input/events.js';
import type { Buffer } from './buffer.js';

/** The hooks of a buffer are its optional members. */
type BufferHook = { [K in keyof Buffer & string]: undefined extends Buffer[K] ? K : never }[keyof Buffer & string];
type LifeHook = Exclude<BufferHook, InputHook>;

// An object, so that the compiler notices when one is missing.
const listed: Record<LifeHook, true> = {
  load: true,
  start: true,
  pause: true,
  resume: true,
  stop: true,
  update: true,
  beforeDraw: true,
  draw: true,
  afterDraw: true,
};

/** Every hook of a buffer that is not among the `INPUT_HOOKS`. */
export const LIFE_HOOKS = Object.keys(listed) as LifeHook[];
