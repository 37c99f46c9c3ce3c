// The hero, the villagers and the foes. All face right or the viewer, with their feet three pixels above the bottom.
import { Canvas, GOLD, INK, RED, saveSprite, STONE, WHITE, WOOD } from './canvas.mjs';

const SKIN = 0xffcfa0;
const BLUSH = 0xf49a84;
const PINK = [0xc8607c, 0xf494a4, 0xffc8c8];

function person({ hair, coat, trim, dress }, facing, { step = 0, bob = 0, lunge = 0 } = {}) {
  const c = new Canvas(24);
  const side = facing === 'side';
  const y = bob - Math.abs(step);
  if (side) c.rect(10 - 2 * step, 18, 2, 3, WOOD[0]).rect(12 + 2 * step, 18, 2, 3, WOOD[1]);
  else c.rect(9, 17, 2, 4 - Math.max(step, 0) * 2, WOOD[0]).rect(13, 17, 2, 4 + Math.min(step, 0) * 2, WOOD[0]);
  c.ball(12, 16 + y, side ? 3.8 : 4.8, 3.6, coat).rect(side ? 9 : 8, 17 + y, side ? 6 : 8, 1, trim);
  if (side) c.rect(11 + step * 2 + lunge * 5, 15 + y, 2, 2, SKIN);
  else c.rect(6, 15 + y + step, 2, 2, SKIN).rect(16, 15 + y - step + lunge * (facing === 'up' ? -3 : 2), 2, 2, SKIN);
  const x = side ? lunge : 0;
  c.ball(12 + x, 9 + y, 5.6, 5.2, hair);
  const inks = { s: SKIN, e: INK, b: BLUSH };
  if (facing === 'down') c.stamp(8, 8 + y, '.ss..ss. ssssssss ssessess sbessebs .ssssss.', inks);
  if (side) c.stamp(11 + x, 8 + y, '..ss.s .sssss ssssess ssbses .ssss.', inks);
  dress?.(c, y, facing);
  return c.outline().shadow(12, 21, 6, 2.4);
}

const WREN = {
  hair: RED.slice(0, 3),
  coat: [0x2c5a8c, 0x3f84c0, 0x6cb4e0],
  trim: GOLD[1],
  dress: (c, y, facing) => c.stamp(facing === 'side' ? 6 : 7, 2 + y, 'w.. ww. .wy ..y', { w: WHITE, y: GOLD[2] }),
};
const posesOf = (facing) => [
  [`stand ${facing}`, [480, person(WREN, facing), person(WREN, facing, { bob: 1 })]],
  [`walk ${facing}`, [110, ...[1, 0, -1, 0].map((step) => person(WREN, facing, { step }))]],
  [`strike ${facing}`, [200, person(WREN, facing, { lunge: 1, bob: 1 })]],
];
saveSprite('hero', Object.fromEntries(['down', 'side', 'up'].flatMap(posesOf)));

/** The sweep of a blade, between two angles. */
function sweep(from, to, thickness) {
  return new Canvas(56).fill((x, y) => {
    const [angle, reach] = [Math.atan2(y - 27.5, x - 27.5), Math.hypot(x - 27.5, y - 27.5)];
    const along = (angle - from) / (to - from);
    if (along < 0 || along > 1 || reach > 24) return undefined;
    if (thickness > 5 && reach > 6 && (to - angle) * reach < 2.2) return reach < 10 ? GOLD[1] : WHITE;
    if (reach < 24 - thickness * along) return undefined;
    return reach > 21 ? 0xffffff : 0xa8e0ff;
  });
}
const SLASH = [40, sweep(-1.4, -0.3, 7), sweep(-1.3, 0.7, 10), sweep(-0.6, 1.3, 8), sweep(0.4, 1.4, 3)];
saveSprite('slash', { slash: SLASH }, ['slash']);

const FOLK = {
  elder: {
    hair: [STONE[2], STONE[3], WHITE],
    coat: [0x543880, 0x7c54b0, 0xa480d8],
    trim: GOLD[2],
    dress: (c, y) => c.ball(12, 3.5 + y, 2.6, 2.2, [STONE[2], WHITE]).rect(18, 10, 1, 11, WOOD[2]),
  },
  pedlar: {
    hair: WOOD.slice(0, 2),
    coat: [GOLD[0], GOLD[1], GOLD[2]],
    trim: WHITE,
    dress: (c, y) =>
      c
        .ball(12, 5 + y, 4.5, 3, [0x1f6a6a, 0x2fa090])
        .rect(5, 7 + y, 14, 1, 0x1f6a6a)
        .rect(10, 12 + y, 4, 1, WOOD[0]),
  },
  child: {
    hair: GOLD.slice(1),
    coat: PINK,
    trim: WHITE,
    dress: (c, y) => c.ball(5.5, 10 + y, 1.8, 2.4, GOLD.slice(1, 3)).ball(18.5, 10 + y, 1.8, 2.4, GOLD.slice(1, 3)),
  },
  shepherd: {
    hair: [0x3c5038, 0x587448, 0x7c985c],
    coat: WOOD.slice(0, 3),
    trim: WOOD[3],
    dress: (c, y) =>
      c
        .stamp(8, 12 + y, 'www..www .wwwwww. ..wwww.. ...ww...', { w: WHITE })
        .stamp(18, 5, '.ww. w..w w... w...', { w: WOOD[3] })
        .rect(18, 9, 1, 12, WOOD[3]),
  },
};

function sheep(graze) {
  const c = new Canvas(24).rect(7, 18, 2, 3, STONE[0]).rect(13, 18, 2, 3, STONE[0]);
  c.ball(11, 14, 7, 5, [STONE[2], STONE[3], WHITE, WHITE], 0.5).ball(18, 13 + graze, 3, 3, STONE.slice(0, 2));
  return c
    .dot(19, 12 + graze, WHITE)
    .outline()
    .shadow(12, 21, 8, 2.4);
}

function wren(wing) {
  const c = new Canvas(24).ball(12, 12, 3.4, 2.6, WOOD.slice(1)).rect(7, 9, 2, 3, WOOD[1]).dot(16, 11, GOLD[2]);
  return c
    .rect(10, 10 + wing, 3, 2, WOOD[0])
    .dot(14, 11, INK)
    .outline();
}

const breathing = (who) => [560, person(who, 'down'), person(who, 'down', { bob: 1 })];
saveSprite('folk', {
  ...Object.fromEntries(Object.entries(FOLK).map(([name, who]) => [name, breathing(who)])),
  sheep: [700, sheep(0), sheep(4), sheep(5), sheep(4)],
  wren: [90, wren(-3), wren(0), wren(3), wren(0)],
});

function slime(squash, lift = 0) {
  const y = 24 + squash - lift;
  const c = new Canvas(32).ball(16, y, 6.5 + squash, 5.4 - squash, [0x6a2c94, 0x9a48c4, 0xc47ce8, 0xf0c8ff]);
  return c
    .stamp(14, Math.round(y) - 1, 'w...w e...e e...e', { w: WHITE, e: INK })
    .outline()
    .shadow(16, 29, 7, 2.4);
}

function boar(step, angry = false) {
  const c = new Canvas(32).rect(9 + step, 25, 3, 4, WOOD[0]).rect(18 - step, 25, 3, 4, WOOD[0]);
  const y = angry ? 1 : 0;
  c.ball(14, 21, 9, 6, [0x40282c, ...WOOD.slice(0, 3)], 0.3).ball(22, 22 + y, 5, 4.6, WOOD.slice(0, 3));
  c.stamp(8, 13, '..m.m.m.m.. .mmmmmmmmmm mmmmmmmmm..', { m: 0x40282c }).rect(19, 16 + y, 2, 3, WOOD[0]);
  c.rect(26, 21 + y, 3, 4, PINK[1]).stamp(23, 22 + y, '..w .ww ww.', { w: WHITE });
  return c
    .rect(23, 19 + y, 2, 2, angry ? 0xff4838 : INK)
    .outline()
    .shadow(16, 29, 11, 2.6);
}

const WINGS = [
  'ww..... wwww... .wwwww. ..wwwww ...w.ww',
  '....... ....... .wwwwww wwwwwww w.w.w.w',
  '. . ....www ..wwwww .wwww.. .ww.... .w',
];
function bat(pose) {
  const c = new Canvas(32);
  if (pose !== null) c.stamp(6, 15, WINGS[pose], { w: 0x7c64c0 });
  c.fill((x, y) => c.get(31 - x, y)).ball(16, 19, 3.6, 4, [0x40347c, 0x6454a8, 0x8c7cd0]);
  c.stamp(13, 14, 'e....e e....e', { e: 0x8c7cd0 }).stamp(14, 18, 'y..y', { y: pose === null ? INK : GOLD[2] });
  return c.outline().shadow(16, 29, 4, 1.6);
}

saveSprite('foes', {
  'slime rest': [320, slime(0), slime(0.8)],
  'slime move': [100, slime(1.4), slime(-1, 2), slime(-0.6, 4), slime(0, 2)],
  'boar rest': [400, boar(0), boar(1)],
  'boar move': [130, boar(2), boar(-1)],
  'boar rage': [70, boar(2, true), boar(-2, true)],
  'bat rest': [500, bat(null)],
  'bat move': [80, bat(0), bat(1), bat(2), bat(1)],
});

const EARTH = [0x40303c, 0x64484c, 0x8c6858];
function mound(c, shake) {
  return c.ball(24, 43, 15 + shake, 3.6, EARTH, 0.7).ball(24 + shake, 40, 9, 4.5, EARTH, 0.7);
}

function mole({ sunk = 0, paws = 0, eyes = 'ww....ww .ee..ee.', muffs = false }) {
  const c = new Canvas(48).ball(24, 30 + sunk, 13, 15, [0x38304c, 0x544c70, 0x787098, 0x9890b4], 0.15);
  c.ball(24, 37 + sunk, 8, 7, [0x9c8890, 0xc4b0ac]).ball(24, 28 + sunk, 5, 3.6, [0xc4b0ac, WHITE]);
  c.ball(24, 26.5 + sunk, 3, 2.2, PINK).rect(23, 30 + sunk, 2, 2, WHITE);
  c.stamp(20, 21 + sunk, eyes, { w: WHITE, e: 0xff6848, k: INK });
  c.stamp(
    15,
    9 + sunk,
    '......bbbbbb...... ....bwbbwbbwbbb... ...bbwbbwbbwbbbb.. ..bbbwbbwbbwb.bbyy ..bbbwbbwbbwbb..yy .bbbbwbbwbbwbbb... .wwwwwwwwwwwwwww.. wwwwwwwwwwwwwwwww.',
    { b: 0x4f8ce0, w: WHITE, y: GOLD[2] },
  );
  for (const x of [10, 38]) {
    c.ball(x, 33 + sunk - paws, 4.4, 4, PINK);
    c.stamp(x - 3, (paws > 4 ? 27 : 36) + sunk - paws, 'w.w.w w.w.w w.w.w', { w: WHITE });
  }
  if (muffs) for (const x of [13, 35]) c.ball(x, 21 + sunk, 4, 4, [STONE[3], WHITE, WHITE], 0.4);
  for (let i = 44 * 48; i < c.colors.length; i++) c.colors[i] = undefined;
  return c.ball(24, 44, 17, 3, EARTH, 0.8).outline();
}
const SHUT = '........ kkk..kkk';
const RISE = [mole({ sunk: 22 }), mole({ sunk: 12 }), mole({ sunk: 3, paws: 9 })];
saveSprite(
  'mole',
  {
    sulk: [700, mole({ sunk: 4, eyes: SHUT }), mole({ sunk: 5, eyes: SHUT })],
    snug: [700, mole({ sunk: 4, eyes: SHUT, muffs: true }), mole({ sunk: 5, eyes: SHUT, muffs: true })],
    glare: [300, mole({}), mole({ sunk: 1, paws: 1 })],
    hurl: [120, mole({ paws: 9 }), mole({ paws: 11, sunk: -1 })],
    rise: [60, ...RISE],
    sink: [90, ...RISE.toReversed()],
    dig: [80, mound(new Canvas(48), 0).outline(), mound(new Canvas(48), 1).outline()],
  },
  ['rise', 'sink'],
);
