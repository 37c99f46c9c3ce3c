import type { Random } from 'tanager';

export interface Tile {
  /** From 0 to 15, in rows. */
  cell: number;
  value: number;
  /** The cells that it slid from: none for a new tile, two for a merged one. */
  from: number[];
}

export interface Board {
  tiles: Tile[];
  score: number;
}

/** The four lines of cells for each move, each starting at the side that tiles slide to. */
const CELL_AT = {
  left: (line: number, i: number): number => line * 4 + i,
  right: (line: number, i: number): number => line * 4 + 3 - i,
  up: (line: number, i: number): number => i * 4 + line,
  down: (line: number, i: number): number => (3 - i) * 4 + line,
};

export type Move = keyof typeof CELL_AT;

export function isMove(action: string): action is Move {
  return action in CELL_AT;
}

function withNewTile({ tiles, score }: Board, random: Random): Board {
  const free = [...Array(16).keys()].filter((cell) => !tiles.some((tile) => tile.cell === cell));
  return { tiles: [...tiles, { cell: random.pick(free), value: random.chance(0.9) ? 2 : 4, from: [] }], score };
}

export function newBoard(random: Random): Board {
  return withNewTile(withNewTile({ tiles: [], score: 0 }, random), random);
}

/** Null if nothing can slide that way. */
function slid(board: Board, move: Move): Board | null {
  const next: Board = { tiles: [], score: board.score };
  for (let line = 0; line < 4; line++) {
    const packed: Tile[] = [];
    for (const { cell, value } of [0, 1, 2, 3].flatMap((i) =>
      board.tiles.filter((tile) => tile.cell === CELL_AT[move](line, i)),
    )) {
      const last = packed.at(-1);
      if (last?.value === value && last.from.length === 1) {
        last.value *= 2;
        next.score += last.value;
        last.from.push(cell);
      } else packed.push({ cell: CELL_AT[move](line, packed.length), value, from: [cell] });
    }
    next.tiles.push(...packed);
  }
  return next.tiles.some(({ cell, from }) => from.some((old) => old !== cell)) ? next : null;
}

export function afterMove(board: Board, move: Move, random: Random): Board {
  const next = slid(board, move);
  return next ? withNewTile(next, random) : board;
}

export function isStuck(board: Board): boolean {
  return !slid(board, 'left') && !slid(board, 'up') && board.tiles.length === 16;
}
