// The tileset. A tile's edges depend on its neighbours, and each is painted when a level first asks for it.
import { noise } from '../raster.mjs';
import { Canvas, GOLD, INK, LEAF, saveSprite, WHITE, WOOD } from './canvas.mjs';

export const TILE = 16;
export const COLUMNS = 16;
const AROUND = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => [dx, dy]));

/** How far a pixel is inside its patch of ground. `same(dx, dy)` says which neighbours belong to the patch. */
function depthOf(same, x, y) {
  const [dx, dy] = [x < 8 ? -1 : 1, y < 8 ? -1 : 1];
  const [u, v] = [Math.min(x, 15 - x) + 0.5, Math.min(y, 15 - y) + 0.5];
  if (!same(dx, 0) && !same(0, dy)) return 8 - Math.hypot(8 - u, 8 - v);
  if (!same(dx, 0)) return u;
  if (!same(0, dy)) return v;
  return same(dx, dy) ? 9 : Math.hypot(u, v);
}

function grass(x, y, variant) {
  const isTuft = (u, v) => u > 0 && u < 14 && v > 1 && noise(u, v, variant) > 0.984;
  if (isTuft(x, y) || isTuft(x - 1, y + 1) || isTuft(x + 1, y + 1)) return 0x54a04c;
  return noise(x, y, variant + 9) > 0.975 ? 0x90d068 : 0x6cb854;
}

function floor(x, y, variant) {
  if (noise(x >> 1, y, variant) > 0.965) return 0x9c8c98;
  if (noise(x >> 1, y - 1, variant) > 0.965) return 0x5c5068;
  return noise(x >> 2, y >> 1, variant + 3) > 0.75 ? 0x74687c : 0x7c7084;
}

function water(bank, rim) {
  return (x, y, variant, same) => {
    const depth = depthOf(same, x, y) - noise(x >> 1, y >> 1) * 0.9;
    if (depth < 0.4) return bank(x, y, variant);
    if (depth < 1.6) return rim;
    if (!same(0, -1) && y < 6 && depth < 4.4) return WOOD[depth < 3.2 ? 1 : 0];
    if (depth < 2.8) return 0xbce8f0;
    if (noise(x >> 2, y, variant) > 0.95) return 0x90d4ec;
    return depth < 5 ? 0x58acdc : 0x4490d0;
  };
}

const PAINTERS = {
  grass,
  floor,
  water: water(grass, 0x3c8448),
  pool: water(floor, 0x4c4060),
  flowers(x, y, variant) {
    const isHeart = (u, v) =>
      [
        [3 + variant, 4],
        [11, 3 + variant * 2],
        [6, 12 - variant],
      ].some(([a, b]) => a === u && b === v);
    if (isHeart(x, y)) return GOLD[1];
    if (isHeart(x - 1, y) || isHeart(x + 1, y) || isHeart(x, y - 1) || isHeart(x, y + 1))
      return [WHITE, 0xffa8c8, GOLD[2], 0xb8d0ff][variant];
    return isHeart(x, y - 2) ? LEAF[1] : grass(x, y, variant);
  },
  path(x, y, variant, same) {
    const depth = depthOf(same, x, y) - noise(x >> 1, y >> 1) * 2;
    if (depth < 0) return grass(x, y, variant);
    if (depth < 1) return 0x54a04c;
    if (depth < 2 || noise(x >> 1, y - 1, variant) > 0.975) return 0xc4a070;
    return noise(x >> 1, y, variant) > 0.975 ? 0xf4e0b0 : 0xe0c488;
  },
  thicket(x, y, variant, same) {
    const depth = depthOf(same, x, y) - noise(x, y >> 1) * 3;
    if (depth < 0) return grass(x, y, variant);
    return depth < 3 ? 0x4c9448 : LEAF[Number(noise(x, y, variant) > 0.3)];
  },
  bridge(x, y, _, same) {
    if ((!same(0, -1) && y < 3) || (!same(0, 1) && y > 12)) return WOOD[[3, 1, 0][y < 3 ? y : y - 13]];
    return WOOD[x % 4 === 3 ? 1 : 2 + Number(noise(x >> 2, y >> 3) > 0.6)];
  },
  fence(x, y, variant) {
    if (x > 5 && x < 10 && y > 1 && y < 15) return x === 9 || y === 14 ? WOOD[0] : WOOD[y === 2 ? 3 : 2];
    return { 5: WOOD[3], 6: WOOD[1], 10: WOOD[3], 11: WOOD[1], 14: 0x54a04c }[y] ?? grass(x, y, variant);
  },
  rock(x, y, variant, same) {
    if (!same(0, 1) && y > 2) {
      if (y === 15 || (!same(-1, 0) && x === 0) || (!same(1, 0) && x === 15)) return INK;
      const shifted = x + (y > 8 ? 3 : 0);
      if (y === 8 || shifted % 6 === 0) return 0x443858;
      return y === 3 || y === 9 ? 0x9888a8 : [0x74648c, 0x605078][Number(y > 11 || shifted % 6 === 5)];
    }
    const depth = Math.min(
      ...AROUND.filter(([dx, dy]) => !same(dx, dy)).map(([dx, dy]) =>
        Math.max(dx ? 7.5 - dx * (x - 7.5) : 0, dy ? 7.5 - dy * (y - 7.5) : 0),
      ),
    );
    if (depth < 1) return INK;
    if (depth < 2.2 + noise(x, y) * 1.6 || (!same(0, 1) && y > 0)) return 0x74648c;
    return noise(x >> 1, y >> 1, variant) > 0.85 ? 0x443858 : 0x382e4c;
  },
  mouth: (_, y) => [0x100c1c, 0x100c1c, 0x201828, 0x403038][y >> 2],
};
const PLAIN = ['grass', 'floor', 'flowers', 'fence', 'mouth'];

const painted = new Map();

/** The id of the tile for a kind of ground among its neighbours. */
export function tileFor(kind, same, variant) {
  const pattern = PLAIN.includes(kind) ? '' : AROUND.map(([dx, dy]) => Number(same(dx, dy))).join('');
  const look = pattern.includes('0') ? 0 : variant;
  const { colors } = new Canvas(TILE).fill((x, y) => PAINTERS[kind](x, y, look, same));
  const key = colors.join();
  if (!painted.has(key)) painted.set(key, { id: painted.size, colors });
  return painted.get(key).id;
}

/** Writes the tiles that were asked for, and returns the number of rows. */
export function saveTiles() {
  const tiles = [...painted.values()];
  const rows = Math.ceil(tiles.length / COLUMNS);
  const sheet = new Canvas(COLUMNS * TILE, rows * TILE);
  sheet.fill((x, y) => tiles[(y >> 4) * COLUMNS + (x >> 4)]?.colors[(y % TILE) * TILE + (x % TILE)]);
  saveSprite('tiles', { tiles: [100, sheet] });
  return rows;
}
