import { whole } from '../base/checks.js';
import { Animation, type AnimationOptions } from './animation.js';
import type { Texture } from './texture.js';

/** A whole row, some cells of a row, or with no row, cells counted across all rows. */
export type SheetAnimation = AnimationOptions &
  ({ row: number; frames?: readonly number[] } | { row?: undefined; frames: readonly number[] });

/** Names animations in the cells that `texture.grid` gives: `{ walk: { row: 1 }, hit: { frames: [4, 5], repeat: 0 } }`. */
export function sheetAnimations<K extends string>(
  grid: readonly (readonly Texture[])[],
  animations: Record<K, SheetAnimation>,
): Record<K, Animation> {
  const entries = Object.entries<SheetAnimation>(animations).map(([name, { row, frames, ...options }]) => {
    const cells = row === undefined ? grid.flat() : grid[whole(`The row of "${name}"`, row, 0, grid.length - 1)];
    return [
      name,
      new Animation(frames?.map((i) => cells[whole(`A frame of "${name}"`, i, 0, cells.length - 1)]) ?? cells, options),
    ];
  });
  return Object.fromEntries(entries) as Record<K, Animation>;
}
