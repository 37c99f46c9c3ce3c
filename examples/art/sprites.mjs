import { drawing, inside, picture, rgb, save, sheet } from './raster.mjs';

const HEAD = '......rrrr.... .....rrrrrr... ....rrrrwkr... ....rrrrwkryy. ....rrrrrrro..';
const BODY = '...rrrrrrrr... k..rkkkrrrrr.. kk.kkKKkrrrr.. .kkkkkKkrrpr.. ..kkkkkrrppr.. ...dkkrrppr... ....ddrrpp....';
const WINGS =
  'kk.rrrrrrrr... kKkkrrrrrrrr.. .kKKkkrrrrrr.. ..kkkkrrrrpr.. .kkdrrrrrppr.. kk.ddrrrppr... ....ddrrpp....';
const bird = (body, legs) => drawing(`${HEAD} ${body} ${legs}`);
export const birds = [
  bird(BODY, '.....o..o..... .....o..o..... .....oo.oo....'),
  bird(BODY, '.....o..o..... .....oo.oo....'),
  bird(BODY, '....o....o.... ...o......o... ...oo.....oo..'),
  bird(BODY, '......oo...... ......oo...... .......o...... .......oo.....'),
  bird(BODY, '......o.o..... .....o...o.... .....oo..oo...'),
  bird(WINGS, '.....o..o..... ....o..o...... ..............'),
];
export const slimes = [
  drawing(
    '....vvvv.... ..vvvvvvvv.. .vvwvvvvvvv. .vwvvvvvvvv. vvvvwkvvwkvv vvvvwkvvwkvv vvvvvvvvvvvv VvvvvvvvvvvV .VVVVVVVVVV.',
  ),
  drawing('...vvvvvvvv... .vvwwvvvvvvvv. vvvvvwkvvwkvvv vvvvvwkvvwkvvv vvvvvvvvvvvvvv VvvvvvvvvvvvvV .VVVVVVVVVVVV.'),
];
const coins = [5, 3.6, 1.4, 3.6].map((half) => (x, y) => {
  const out = Math.hypot((x - 7.5) / half, (y - 7.5) / 5.4);
  if (out > 1) return undefined;
  if (out > 0.72) return rgb(0xe08a2c);
  return rgb(x < 8 && y < 8 ? 0xfff3b0 : 0xffd152);
});

picture('hero.png', 64, 64, (x, y) => birds[0](x >> 2, y >> 2));

const cells = [...birds, ...slimes, ...coins];
const durations = [500, 500, 90, 90, 90, 100, 300, 300, 120, 120, 120, 120];
const tags = [
  ['idle', 0, 1],
  ['walk', 2, 4, 'pingpong'],
  ['fly', 5, 5],
  ['slime', 6, 7],
  ['coin', 8, 11],
];
sheet('cast.png', 16, 16, cells.length, cells);
save('cast.json', {
  frames: cells.map((_, i) => ({
    filename: `cast ${i}`,
    frame: { x: i * 16, y: 0, w: 16, h: 16 },
    duration: durations[i],
  })),
  meta: {
    image: 'cast.png',
    frameTags: tags.map(([name, from, to, direction = 'forward']) => ({ name, from, to, direction })),
  },
});

picture('spark.png', 32, 32, (x, y) =>
  rgb(0xffffff, 255 * Math.max(0, 1 - Math.hypot(x - 15.5, y - 15.5) / 16) ** 1.6),
);

/** A white, lit, rounded block, for tinting. */
function block(name, width, height, radius) {
  picture(name, width, height, (x, y) => {
    const depth = inside(x, y, width, height, radius);
    const shine = y < height / 2 ? 30 : -35;
    const rim = depth < 4 ? shine : 0;
    const light = 240 - (70 * y) / height + rim;
    return [light, light, light, 255 * (depth + 0.5)];
  });
}
block('brick.png', 112, 44, 10);
block('paddle.png', 208, 32, 16);
block('ball.png', 32, 32, 16);

picture('panel.png', 24, 24, (x, y) => {
  const depth = inside(x, y, 24, 24, 4);
  const stud = [4, 19].includes(x) && [4, 19].includes(y);
  if (depth < 0) return undefined;
  if (stud) return rgb(0xffd152);
  if (depth < 1) return rgb(0x12131f);
  return rgb(depth < 3 ? 0x9aa3c7 : 0x2e3350);
});

// Each glyph is five octal digits: its rows of three pixels, from the top.
const GLYPHS =
  `A25755 B65656 C34443 D65556 E74647 F74644 G34553 H55755 I72227 J11152 K55655 L44447 M57755 N65555 O25552 P65644 Q25563
    R65655 S34216 T72222 U55557 V55552 W55775 X55255 Y55222 Z71247 075557 126227 261247 361216 455711 574616 634757 771222
    875757 975716 .00002 ,00024 !22202 ?61202 :02020 -00700`.split(/\s+/);
sheet(
  'tiny.png',
  4,
  6,
  GLYPHS.length,
  GLYPHS.map((glyph) => (x, y) => (x < 3 && (glyph[y + 1] >> (2 - x)) & 1 ? rgb(0xffffff) : undefined)),
);
const chars = GLYPHS.flatMap(([letter], i) =>
  [...new Set([letter, letter.toLowerCase()])].map(
    (each) => `char id=${each.charCodeAt(0)} x=${i * 4} y=0 width=3 height=5 xoffset=0 yoffset=1 xadvance=4 page=0`,
  ),
);
save(
  'tiny.fnt',
  [
    'info face="Tiny" size=6',
    'common lineHeight=7 base=6 pages=1',
    'page id=0 file="tiny.png"',
    'char id=32 x=0 y=0 width=0 height=0 xoffset=0 yoffset=0 xadvance=3 page=0',
    ...chars,
    '',
  ].join('\n'),
);
