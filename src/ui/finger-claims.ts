import { type Buffer, type Point, Screen } from '../index.js';
import { widgetAt } from './widget-tree.js';

/** For each screen, what says whether a finger that goes down at a point is wanted there. */
export const fingerClaims = /* @__PURE__ */ new WeakMap<Screen, ((point: Point) => boolean)[]>();

/** Whether a finger that goes down here is a widget's or a drag's, which a stick and a swipe then leave alone. */
export function isClaimed(buffer: Buffer, point: Point): boolean {
  if (!(buffer instanceof Screen)) return false;
  return widgetAt(buffer, point) !== null || Boolean(fingerClaims.get(buffer)?.some((claims) => claims(point)));
}
