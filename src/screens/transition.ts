import type { Graphics } from '../graphics/graphics.js';
import type { Texture } from '../graphics/texture.js';

/** How one picture gives way to the next when the stack changes. */
export interface Transition {
  /** In seconds. */
  readonly duration: number;
  /** `from` is the last picture before the change, `to` draws the new one, and `progress` runs from 0 to 1. */
  draw(g: Graphics, from: Texture, to: () => void, progress: number): void;
}

/** The options of a push, a pop or a replace. */
export interface ChangeOptions {
  /** The change itself happens at once. No press reaches any buffer until the transition is over. */
  transition?: Transition;
}
