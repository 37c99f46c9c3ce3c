import { sequence, swatches, withPixi, withTanager } from '../engines.js';

// A frame finds 200 paths whatever the scale, and the map grows.
export const about = { title: '200 paths found on a 200×200 map', count: 40_000, lead: 1 };
const PATHS = 200;

/** A map of which a quarter is wall, and journeys between its free cells. */
function maze(count) {
  const random = sequence();
  const side = Math.round(Math.sqrt(count));
  const walls = Array.from({ length: side }, () => Array.from({ length: side }, () => Number(random() < 0.25)));
  const free = () => {
    const cell = { x: Math.floor(random() * side), y: Math.floor(random() * side) };
    return walls[cell.y][cell.x] ? free() : cell;
  };
  const journeys = Array.from({ length: PATHS }, () => [free(), free()]);
  const finder = (find) => {
    let cells = 0;
    const update = () => {
      cells = journeys.reduce((sum, [from, to]) => sum + find(from, to), 0);
    };
    return Object.assign(update, { work: () => ({ cells }) });
  };
  return { walls, finder };
}

export const engines = {
  Tanager: (count) =>
    withTanager(async ({ Screen, Sprite, Texture }) => {
      const { mapFromRows, TileMap } = await import('tanager/tilemap');
      const { walls, finder } = maze(count);
      const texture = Texture.from(swatches(1, 64)[0]);
      const rows = walls.map((row) => row.map((wall) => (wall ? '#' : '.')).join(''));
      const layer = new TileMap(mapFromRows(rows, { tiles: { '#': texture } })).tileLayer();
      const screen = new Screen();
      const update = finder((from, to) => layer.findPath(from, to)?.length ?? 0);
      screen.add(new Sprite(texture, { x: 32, y: 32 }));
      return Object.assign(screen, { update, work: update.work });
    }),

  // Its search marks the grid, and its manual says to clone that for each path. Wiping the marks in place is far quicker.
  'PathFinding.js': (count) =>
    withPixi(async ({ Sprite, Texture }, stage) => {
      const { default: PF } = await import('pathfinding');
      const { walls, finder } = maze(count);
      const grid = new PF.Grid(walls);
      const nodes = grid.nodes.flat();
      const search = new PF.AStarFinder();
      stage.addChild(new Sprite(Texture.from(swatches(1, 64)[0])));
      for (const node of nodes) Object.assign(node, { g: 0, f: 0, h: 0, opened: false, closed: false, parent: null });
      return finder((from, to) => {
        const { length } = search.findPath(from.x, from.y, to.x, to.y, grid);
        for (const node of nodes) {
          if (node.opened) Object.assign(node, { g: 0, f: 0, h: 0, opened: false, closed: false, parent: null });
        }
        return length;
      });
    }),
};
