import type { Graphics } from '../graphics/graphics.js';
import type { InputHooks } from '../input/events.js';
import type { Buffer } from './buffer.js';

/** Something that a buffer runs beside its own code, attached with `this.use`. It hears input before the buffer does. */
export interface System<B extends Buffer = Buffer> extends InputHooks {
  /** Called by `use`, which may be before the buffer has a game. */
  attach?(buffer: B): void;
  /** Called just before the buffer's `start`, or right after `attach` if that is past. */
  start?(): void;
  /** Each tick, after entities have updated and moved, and before colliders. */
  update?(dt: number): void;
  /** In view coordinates, right after the buffer's own `beforeDraw`. */
  beforeDraw?(g: Graphics): void;
  /** In a screen this is in world coordinates, once for each camera. */
  draw?(g: Graphics, alpha: number): void;
  /** In view coordinates, over the rest of the buffer. */
  afterDraw?(g: Graphics): void;
  /** Its buffer has been covered. */
  pause?(): void;
  /** Its buffer has been uncovered. */
  resume?(): void;
  /** Its buffer is stopping. */
  stop?(): void;
}
