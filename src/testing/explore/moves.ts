/** What the play-tester does, as plain data. Each move stands by itself, so that any of them can be left out of a list. */
import type { Control, PointerButton } from '../../input/controls.js';
import type { Point } from '../../math/point.js';

interface Press {
  /** In the view. */
  at: Point;
  button: PointerButton;
  touch: boolean;
}

export type Act =
  | { type: 'tap'; control: Control }
  | ({ type: 'click' } & Press)
  | ({ type: 'drag'; to: Point } & Press)
  | { type: 'double click'; at: Point }
  /** Two fingers end up this many times as far apart. */
  | { type: 'pinch'; at: Point; spread: number }
  | { type: 'point'; at: Point }
  | { type: 'wheel'; at: Point; dy: number }
  | { type: 'type'; text: string }
  | { type: 'resize'; width: number; height: number }
  | { type: 'blur' | 'hide' | 'plug' | 'unplug' };

export interface Move {
  /** How long it lasts. At least 1. */
  ticks: number;
  /** All that is held down meanwhile. */
  held: Control[];
  /** Its gamepad is the second one. */
  isSecondPad?: boolean;
  /** What is done at its start. */
  act?: Act;
}

export function lengthOf(moves: readonly Move[]): number {
  return moves.reduce((sum, { ticks }) => sum + ticks, 0);
}

/** Whether an act lasts as long as its move. */
export function isGesture(act: Act | undefined): boolean {
  return act?.type === 'drag' || act?.type === 'pinch';
}

/** The moves up to a tick. A gesture stays whole, since a shorter one would take another path. */
export function cutAt(moves: readonly Move[], tick: number): Move[] {
  const kept: Move[] = [];
  let left = tick;
  for (const move of moves) {
    if (left <= 0) break;
    kept.push(move.ticks <= left || isGesture(move.act) ? move : { ...move, ticks: left });
    left -= move.ticks;
  }
  return kept;
}

/** Joins each move that adds nothing new to the one before it. */
export function joined(moves: readonly Move[]): Move[] {
  const result: Move[] = [];
  for (const move of moves) {
    const last = result.at(-1);
    const goesOn =
      last &&
      !last.act &&
      !move.act &&
      last.isSecondPad === move.isSecondPad &&
      String(last.held) === String(move.held);
    if (goesOn) result[result.length - 1] = { ...last, ticks: last.ticks + move.ticks };
    else result.push(move);
  }
  return result;
}

/** Names what is at a point of the view, if anything is. */
type Labeller = (point: Point) => string | null;

function describeAct(act: Act, labelAt: Labeller): string {
  const place = (at: Point): string => [labelAt(at), `(${at.x}, ${at.y})`].filter(Boolean).join(' at ');
  switch (act.type) {
    case 'tap':
      return `press ${act.control}`;
    case 'click': {
      const verb = act.button === 'MouseLeft' ? 'click' : `click ${act.button} on`;
      return `${act.touch ? 'touch' : verb} ${place(act.at)}`;
    }
    case 'drag':
      return `drag ${place(act.at)} to ${place(act.to)}${act.touch ? ' with a finger' : ''}`;
    case 'double click':
      return `double-click ${place(act.at)}`;
    case 'pinch':
      return `pinch ${act.spread > 1 ? 'out' : 'in'} on ${place(act.at)}`;
    case 'point':
      return `move the mouse to ${place(act.at)}`;
    case 'wheel':
      return `scroll ${act.dy < 0 ? 'up' : 'down'} over ${place(act.at)}`;
    case 'type':
      return `type ${JSON.stringify(act.text)}`;
    case 'resize':
      return `resize the view to ${act.width} × ${act.height}`;
    case 'blur':
      return 'switch to another window';
    case 'hide':
      return 'hide the tab and come back';
    case 'plug':
      return 'plug a gamepad in';
    case 'unplug':
      return 'unplug the gamepad';
  }
}

/** A sentence for a move. `dt` is the length of a tick. */
export function describeMove({ ticks, held, act, isSecondPad }: Move, dt: number, labelAt: Labeller): string {
  const time = `${Number((ticks * dt).toFixed(2))} s`;
  const parts = act ? [describeAct(act, labelAt)] : [];
  if (held.length > 0) parts.push(`hold ${held.join(' and ')} for ${time}`);
  else if (!act || (ticks * dt >= 0.25 && !isGesture(act))) parts.push(`wait ${time}`);
  const sentence = parts.join(', and ').replace(/^./, (first) => first.toUpperCase());
  return isSecondPad && /Pad|Stick|gamepad/.test(sentence) ? `${sentence} (second gamepad).` : `${sentence}.`;
}
