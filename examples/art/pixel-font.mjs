// A proportional pixel font with capitals seven pixels high.
import { rgb, save, sheet } from './raster.mjs';

// After each character, a digit in base 32 for each row of five pixels, from the top of a capital down.
const PLAIN =
  `Aciiuiii Bsiisiis Ccigggic Dsiiiiis Euggsggu Fuggsggg Gcigmiie Hiiiuiii Is88888s J22222ic Kiikokii Lggggggu
  Mhrllhhh Nhppljjh Ociiiiic Psiisggg Qciiiika Rsiiskii Scigc2ic Tv444444 Uiiiiiic Vhhhhaa4 Whhhllrh Xhha4ahh Yhha4444 Zu2488gu
  a00c2eie bggsiiis c00cigic d22eiiie e00ciuge f48s8888 g00eiiie2c hggsiiii ig0ggggg j80888888g kggikoki lgggggg8 m00ullll
  n00siiii o00ciiic p00siiisgg q00eiiie22 r00koggg s00egc2s t88s8884 u00iiiie v00hhaa4 w00hllla x00iicii y00iiiie2c z00u48gu
  0cimqiic 14c4444e 2ci248gu 3ci242ic 4iiiu222 5ugs22ic 6cggsiic 7u224488 8ciiciic 9ciie22c
  .000000g ,0000008g !ggggg0g ?ci24404 :000g00g ;0008008g 'gg "kk -000s +008s8 =00s0s /44888gg (8ggggg8 )g88888g [ogggggo ]o88888o
  %h22488h &8kk8lid *0k8k #aavavaa <048g84 >0g848g _0000000u …000000l ×000k8k ç00cigic48`.split(/\s+/);
const ROWS = new Map(PLAIN.map((glyph) => [glyph[0], glyph.slice(1)]));
const ACCENTS = { '\u0301': '40', '\u0300': '80', '\u0302': 'c0', '\u0308': 'i0', '\u0303': 'u0' };
for (const letter of 'áàâäéèêëóôöúùûüñ') {
  const [base, accent] = letter.normalize('NFD');
  ROWS.set(letter, ACCENTS[accent] + ROWS.get(base).slice(2));
}

const CELL = { width: 6, height: 10, columns: 16 };
const glyphs = [...ROWS].map(([letter, digits]) => {
  const rows = Array.from(digits, (digit) => parseInt(digit, 32));
  const isInked = (x, y) => x < 5 && (((rows[y] ?? 0) >> (4 - x)) & 1) === 1;
  const width = 1 + [0, 1, 2, 3, 4].findLast((x) => rows.some((_, y) => isInked(x, y)));
  return { letter, width, paint: (x, y) => (isInked(x, y) ? rgb(0xffffff) : undefined) };
});
sheet(
  'pixel.png',
  CELL.width,
  CELL.height,
  CELL.columns,
  glyphs.map(({ paint }) => paint),
);

const chars = glyphs.map(({ letter, width }, i) => {
  const place = `x=${(i % CELL.columns) * CELL.width} y=${Math.floor(i / CELL.columns) * CELL.height}`;
  return `char id=${letter.charCodeAt(0)} ${place} width=${width} height=9 xoffset=0 yoffset=2 xadvance=${width + 1} page=0`;
});
const head = ['info face="Pixel" size=9', 'common lineHeight=11 base=9 pages=1', 'page id=0 file="pixel.png"'];
save(
  'pixel.fnt',
  [...head, 'char id=32 x=0 y=0 width=0 height=0 xoffset=0 yoffset=0 xadvance=3 page=0', ...chars, ''].join('\n'),
);
