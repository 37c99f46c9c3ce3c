import type { Point, Screen } from '../index.js';

/** For each screen, what says whether a finger that goes down at a point is wanted there, so that a stick leaves it alone. */
export const fingerClaims = /* @__PURE__ */ new WeakMap<Screen, ((point: Point) => boolean)[]>();
