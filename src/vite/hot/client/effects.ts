/** Tells whether making a value did more than make it. If so it is like a statement, and cannot be made twice or undone. */
import { Game } from '../../../index.js';
import { firstOf } from './changes.js';
import type { HotModule } from './hot-module.js';
import { overlap, type Target } from './links.js';
import type { Program } from './program.js';
import { stateOfAll } from './reachable.js';
import { type Piece, withBuilt } from './tracing.js';
import type { Unit } from './unit.js';

function piecesOf({ trace }: Unit): Piece[] {
  return trace ? withBuilt(trace, true).flatMap(({ pieces }) => [...pieces]) : [];
}

/** What these paths lead to, leaving out the unit's own names. */
function targetsOf(program: Program, unit: Unit, pieces: readonly Piece[], use: 'reads' | 'writes'): Target[] {
  const own = unit.is('value') ? unit.facts.names : [];
  const isOwn = ({ id, path }: Target): boolean => id === unit.piece.moduleId && own.includes(path[0]);
  return pieces
    .flatMap((piece) => piece[use].flatMap((path) => program.resolve(piece.moduleId, path)))
    .filter((target) => !isOwn(target));
}

/** What the code that ran for a unit did besides, in words that follow "it". */
export function effectOf(program: Program, unit: Unit): string | null {
  const pieces = piecesOf(unit);
  if (pieces.some(({ startsGame }) => startsGame)) return 'makes a game';
  if (pieces.some(({ touchesPage }) => touchesPage)) return 'acts on the page';
  const ran = new Set(pieces.map(({ key }) => key));
  const closure = pieces.find(({ keepsStateIn }) => keepsStateIn.some((maker) => !ran.has(maker)));
  if (closure) return `changes what ${closure.label} keeps`;
  const [written] = targetsOf(program, unit, pieces, 'writes');
  if (written) return `changes ${written.path[0]}`;
  const usesGame = ({ id, path }: Target): boolean =>
    program.valueAt({ id, path: path.slice(0, 1) }) instanceof Game &&
    typeof program.valueAt({ id, path }) === 'object';
  return targetsOf(program, unit, pieces, 'reads').some(usesGame) ? 'uses the game' : null;
}

export function hasEffects(program: Program, module: HotModule): boolean {
  return module.current.units.some((unit) => unit.is('statement') || (unit.is('value') && effectOf(program, unit)));
}

/** A name that the unit reads and that later top-level code changed, so that the unit would not see what it saw then. */
export function changedSince(program: Program, unit: Unit): string | null {
  const units = program.inOrder().flatMap(({ current }) => current.units);
  const later = units.slice(units.indexOf(unit) + 1).filter((each) => each.is('statement') || each.is('value'));
  const written = later.flatMap((each) => targetsOf(program, each, [...(each.trace?.pieces ?? [])], 'writes'));
  const reads = targetsOf(program, unit, [unit.piece, ...(unit.trace?.pieces ?? [])], 'reads');
  const isLeftAlone = (read: Target): boolean =>
    read.path.at(-1) === 'prototype' || typeof program.valueAt(read) === 'function';
  return firstOf(reads, (read) =>
    !isLeftAlone(read) && written.some(({ id, path }) => id === read.id && overlap(path, read.path))
      ? read.path[0]
      : null,
  );
}

/** For effects that no reading of the code shows. Returns a function that says whether anything in the unit's reach has changed. */
export function watchReach(program: Program, unit: Unit): () => boolean {
  const { piece } = unit;
  const pieces = [piece, ...piecesOf(unit), ...program.reach(piece.moduleId, piece.reads)];
  const targets = targetsOf(program, unit, pieces, 'reads');
  const look = (): unknown[] => stateOfAll([...new Set(targets.map((target) => program.valueAt(target)))]);
  const before = look();
  return () => {
    const after = look();
    return after.length !== before.length || after.some((value, i) => !Object.is(value, before[i]));
  };
}
