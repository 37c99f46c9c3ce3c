/** What a `Timeline` keeps of an arcade body. */
import type { ArcadeBody, ArcadeBodyOptions } from './arcade-body.js';

/** The key under which a controller tells and takes what it remembers from tick to tick. */
export const memory = Symbol('memory');

interface Remembering {
  [memory]?: readonly number[];
}

export interface BodyNote {
  /** What the body was made with. */
  readonly options: ArcadeBodyOptions;
  /** A bit for each of `SIDES`. */
  readonly touches: number;
  readonly memory: readonly number[] | undefined;
}

const SIDES = ['onGround', 'onCeiling', 'onLeftWall', 'onRightWall'] as const;

/** Gives `last` again if nothing has changed. */
export function noteOf(body: ArcadeBody, options: ArcadeBodyOptions, last: BodyNote | undefined): BodyNote {
  const touches = SIDES.reduce((bits, side, i) => bits | (Number(body[side]) << i), 0);
  const remembered = (body.controller as Remembering | null)?.[memory];
  const isSame = last?.options === options && last.touches === touches && String(last.memory) === String(remembered);
  return isSame ? last : { options, touches, memory: remembered };
}

export function applyNote(body: ArcadeBody, note: BodyNote): void {
  const controller = body.controller as Remembering | null;
  for (const [i, side] of SIDES.entries()) body[side] = ((note.touches >> i) & 1) === 1;
  if (!body.onGround) body.ground = null;
  if (note.memory && controller?.[memory]) controller[memory] = note.memory;
}
