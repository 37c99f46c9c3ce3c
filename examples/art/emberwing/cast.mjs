import { drawing, noise, picture, rgb, save, sheet } from '../raster.mjs';
import { birds, slimes } from '../sprites.mjs';

const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
const outlined = (paint) => (x, y) =>
  paint(x, y) ?? (SIDES.some(([dx, dy]) => paint(x + dx, y + dy)) ? rgb(0x1a1626) : undefined);

const OWL = '.n........n. .nnnnnnnnnn. nnwwwnnwwwnn nnwkwnnwkwnn nnwwwyywwwnn .nnnnoonnnn.';
const owl = (head, body) => drawing(`${head} ${body} ...oo..oo...`);
const PERCHED = 'nnnppppppnnn nnpopoppopnn nnppppppppnn nnpoppopopnn .nnppppppnn. ..nnnnnnnn..';
const URCHIN = '...w...w..w.. w..mK.Km.Km.. .mKKKKKKKKK.w ..KKKKKKKKKm. wmKKKyrKKyrK. ..KKKrrKKrrK. .mKKKKKKKKKKm';
const lantern = (a, b) =>
  drawing(
    `...nn... ..nnnn.. .nnnnnn. .n${a}${a}${a}${a}n. .n${a}${b}${b}${a}n. .n${a}${b}${b}${a}n. .nnnnnn. ${'...nn... '.repeat(6)} ..nnnn..`,
  );

const ANIMATIONS = {
  idle: [500, ...birds.slice(0, 2)],
  walk: [80, birds[2], birds[3], birds[4], birds[3]],
  jump: [100, birds[2]],
  glide: [110, birds[5], birds[4]],
  slime: [260, ...slimes],
  urchin: [200, drawing(`${URCHIN} w..KKKKKKKK.w ...oo....oo..`), drawing(`${URCHIN} w..KKKKKKKK.w .....oo.oo...`)],
  bat: [
    140,
    drawing(
      'v...v....v...v vv..vvvvvv..vv vpv.vyvvyv.vpv vppvvvvvvvvppv .vppvvwwvvppv. ..v..vvvv..v.. .............. .............. ..............',
    ),
    drawing(
      '....v....v.... ....vvvvvv.... ....vyvvyv.... .vvvvvvvvvvvv. vpppvvwwvvpppv vpv..vvvv..vpv v............v .............. ..............',
    ),
  ],
  owl: [900, owl(OWL, PERCHED), owl(OWL, PERCHED), owl(OWL.replaceAll('wkw', 'nkn').replaceAll('www', 'nnn'), PERCHED)],
  'owl flying': [
    120,
    owl(OWL, PERCHED),
    drawing(
      `nn..........nn ${OWL.replace(/\S+/g, 'n$&n')} ...pppppppp... ...opoppopp... ....pppppp.... ....oo..oo.... ..............`,
    ),
  ],
  ember: [
    130,
    ...['...y.... ...yo... ..oyyo..', '....y... ...oy... ..oyyo..', '........ ...yy... ..oyyo..'].map((tip) =>
      drawing(`${tip} .oyyyyo. .oywwyo. .oywwyo. ..oyyo.. ........ ........ ........ ........`),
    ),
  ],
  lantern: [100, lantern('k', 'K')],
  'lantern lit': [180, lantern('o', 'y'), lantern('y', 'w')],
  mushroom: [
    100,
    drawing('...rrrrrr... .rrwwrrrrrr. rrrwwrrrwwrr rrrrrrrrwwrr dddddddddddd ....wwww.... ....wwwm.... ....wwwm....'),
  ],
  sign: [
    100,
    drawing(
      'pppppppppppp pooooooooooo ponnnonnnnoo pooooooooooo ponnnnnonnoo oooooooooooo .....nn..... .....nn..... .....nn.....',
    ),
  ],
};

const frames = Object.values(ANIMATIONS).flatMap(([duration, ...cells]) => cells.map((cell) => ({ cell, duration })));
let next = 0;
sheet(
  'emberwing/cast.png',
  16,
  16,
  frames.length,
  frames.map(({ cell }) => outlined(cell)),
);
save('emberwing/cast.json', {
  frames: frames.map(({ duration }, i) => ({
    filename: `cast ${i}`,
    frame: { x: i * 16, y: 0, w: 16, h: 16 },
    duration,
  })),
  meta: {
    image: 'cast.png',
    frameTags: Object.entries(ANIMATIONS).map(([name, { length }]) => {
      const from = next;
      next += length - 1;
      return { name, from, to: next - 1, direction: 'forward' };
    }),
  },
});

const raft = (x, y) => {
  if (x < 1 || x > 38 || y < 1 || y > 7) return undefined;
  if ([5, 6, 33, 34].includes(x)) return rgb(y < 3 ? 0xc9d0e8 : 0x7c86b0);
  if (y === 1) return rgb(0xf0c888);
  if (y > 5) return rgb(0x74462f);
  return rgb(noise(x >> 2, y) > 0.7 ? 0x9c6a40 : 0xc08a52);
};
picture('emberwing/raft.png', 40, 9, outlined(raft));

const beacon = (x, y) => {
  const out = Math.abs(x - 15.5);
  if (y < 1 || y > 47) return undefined;
  if (y < 8) {
    if (out > 13 - y * 0.9) return undefined;
    if (y < 3) return rgb(0xffd152);
    return rgb(x < 13 ? 0xe08a2c : 0xa85f28);
  }
  const shaft = y < 12 ? 9 : 6 + (y - 12) / 12;
  if (out > (y > 41 ? 12 : shaft)) return undefined;
  const isMortar = y % 6 === 5 || (x + Math.floor(y / 6) * 4) % 8 === 0;
  if (isMortar) return rgb(0x454b6b);
  return rgb(x < 15 ? 0xaab2d5 : 0x7c86b0);
};
picture('emberwing/beacon.png', 32, 48, outlined(beacon));
