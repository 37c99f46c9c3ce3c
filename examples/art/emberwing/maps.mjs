import { noise, save } from '../raster.mjs';
import { LEVELS } from './rooms.mjs';
import { TILE } from './scenery.mjs';

const HEIGHT = 16;
const DEPTH = 2;
const TYPES = {
  o: 'ember',
  P: 'hero',
  C: 'lantern',
  B: 'beacon',
  W: 'owl',
  s: 'slime',
  u: 'urchin',
  b: 'bat',
  J: 'mushroom',
  M: 'raft',
};

function gridOf(rooms, roofed) {
  const grid = Array.from({ length: HEIGHT }, () => []);
  for (const room of rooms) {
    const rows = room.trim().split(/\s+/);
    if (rows.some((row) => row.length !== rows[0].length)) throw new Error(`This room is ragged:${room}`);
    grid.forEach((row, y) => row.push(...(rows[y - (HEIGHT - DEPTH - rows.length)] ?? '.'.repeat(rows[0].length))));
  }
  for (const [y, row] of grid.entries()) {
    for (const x of row.keys()) {
      if (y > 0 && '#/\\'.includes(grid[y - 1][x])) row[x] = '#';
      if (roofed && y <= noise(x >> 1, 7) * 2) row[x] = 'X';
    }
  }
  return grid;
}

function mapOf(name, { rooms, signs }) {
  const grid = gridOf(rooms, name === 'cavern');
  const width = grid[0].length;
  const at = (x, y) => grid[y]?.[x] ?? '#';
  const ground = (x, y) => {
    if (!'#X'.includes(at(x, y))) return at(x, y) === '^' ? undefined : TILE[at(x, y)];
    const bare = [at(x, y - 1), at(x + 1, y), at(x, y + 1), at(x - 1, y)].map((kind) => !'#X/\\'.includes(kind));
    return TILE[`under ${at(x, y - 1)}`] ?? bare.reduce((bits, open, side) => bits | (open << side), 0);
  };
  const plant = (x, y) =>
    at(x, y) === '.' && at(x, y + 1) === '#' && y < HEIGHT - 1 && noise(x, y, 5) > 0.6
      ? TILE.plant + Math.floor(noise(x, y, 6) * 3)
      : undefined;
  const layer = (id, title, tileAt) => {
    const rows = grid.map((row, y) => row.map((_, x) => (tileAt(x, y) ?? -1) + 1).join());
    const data = `<data encoding="csv">\n${rows.join(',\n')}\n</data>`;
    return ` <layer id="${id}" name="${title}" width="${width}" height="${HEIGHT}">\n  ${data}\n </layer>`;
  };
  const backdrop = (id, depth, parallax) =>
    ` <imagelayer id="${id}" name="${depth}" parallaxx="${parallax}" repeatx="1"><image source="${name}-${depth}.png"/></imagelayer>`;
  const run = (x, y, dx, dy, mark) => (at(x + dx, y + dy) === mark ? 16 + run(x + dx, y + dy, dx, dy, mark) : 0);
  const object = (kind, x, y) => {
    const travel = kind === 'M' ? { dx: run(x, y, 1, 0, '~'), dy: -run(x, y, 0, -1, ':') } : {};
    const properties = Object.entries(signs[kind - 1] ? { words: signs[kind - 1] } : travel).map(
      ([key, value]) => `<property name="${key}" type="${key === 'words' ? 'string' : 'int'}" value="${value}"/>`,
    );
    const type = signs[kind - 1] ? 'sign' : TYPES[kind];
    const inside = properties.length ? `<properties>${properties.join('')}</properties>` : '';
    const box = `x="${x * 16}" y="${y * 16}" width="16" height="16"`;
    return type ? `  <object id="${x * HEIGHT + y}" type="${type}" ${box}>${inside}</object>` : [];
  };
  const size = `width="${width}" height="${HEIGHT}" tilewidth="16" tileheight="16"`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" renderorder="right-down" ${size} infinite="0">
 <tileset firstgid="1" source="${name}.tsx"/>
${backdrop(1, 'far', 0.15)}
${backdrop(2, 'near', 0.4)}
${layer(3, 'Plants', plant)}
${layer(4, 'Ground', ground)}
${layer(5, 'Spikes', (x, y) => (at(x, y) === '^' ? TILE['^'] : undefined))}
 <objectgroup id="6" name="Cast">
${grid.flatMap((row, y) => row.flatMap((kind, x) => object(kind, x, y))).join('\n')}
 </objectgroup>
</map>
`;
}

for (const [name, level] of Object.entries(LEVELS)) save(`emberwing/${name}.tmx`, mapOf(name, level));
