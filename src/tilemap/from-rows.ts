import { positive, refuse, unknownName } from '../internal.js';
import { Rect, Texture } from '../index.js';
import { Cells } from './cells.js';
import { Grid, type GridShape } from './grid.js';
import { type MapData, PLAIN_LAYER, PLAIN_MAP, propertiesOf } from './model.js';
import { makeTileset } from './tileset.js';

type TileGiven = Texture | { texture: Texture; properties?: Record<string, unknown> };

/** The options of `mapFromRows`. */
export interface RowsOptions extends Partial<Omit<GridShape, 'rows'>> {
  /** The tile for each character, or a list whose indices the rows hold. A space, a dot and -1 are empty. */
  tiles: Readonly<Record<string, TileGiven>> | readonly TileGiven[];
}

/** A map with one layer, called `tiles`, from strings or from lists of numbers. Cells are the size of the first tile by default. */
export function mapFromRows(rows: readonly (string | readonly number[])[], { tiles, ...shape }: RowsOptions): MapData {
  const entries = Object.entries<TileGiven>(tiles).map(([type, given]) => {
    const { texture, properties = {} } = given instanceof Texture ? { texture: given } : (given ?? {});
    if (!(texture instanceof Texture)) refuse(`The tile "${type}"`, 'a Texture', texture);
    return { type, texture, properties: propertiesOf(Object.entries(properties)) };
  });
  if (entries.length === 0) refuse('tiles', 'at least one tile', tiles);
  const { cellWidth = entries[0].texture.width, cellHeight = entries[0].texture.height } = shape;
  const grid = new Grid({
    orientation: 'orthogonal',
    ...shape,
    cellWidth: positive('cellWidth', cellWidth),
    cellHeight: positive('cellHeight', cellHeight),
    rows: rows.length,
  });
  const largest = (side: 'width' | 'height'): number =>
    entries.reduce((most, { texture }) => Math.max(most, texture[side]), 0);
  const tileset = makeTileset(
    { name: 'tiles', firstId: 1, tileWidth: largest('width'), tileHeight: largest('height') },
    null,
    new Map(entries.entries()),
  );
  const ids = new Map([[' ', 0], ['.', 0], ['-1', 0], ...entries.map(({ type }, i) => [type, i + 1] as const)]);
  const cells = new Cells();
  let columns = 0;
  for (const [y, row] of rows.entries()) {
    for (const [x, key] of Array.from<string | number>(row).entries()) {
      const id = ids.get(String(key));
      if (id === undefined) throw unknownName(`tile at (${x}, ${y}):`, String(key), ids.keys());
      cells.set(x, y, id);
      columns = Math.max(columns, x + 1);
    }
  }
  const bounds = grid.areaOf(new Rect(0, 0, columns, rows.length));
  return {
    ...PLAIN_MAP,
    name: 'rows',
    grid,
    columns,
    rows: rows.length,
    bounds,
    tilesets: [tileset],
    layers: [{ ...PLAIN_LAYER, kind: 'tiles', name: 'tiles', grid, cells }],
  };
}
