import { shaped } from '../maps.mjs';
import { drawing, noise, picture, plankWith, rgb, save, sheet } from '../raster.mjs';

const flower = (petal) => drawing('.P.....y. PyP...yoy .P.....y. .g..l..g. .gl.g.lg. .g..g..g.'.replaceAll('P', petal));
const LANDS = {
  meadow: {
    top: [0xc4ec62, 0x58b850, 0x2f8050],
    rock: [0x8f5b3c, 0x74462f, 0xb07a52, 0x4a2c28],
    far: 0x9fb4e4,
    near: 0x5a9a9c,
    plants: [
      drawing('....llll...... ..llgggll.ll.. .lgggggggllgl. lgggGggggggggl ggGgggggGggGgg GgggGGggggggGG'),
      flower('w'),
      drawing('l...l... l.l.g..l g.g.g.lg gggggggg'),
    ],
  },
  cavern: {
    top: [0x8ff0e0, 0x2fc4b2, 0x24808a],
    rock: [0x565080, 0x443e68, 0x6f68a0, 0x262240],
    far: 0x2c2850,
    near: 0x3b3566,
    plants: [
      drawing('...w..... ..wsb.... ..wsb..w. w.wsb.wsb sbwsb.wsb sbssbwssb sbssbssbb'),
      drawing('.vvv..... vwvvv.... ..w...vv. ..w..vwvv ..w....w.'),
      drawing('...KK... .KKmmK.. KKmKKKK.'),
    ],
  },
  peak: {
    top: [0xffffff, 0xdce8ff, 0x9ab0e0],
    rock: [0x5c6488, 0x4a5074, 0x7c86b0, 0x2a2c48],
    far: 0x7a5c9c,
    near: 0x45407a,
    plants: [
      drawing(
        '.....w..... ....www.... ....GGG.... ...wwGww... ...GGGGG... ..wwwGGww.. ..GGGGGGG.. .wwGGwwGww. GGGGGGGGGGG .....n..... .....n.....',
      ),
      drawing('..www... .wwwwww. KmKKmKKK KKKKKKKK'),
      flower('s'),
    ],
  },
};

/** The first sixteen tiles are ground, with a bit for each bare side: top, right, bottom and left. */
export const TILE = { '/': 16, '\\': 17, 'under /': 18, 'under \\': 19, '-': 20, '^': 21, plant: 22 };

function tilesOf({ top, rock, plants }) {
  const earth = (x, y, depth, edge = 9) => {
    const cover = 4 + Math.floor(noise(x >> 1, 0, 1) * 3);
    if (depth < 0) return undefined;
    if (depth < 2) return rgb(top[0]);
    if (depth < cover) return rgb(top[depth < cover - 1 ? 1 : 2]);
    if (depth === cover || edge === 0) return rgb(rock[3]);
    if (edge < 3 || noise(x >> 2, y >> 1) > 0.84) return rgb(rock[1]);
    return rgb(rock[noise(x >> 1, y, 3) > 0.95 ? 2 : 0]);
  };
  const ground = (bare) => (x, y) => {
    const [up, right, down, left] = [y, 15 - x, 15 - y, x].map((gap, side) => ((bare >> side) & 1 ? gap : 99));
    if (Math.min(up, down) + Math.min(left, right) < 2) return undefined;
    return earth(x, y, up, Math.min(right, down, left));
  };
  return [
    ...Array.from({ length: 16 }, (_, bare) => ground(bare)),
    ...[(x) => 15 - x, (x) => x, (x) => -1 - x, (x) => x - 16].map((surface) => (x, y) => earth(x, y, y - surface(x))),
    plankWith(0xf0c888),
    drawing('.w...w...w...w.. .w...w...w...w.. .wm..wm..wm..wm. mwK.mwK.mwK.mwK. mwK.mwK.mwK.mwK. mmKKmmKKmmKKmmKK'),
    ...plants,
  ];
}

const wave = (x, cycles, shift = cycles) => Math.sin((x / 384) * cycles * 2 * Math.PI + shift);
const zigzag = (x, cycles, shift) => Math.abs((((x / 384) * cycles + shift) % 1) * 2 - 1);
const SKYLINES = {
  meadow: [
    (x) => 120 + 20 * wave(x, 2) + 9 * wave(x, 5),
    (x) => 165 + 10 * wave(x, 3) - 9 * Math.abs(wave(x, 12)) - 4 * Math.abs(wave(x, 29)),
  ],
  cavern: [
    (x) => 70 + 110 * zigzag(x, 7, 0) ** 0.6 + 30 * wave(x, 2),
    (x) => 130 + 75 * zigzag(x, 11, 0.3) ** 0.5 + 25 * wave(x, 3),
  ],
  peak: [
    (x) => 50 + 80 * zigzag(x, 3, 0) + 22 * zigzag(x, 7, 0.4) + 4 * zigzag(x, 31, 0),
    (x) => 150 + 14 * wave(x, 2) + 26 * zigzag(x, 32, 0) + 5 * wave(x, 13),
  ],
};

for (const [name, land] of Object.entries(LANDS)) {
  sheet(`emberwing/${name}.png`, 16, 16, 8, tilesOf(land));
  for (const [i, depth] of ['far', 'near'].entries()) {
    picture(`emberwing/${name}-${depth}.png`, 384, 256, (x, y) => {
      const skyline = SKYLINES[name][i](x);
      if ((name === 'cavern' ? y > 200 - SKYLINES[name][i](x + 100) : true) && y < skyline) return undefined;
      if (name === 'peak' && i === 0 && y < 92 + 6 * wave(x, 24)) return rgb(0xd8b8dc);
      return rgb(land[depth]).map((value, channel) =>
        channel < 3 && y >= skyline && y < skyline + 2 ? value + 14 : value,
      );
    });
  }
  save(
    `emberwing/${name}.tsx`,
    `<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="${name}" tilewidth="16" tileheight="16" tilecount="32" columns="8">
 <image source="${name}.png" width="128" height="64"/>
${[...Array(16).keys(), 18, 19].map((id) => shaped(id, ' width="16" height="16">')).join('\n')}
${shaped(16, '><polygon points="0,16 16,0 16,16"/>')}
${shaped(17, '><polygon points="0,0 16,16 0,16"/>')}
${shaped(20, ' width="16" height="5">', '<properties><property name="oneWay" type="bool" value="true"/></properties>')}
</tileset>
`,
  );
}

picture('emberwing/cloud.png', 64, 20, (x, y) => {
  const puffs = [
    [12, 14, 8],
    [25, 10, 10],
    [39, 12, 9],
    [51, 15, 7],
  ];
  return y < 18 && puffs.some(([cx, cy, r]) => Math.hypot(x - cx, y - cy) < r)
    ? rgb(y > 14 ? 0xdfe4fa : 0xffffff)
    : undefined;
});
