// A pixel skin as an artist would keep it: one Aseprite file, with a slice for each part and state. It has some icons too.
import { aseprite, cel, layer, slice } from './aseprite.mjs';
import { drawing, inside, rgb, save } from './raster.mjs';

const INK = 0x140e1e;
const GOLD = 0xffd152;

/** A raised box with cut corners, or with `sunk` a hollow one. */
function box(side, [light, face, shade], { sunk = false, rim = INK, border = 3 } = {}) {
  const paint = (x, y) => {
    const [fromSide, fromEnd] = [x, y].map((at) => Math.min(at, side - 1 - at));
    if (fromSide + fromEnd === 0) return undefined;
    if (fromSide === 0 || fromEnd === 0) return rgb(rim);
    if (y === 1) return rgb(sunk ? shade : light);
    return rgb(y === side - 2 ? [shade, light][Number(sunk)] : face);
  };
  return { width: side, height: side, border, paint };
}

/** A braided frame, whose edges are made to repeat. */
function frame() {
  const side = 16;
  const paint = (x, y) => {
    const [fromSide, fromEnd] = [x, y].map((at) => Math.min(at, side - 1 - at));
    const depth = Math.min(fromSide, fromEnd);
    if (fromSide + fromEnd === 0) return undefined;
    if (depth === 0 || depth === 3) return rgb(INK);
    if (fromSide < 3 && fromEnd < 3) return rgb(GOLD);
    if (depth < 3) return rgb((x + y) % 4 < 2 ? 0xb9824f : 0x74462f);
    return rgb((x + y) % 4 === 0 && x % 2 === 0 ? 0x2a1f38 : 0x241a30);
  };
  return { width: side, height: side, border: 4, paint };
}

function brackets(color) {
  const paint = (x, y) => {
    const [fromSide, fromEnd] = [x, y].map((at) => Math.min(at, 9 - at));
    return Math.min(fromSide, fromEnd) === 0 && Math.max(fromSide, fromEnd) < 4 ? rgb(color) : undefined;
  };
  return { width: 10, height: 10, border: 4, paint };
}

function disc(side, face, alpha) {
  const paint = (x, y) => {
    const depth = inside(x, y, side, side, side / 2);
    if (depth <= 0) return undefined;
    if (depth <= 1) return rgb(INK, 200);
    return depth <= 2 ? rgb(0xffe2c0, 200) : rgb(face, alpha);
  };
  return { width: side, height: side, paint };
}

function mark(text) {
  const rows = text.trim().split(/\s+/);
  const [width, height] = [rows[0].length, rows.length];
  const side = Math.max(width, height);
  return { width, height, paint: (x, y) => drawing(text, side)(x + ((side - width) >> 1), y + side - height) };
}

const PLUM = [0x6a5488, 0x46365c, 0x30243f];
const LIT = [0x8a70ad, 0x5c4878, 0x3d2e52];
const EMBER = [0xff9a6b, 0xd84a36, 0x9a2c30];
const DARK = [0x3d2e52, 0x1a1326, 0x100b18];

const PARTS = {
  panel: frame(),
  plate: box(8, PLUM),
  'plate.focused': box(8, LIT),
  'plate.hovered': box(8, LIT),
  'plate.pressed': box(8, PLUM, { sunk: true }),
  'plate.disabled': box(8, [0x34303e, 0x2c2836, 0x24202c]),
  primaryButton: box(8, EMBER),
  'primaryButton.hovered': box(8, [0xffc08a, 0xf0603e, 0xb02a38]),
  'primaryButton.pressed': box(8, EMBER, { sunk: true }),
  textField: box(8, DARK, { sunk: true }),
  slot: box(8, DARK, { sunk: true }),
  portrait: box(8, DARK, { sunk: true }),
  list: box(8, DARK, { rim: 0xb9824f }),
  tooltip: box(8, DARK, { rim: GOLD }),
  'row.focused': box(8, LIT),
  toggleOff: box(6, DARK, { sunk: true, border: 2 }),
  toggleOn: box(6, EMBER, { sunk: true, border: 2 }),
  toggleKnob: mark('.kkkkkk. kwwwwwwk kwwwwwwk kwwwwwwk kwwwwwwk kwwwwwwk kmmmmmmk .kkkkkk.'),
  sliderTrack: box(5, DARK, { sunk: true, border: 2 }),
  sliderFill: box(5, EMBER, { border: 2 }),
  sliderKnob: mark('.kkk. kwwwk kwwwk kwwwk kwwwk kwwwk kwwwk kmmmk .kkk.'),
  progressTrack: box(5, DARK, { sunk: true, border: 2 }),
  progressFill: box(5, EMBER, { border: 2 }),
  scrollThumb: mark('o'),
  caret: mark('y'),
  arrowLeft: mark('..y .yy yyy .yy ..y'),
  arrowRight: mark('y.. yy. yyy yy. y..'),
  arrowDown: mark('yyyyy .yyy. ..y..'),
  focus: brackets(GOLD),
  dropAccept: brackets(0xa8dd4b),
  dropRefuse: { width: 5, height: 5, border: 2, paint: (x, y) => (x % 4 && y % 4 ? rgb(0xf0443a, 70) : rgb(0xf0443a)) },
  stick: disc(60, INK, 70),
  stickKnob: disc(27, 0xd84a36, 200),
  touchButton: disc(20, 0x46365c, 150),
  'touchButton.pressed': disc(20, 0xd84a36, 220),
  sword: mark(
    '........ww .......wwm ......wwm. .....wwm.. .o..wwm... .oowwm.... ..oom..... .nnoo..... nnn.oo.... nn........',
  ),
  shield: mark('mmmmmmmmm mbbbybbbm mbbbybbbm myyyyyyym mbbbybbbm mbbbybbbm .mbbybbm. ..mbybm.. ...mmm...'),
  potion: mark('...nn... ..wwww.. ...ww... ..wrrw.. .wrrrrw. wrprrrrw wrprrrdw wrrrrddw .wwwwww.'),
  apple: mark('....nl.. ...nll.. .rrnrrr. rprrrrrd rprrrrrd rrrrrrrd rrrrrrdd .rrdddd.'),
  key: mark('.yyy...... y...y..... y...yyyyyy y...y..o.o .ooo...o.o'),
  coin: mark('..yyy.. .ywyyo. ywyoyyo yyyoyyo yyyoyyo .yyyoo. ..ooo..'),
};

const WIDTH = 128;
const placed = [];
const pen = { x: 0, y: 0, bottom: 0 };
for (const [name, part] of Object.entries(PARTS)) {
  if (pen.x + part.width > WIDTH) Object.assign(pen, { x: 0, y: pen.bottom });
  placed.push({ ...part, name, x: pen.x, y: pen.y });
  pen.x += part.width + 1;
  pen.bottom = Math.max(pen.bottom, pen.y + part.height + 1);
}

const pixels = Array.from({ length: WIDTH * pen.bottom }, (_, i) => {
  const [x, y] = [i % WIDTH, Math.floor(i / WIDTH)];
  const part = placed.find((each) => x >= each.x && y >= each.y && x < each.x + each.width && y < each.y + each.height);
  return part?.paint(x - part.x, y - part.y) ?? [0, 0, 0, 0];
});
const slices = placed.map(({ name, x, y, width, height, border }) => {
  const center = border ? [border, border, width - 2 * border, height - 2 * border] : [];
  return slice(name, [[0, x, y, width, height, ...center]], { center: Boolean(border) });
});
save('skin.aseprite', aseprite(WIDTH, pen.bottom, [[layer('Skin'), cel(0, { width: WIDTH, pixels }), ...slices]]));
