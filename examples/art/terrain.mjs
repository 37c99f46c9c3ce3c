import { drawing, noise, picture, plankWith, rgb, sheet } from './raster.mjs';

const dirt = (x, y) => {
  if (noise(x >> 1, y >> 1) > 0.86) return rgb(0x74462f);
  return rgb(noise(x, y, 3) > 0.96 ? 0xb07a52 : 0x8f5b3c);
};

/** Earth under a surface whose depth in the cell is given for each column. */
const ground = (surface) => (x, y) => {
  const depth = y - surface(x);
  const grass = 4 + Math.floor(noise(x >> 1, 0, 1) * 3);
  if (depth < 0) return undefined;
  if (depth < 2) return rgb(0xa8dd4b);
  if (depth < grass) return rgb(0x3fb56b);
  return depth === grass ? rgb(0x5e3a28) : dirt(x, y);
};
const stone = (x, y) => {
  const isMortar = y % 8 === 7 || (x + (y & 8)) % 16 === 15;
  if (isMortar) return rgb(0x343a58);
  if (y % 8 === 0) return rgb(0x7c86b0);
  return rgb(noise(x, y, 2) > 0.9 ? 0x525a80 : 0x626b94);
};
const plank = plankWith(0xe0b070);
const crate = (x, y) => {
  if ([0, 15].includes(x) || [0, 15].includes(y)) return rgb(0x5e3a28);
  const isBatten = x < 3 || x > 12 || y < 3 || y > 12 || Math.abs(x - y) < 2;
  return rgb(isBatten ? 0xd09a5c : 0x9c6a40);
};

sheet('tiles.png', 16, 16, 8, [
  ground(() => 0),
  dirt,
  ground((x) => 15 - x),
  ground((x) => x),
  stone,
  plank,
  crate,
  drawing('.w...w...w...w.. .w...w...w...w.. mwK.mwK.mwK.mwK. mwK.mwK.mwK.mwK. mmKKmmKKmmKKmmKK'),
  drawing('....llll...... ..llgggll.ll.. .lgggggggllgl. lgggGggggggggl ggGgggggGggGgg GgggGGggggggGG'),
  drawing('.w.....y. wyw...yoy .w.....y. .g..l..g. .gl.g.lg. .g..g..g.'),
  drawing('.w.....y. wyw...yoy .w.....y. g...l...g .gl..glg. .g..g..g.'),
  ground((x) => -1 - x),
  ground((x) => x - 16),
]);

/** A band that tiles sideways, for parallax. */
function hills(name, color, height, waves) {
  picture(name, 256, height, (x, y) => {
    const top = waves.reduce(
      (sum, [cycles, size]) => sum + size * (1 + Math.sin((x / 256) * cycles * 2 * Math.PI + cycles)),
      0,
    );
    return y < top ? undefined : rgb(color);
  });
}
hills('far-hills.png', 0x8fb8e8, 140, [
  [1, 16],
  [3, 9],
  [7, 2],
]);
hills('near-hills.png', 0x62a6a8, 100, [
  [2, 12],
  [5, 4],
]);

/** A diamond 32 by 16 at the bottom of a 32 by 32 cell, raised into a block by `height`. */
const cube = (top, height, speckle) => (x, y) => {
  const edge = Math.abs(x - 15.5) / 2;
  const lifted = y + 0.5 - 16 + height;
  if (lifted < edge - 1 || y + 0.5 > 33 - edge) return undefined;
  const topShade = lifted > 15 - edge ? 0.9 : 1;
  const sideShade = x < 16 ? 0.72 : 0.55;
  const shade = lifted <= 16 - edge ? topShade : sideShade;
  return rgb(top).map((value, i) => (i === 3 ? value : value * shade + (noise(x >> 1, y, speckle) > 0.9 ? 14 : 0)));
};
sheet('blocks.png', 32, 32, 5, [
  cube(0x58b868, 0, 1),
  cube(0xe0c888, 0, 2),
  cube(0x4690e0, 0, 3),
  cube(0x4690e0, 0, 4),
  cube(0x9aa3c7, 12, 5),
]);
