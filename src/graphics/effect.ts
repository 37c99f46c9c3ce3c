import type { Graphics } from './graphics.js';

/** Something that changes how an entity, layer, camera or screen looks, such as a blur or a mask. */
export interface Effect {
  /** Draws the result. `content` draws the thing itself. */
  draw(g: Graphics, content: () => void): void;
}

/** The first effect is applied first, and each later one to the result. */
export function drawThrough(effects: readonly Effect[], g: Graphics, content: () => void): void {
  effects.reduce((inner, effect) => () => effect.draw(g, inner), content)();
}
