/** Works out where a joint is fastened, from what the game gave. */
import type Matter from 'matter-js';
import { describeEntity, finite, inWorld } from '../internal.js';
import { Entity, type Point } from '../index.js';
import type { End, JointOptions } from './joint.js';
import type { PinOptions } from './pin.js';

type BodyOf = (entity: Entity) => Matter.Body;

function endAt(what: Entity | Point, at: Point, bodyOf: BodyOf): End {
  const place = { x: finite("A joint's x", at?.x), y: finite("A joint's y", at?.y) };
  return { body: what instanceof Entity ? bodyOf(what) : undefined, at: place };
}

/** Each end has a place of its own. */
export function anchoredEnds(a: Entity, b: Entity | Point, options: JointOptions, bodyOf: BodyOf): [End, End] {
  const end = (what: Entity | Point, anchor?: Point): End =>
    endAt(what, what instanceof Entity ? what.toWorld(anchor) : what, bodyOf);
  return [end(a, options.anchorA), end(b, options.anchorB)];
}

/** Both ends are at one place. */
export function pinnedEnds(a: Entity, b: Entity | Point, { at }: PinOptions, bodyOf: BodyOf): [End, End] {
  if (a === b) throw new Error(`${describeEntity(a)} cannot be joined to itself.`);
  const place = inWorld(at ?? (b instanceof Entity ? a : b));
  return [endAt(a, place, bodyOf), endAt(b, place, bodyOf)];
}
