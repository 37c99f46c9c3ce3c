import { type Random, Rect, type Texture } from 'tanager';
import { mapFromRows, TileMap } from 'tanager/tilemap';

const [COLUMNS, ROWS, CELL] = [56, 40, 16];
export const FIELD = new Rect(0, 0, COLUMNS * CELL, ROWS * CELL);

/** Short walls on a coarse grid, with a gap round each, so that no place is ever shut off. */
export function randomField(random: Random, wall: Texture): TileMap {
  const cells = Array.from({ length: ROWS }, () => Array<string>(COLUMNS).fill('.'));
  for (let top = 2; top < ROWS - 6; top += 8) {
    for (let left = 2; left < COLUMNS - 6; left += 8) {
      const isUpright = random.next() < 0.5;
      const isAtTheStart = Math.abs(left + 2 - COLUMNS / 2) < 4 && Math.abs(top + 2 - ROWS / 2) < 4;
      for (let i = 0; i < 5 && !isAtTheStart; i++) cells[top + (isUpright ? i : 2)][left + (isUpright ? 2 : i)] = '#';
    }
  }
  const rows = cells.map((row) => row.join(''));
  return new TileMap(mapFromRows(rows, { tiles: { '#': wall } }));
}
