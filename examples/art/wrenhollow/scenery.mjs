// What stands on the ground: trees, buildings and small things. And the icons of the bag and the HUD.
import { noise } from '../raster.mjs';
import { Canvas, GOLD, INK, LEAF, RED, saveSprite, STONE, WHITE, WOOD } from './canvas.mjs';

function oak(tones) {
  const c = new Canvas(40, 48).rect(17, 32, 6, 13, (x) => WOOD[x < 19 ? 1 : 0]).rect(15, 43, 10, 2, WOOD[0]);
  const clumps = [
    [20, 27, 14, 9],
    [10, 24, 8, 8],
    [30, 24, 8, 8],
    [20, 12, 11, 9],
    [12, 17, 8, 7],
    [28, 17, 8, 7],
    [20, 22, 9, 7],
  ];
  for (const clump of clumps) c.ball(...clump, tones, 0.4);
  return c.outline(0x1a3038).shadow(20, 44, 15, 4);
}

function pine() {
  const c = new Canvas(40, 48).rect(18, 36, 4, 9, WOOD[0]);
  const tones = [0x183c44, 0x205850, 0x30785c, 0x4c9c6c];
  for (const [top, height] of [
    [20, 19],
    [11, 17],
    [2, 15],
  ])
    c.rect(0, top, 40, height + 2, (x, y) => {
      const [across, down] = [x - 19.5, y - top];
      if (Math.abs(across) > down * (0.45 + top / 60) + 1 || down > height - ((x % 4) >> 1) - Math.abs(across) / 5)
        return undefined;
      const light = 1.1 - across / 9 + down / 13 + noise(x, y >> 1) * 0.8;
      return tones[down > height - 4 - Math.abs(across) / 5 ? 0 : Math.max(0, Math.min(3, Math.floor(light)))];
    });
  return c.outline(0x14242e).shadow(20, 44, 13, 4);
}

function shrub() {
  const c = new Canvas(40, 48);
  for (const clump of [
    [20, 33, 8, 7],
    [13, 39, 7, 6],
    [27, 39, 7, 6],
    [20, 41, 7, 5],
  ])
    c.ball(...clump, [0x183c44, ...LEAF.slice(0, 3)], 0.4);
  return c.outline(0x1a3038).shadow(20, 44, 15, 4);
}

saveSprite('trees', {
  Shrub: [100, shrub()],
  Oak: [100, oak(LEAF)],
  Pine: [100, pine()],
  Cherry: [100, oak([0xa04c78, 0xd87498, 0xf8a4b8, 0xffdce0])],
});

const masonry = (x, y) =>
  y % 5 === 0 || (x + Math.floor(y / 5) * 4) % 8 === 0
    ? STONE[1]
    : STONE[2 + Number(noise(x >> 2, Math.floor(y / 5)) > 0.7)];

function roof(c, top, height, halfWidth, slope, tones) {
  return c.rect(0, top, 80, height, (x, y) => {
    const [down, edge] = [y - top, halfWidth - (top + height - y) * slope - Math.abs(x - 39.5)];
    if (edge < 0) return undefined;
    if (down >= height - 2 || edge < 1.5) return tones[0];
    if (down < 2) return tones[3];
    const [row, along] = [Math.floor(down / 5), x + Math.floor(down / 5) * 3];
    if (down % 5 === 4 || (along % 6 === 0 && down % 5 > 1)) return tones[0];
    return tones[noise(Math.floor(along / 6), row) > 0.4 + down / 60 ? 2 : 1];
  });
}

function house(tones, puff) {
  const c = new Canvas(80).rect(5, 48, 70, 29, 0xf0dcb4).rect(5, 51, 70, 4, 0xc8a890).rect(5, 71, 70, 6, masonry);
  for (const x of [5, 28, 50, 73]) c.rect(x, 50, 2, 21, WOOD[1]);
  c.ball(40, 63, 7, 6, WOOD[0])
    .rect(33, 63, 14, 14, WOOD[0])
    .rect(35, 61, 10, 16, (x) => WOOD[x % 3 ? 2 : 1])
    .dot(43, 69, GOLD[2]);
  for (const x of [12, 57]) {
    c.rect(x, 57, 11, 10, WOOD[0]).rect(x + 1, 58, 9, 8, (u, v) => ((u + v) % 9 < 2 ? WHITE : 0x78c0e0));
    c.rect(x + 5, 58, 1, 8, WOOD[0])
      .rect(x - 1, 67, 13, 2, WOOD[1])
      .rect(x, 65, 11, 2, (u, v) => [RED[2], LEAF[2], LEAF[1]][(u + v * 2) % 3]);
  }
  roof(c, 22, 30, 39, 0.3, tones).rect(56, 16, 8, 13, masonry).rect(55, 15, 10, 2, STONE[0]).outline();
  for (const age of [puff, puff + 4])
    c.ball(60 + age, 13 - age * 1.5, 1.5 + Math.min(age, 8 - age) * 0.4, 1.5 + Math.min(age, 8 - age) * 0.3, [
      STONE[3],
      WHITE,
    ]);
  return c.shadow(40, 75, 40, 5);
}

function bell(c, x, y, swing = 0) {
  return c
    .ball(x - swing, y + 11, 1.6, 1.6, GOLD[0])
    .stamp(
      x - 6 + swing,
      y,
      '.....oo..... ....yyyo.... ...ywyyyo... ..yywyyyoo.. ..ywyyyyoo.. ..ywyyyyoo.. ..yyyyyyoo.. .yyyyyyyooo. yyyyyyyyoooo dddddddddddd',
      { y: GOLD[2], o: GOLD[1], w: GOLD[3], d: GOLD[0] },
    );
}

function belfry(swing) {
  const c = new Canvas(80).rect(22, 48, 36, 29, masonry).rect(19, 72, 42, 5, masonry).rect(26, 22, 28, 24, 0x3c3048);
  c.rect(20, 45, 40, 3, STONE[3]).rect(22, 48, 36, 2, STONE[0]).rect(26, 27, 28, 2, WOOD[1]);
  for (const x of [23, 53]) c.rect(x, 22, 4, 23, (u) => WOOD[u === x ? 3 : 2]);
  c.ball(40, 63, 6, 6, WOOD[0])
    .rect(34, 63, 12, 14, (x) => WOOD[x % 3 ? 1 : 0])
    .ball(25, 68, 5, 7, LEAF, 0.9);
  if (swing !== null) bell(c, 40, 29, swing);
  return roof(c, 3, 21, 24, 1.08, [0x28486c, 0x386c94, 0x5094b4, 0x88c8d8]).outline().shadow(40, 76, 26, 4);
}

function stall() {
  const c = new Canvas(80).rect(18, 46, 2, 31, WOOD[1]).rect(60, 46, 2, 31, WOOD[1]);
  c.rect(18, 67, 44, 10, (_, y) => WOOD[y % 3 ? 1 : 0]).rect(17, 65, 46, 3, WOOD[3]);
  for (const x of [24, 28, 32]) c.ball(x, 63.5, 2.2, 2.2, RED);
  for (const x of [47, 52, 57]) c.ball(x, 63, 2, 2.4, [0x3f84c0, 0x88d8f0]).rect(x - 1, 59, 2, 2, WHITE);
  c.rect(16, 38, 48, 15, (x, y) => {
    if (y === 52 && (x % 6 === 4 || x % 6 === 3)) return undefined;
    return (Math.floor((x - 16) / 6) % 2 ? [STONE[3], WHITE] : [0x1f6a6a, 0x2fa090])[Number(y < 49)];
  });
  return c.outline().shadow(40, 76, 27, 4);
}

const cottage = (tones) => [260, ...[0, 1, 2, 3].map((puff) => house(tones, puff))];
saveSprite('buildings', {
  cottage: cottage(RED),
  thatch: cottage([0x8c6030, 0xc09448, 0xe0bc60, 0xf8e090]),
  belfry: [100, belfry(null)],
  ringing: [160, ...[-2, 0, 2, 0].map(belfry)],
  stall: [100, stall()],
});

const thing = (paint) => paint(new Canvas(24, 32)).outline().shadow(12, 29, 8, 2.5);
const crate = (c) => c.rect(5, 22, 14, 7, WOOD[1]).rect(5, 22, 2, 7, GOLD[1]).rect(17, 22, 2, 7, GOLD[1]);
const CRYSTAL =
  '.....w...... ....wcb..... ....wcb..... ....wcb...w. .w..wcb..wb. .cb.ccb.wcb. .ccbccbbccb. ..cbccbbcb.. ..ccbcbccb.. ...cbcbcb...';
const torch = (lean) =>
  thing((c) =>
    c
      .rect(11, 16, 2, 13, WOOD[1])
      .ball(12 + lean, 10, 2, 4, RED[2])
      .ball(12, 12.5, 3, 3.4, GOLD.slice(1))
      .rect(9, 15, 6, 2, STONE[0]),
  );
const coin = (radius) => new Canvas(24, 32).ball(12, 25, radius, 3.2, GOLD).outline().shadow(12, 29, 3, 1.4);
const HEART = '.rr.rr. rwrrrrd rrrrrrd .rrrrd. ..rrd.. ...d...';
const HEART_INKS = { r: 0xf0443a, w: WHITE, d: RED[0] };
const heart = (y) => new Canvas(24, 32).stamp(8, y, HEART, HEART_INKS).outline().shadow(12, 29, 3, 1.4);
const bubble = (y) =>
  new Canvas(24, 32)
    .stamp(7, y, '.wwwwwww. wwwwwwwww wwkwkwkww wwwwwwwww .wwwwwww. ....w....', { w: WHITE, k: INK })
    .outline();

saveSprite('things', {
  chest: [
    100,
    thing((c) =>
      crate(c)
        .rect(5, 17, 14, 5, (x, y) => (x < 7 || x > 16 ? GOLD[2] : WOOD[y < 19 ? 3 : 2]))
        .rect(5, 22, 14, 1, WOOD[0])
        .rect(11, 21, 2, 4, GOLD[3]),
    ),
  ],
  opened: [100, thing((c) => crate(c).rect(5, 14, 14, 6, WOOD[0]).rect(5, 14, 14, 1, GOLD[1]).rect(6, 19, 12, 4, INK))],
  bush: [
    100,
    thing((c) =>
      c
        .ball(12, 23, 7.6, 6.4, [...LEAF.slice(1), 0xb4dc70], 0.6)
        .stamp(7, 20, '...r..... ........r r........ .....r...', { r: RED[1] }),
    ),
  ],
  sign: [
    100,
    thing((c) =>
      c
        .rect(11, 22, 2, 7, WOOD[1])
        .rect(5, 15, 14, 9, WOOD[3])
        .rect(5, 23, 14, 1, WOOD[1])
        .stamp(7, 17, 'kkk.kk.kkk . kk.kkkk.k.', { k: WOOD[1] }),
    ),
  ],
  rock: [100, thing((c) => c.ball(12, 24, 7.5, 5.6, STONE, 0.25).ball(9, 20.5, 3, 1.4, LEAF[2]))],
  pillar: [
    100,
    thing((c) =>
      c.rect(0, 8, 24, 21, (x, y) =>
        Math.abs(x - 11.5) < (y - 5) / 3.2
          ? STONE[Math.max(0, Math.min(3, Math.floor((17 - x) / 3.4 + noise(x, y >> 2))))]
          : undefined,
      ),
    ),
  ],
  crystal: [100, thing((c) => c.stamp(6, 19, CRYSTAL, { w: 0xffffff, c: 0x7ce8f4, b: 0x3c94d8 }))],
  torch: [120, torch(-1), torch(0), torch(1), torch(0)],
  gate: [
    100,
    thing((c) =>
      c
        .rect(4, 8, 16, 21, (x, y) => (x % 3 === 1 || y % 9 === 2 ? STONE[2] : undefined))
        .rect(9, 17, 6, 6, GOLD[2])
        .rect(11, 19, 2, 3, INK),
    ),
  ],
  coin: [100, ...[3.2, 2.2, 1, 2.2].map(coin)],
  heart: [300, heart(21), heart(20)],
  stone: [
    100,
    new Canvas(24, 32)
      .ball(12, 24, 3.6, 3.6, [INK, ...RED], 0.3)
      .outline()
      .shadow(12, 30, 3, 1.4),
  ],
  bubble: [300, bubble(22), bubble(21)],
});

const INKS = {
  w: WHITE,
  m: STONE[2],
  k: STONE[0],
  y: GOLD[2],
  o: GOLD[1],
  n: WOOD[1],
  t: WOOD[3],
  r: RED[1],
  p: RED[3],
  d: RED[0],
  l: LEAF[3],
  b: 0x5cc2ff,
  B: 0x3f84c0,
};
function icon(text, inks = INKS) {
  const rows = text.split(' ');
  return [100, new Canvas(14).stamp((14 - rows[0].length) >> 1, (14 - rows.length) >> 1, text, inks).outline()];
}
saveSprite('icons', {
  apple: icon('....nll.. ....nl... .rrrnrrr. rpprrrrrd rprrrrrrd rrrrrrrrd rrrrrrrdd .rrrrrdd. ..dd.dd..'),
  tonic: icon('...tt... ..wwww.. ...ww... ...bb... .bbbbbb. bwbbbbbB bwbbbbbB bbbbbbBB bbbbbBBB .BBBBBB.'),
  lamp: icon('..mmmm.. .m....m. ..mmmm.. .mmmmmm. .myyyym. .mywwym. .mywwym. .moyyom. .moooom. mmmmmmmm'),
  sword: icon(
    '........www .......wwbm ......wwbm. .....wwbm.. ..y.wwbm... ..yywbm.... ...yym..... ..nnyyy.... .nnn....... onn........ oo.........',
  ),
  key: icon('.yyy....... yy.yy...... y...yyyyyyy yo.oo..oo.o .ooo...oo.o'),
  wool: icon('..www.ww.. .wwwwwwww. wwwwmwwwww wwwwwwwmww wmwwwwwwwm wwwwmwwwmm .wwwwwwmm. ..mm.mmm..'),
  charm: icon('....n... ..nnnn.. .nntnnn. nnnnnnnn .yyyyyo. .ywyyyo. .yyyyoo. ..yyoo.. ...oo...'),
  bell: [100, bell(new Canvas(14), 7, 1).outline()],
  coins: icon('..yyy.. .ywyyo. ywyoyyo yyyoyyo yyyoyyo .yyyoo. ..ooo..'),
  heart: icon(HEART, HEART_INKS),
  hollow: icon(HEART, { r: STONE[0], w: STONE[1], d: STONE[0] }),
  bag: icon('..tt.tt.. ...ttt... ...yyy... ..ttttt.. .tttttttn tttttttnn tttttttnn ttttttnnn .nnnnnnn.'),
});
