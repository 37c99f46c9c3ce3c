import type { Affine } from '../math/affine.js';
import type { Point } from '../math/point.js';
import type { Graphics } from './graphics.js';

/** The key of the method by which an effect that hides things tells picking what it leaves. */
export const showsAt = Symbol('showsAt');

/** A point of the view that picking asks about. */
export interface Probe {
  readonly point: Point;
  readonly view: { width: number; height: number };
}

/** Something that changes how an entity, layer, camera or screen looks, such as a blur or a mask. */
export interface Effect {
  /** Draws the result. `content` draws the thing itself. */
  draw(g: Graphics, content: () => void): void;
  /** @internal `toView` leads from the coordinates of what the effect is on to the view. */
  [showsAt]?(probe: Probe, toView: Affine): boolean;
}

/** The first effect is applied first, and each later one to the result. */
export function drawThrough(effects: readonly Effect[], g: Graphics, content: () => void): void {
  effects.reduce((inner, effect) => () => effect.draw(g, inner), content)();
}
