import { picture, rgb, noise, save } from '../raster.mjs';

/** The distance from a point to the edge of a polygon, negative inside. */
function distanceTo(points, x, y) {
  let [nearest, inside] = [Infinity, false];
  for (const [i, [ax, ay]] of points.entries()) {
    const [bx, by] = points.at(i - 1);
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
    const t = Math.max(0, Math.min(1, along));
    nearest = Math.min(nearest, Math.hypot(x - ax - (bx - ax) * t, y - ay - (by - ay) * t));
    if (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay)) inside = !inside;
  }
  return inside ? -nearest : nearest;
}

const pairs = (text) => text.split(' ').map((pair) => pair.split(',').map(Number));
const plate = (text) =>
  (
    (points) => (x, y) =>
      distanceTo(points, x, y)
  )(pairs(text));
/** Half an outline, from the nose to the tail, and its mirror image. */
const hull = (text) =>
  plate(
    [
      ...pairs(text),
      ...pairs(text)
        .slice(1, -1)
        .reverse()
        .map(([x, y]) => [x, -y]),
    ].join(' '),
  );
const mirrored = (shape) => (x, y) => shape(x, Math.abs(y));
const disc = (cx, radius) => (x, y) => Math.hypot(x - cx, y) - radius;
const star = (tips, outer, inner) =>
  plate(
    Array.from({ length: tips * 2 }, (_, i) =>
      [Math.cos, Math.sin].map((f) => f((i * Math.PI) / tips) * (i % 2 ? inner : outer)),
    ).join(' '),
  );
const unit = (value) => Math.max(0, Math.min(1, value));

/** Dark plates with bright rims, back to front, at two pixels to a unit. A plate with a third entry is lit all over. */
const neon = (width, height, ...plates) => ({
  width: width * 2,
  height: height * 2,
  paint(px, py) {
    const [x, y] = [(px + 0.5) / 2 - width / 2, (py + 0.5) / 2 - height / 2];
    let [color, alpha] = [[0, 0, 0], 0];
    for (const [shape, ink, lit] of plates) {
      const distance = shape(x, y);
      const cover = unit(0.5 - distance * 2);
      const rim = unit(distance * 2 + 3.4);
      const level = lit ? 1 : rim + (1 - rim) * (0.16 + 0.22 * Math.exp(distance / 4) + (y < 0 ? 0.06 : 0));
      const white = lit ? unit((-distance - 1.2) * 0.9) : 0;
      color = color.map((old, i) => old * (1 - cover) + (rgb(ink)[i] * level * (1 - white) + 255 * white) * cover);
      alpha += (1 - alpha) * cover;
    }
    return alpha ? [...color.map((value) => value / alpha), alpha * 255] : undefined;
  },
});

const fighter = (ink) =>
  neon(
    48,
    40,
    [mirrored(plate('8,2 -10,18 -19,18 -11,9 -13,2')), ink],
    [hull('22,0 8,5 -12,6 -19,3 -15,0'), ink],
    [hull('12,0 3,3 -4,0'), ink, true],
  );
const orb = (ink, radius) =>
  neon(radius * 2 + 2, radius * 2 + 2, [disc(0, radius), ink], [disc(0, radius * 0.55), ink, true]);
const [PINK, ORANGE, VIOLET] = [0xff4f9a, 0xff9a3c, 0xb07aff];

const FRAMES = {
  'ship 1': fighter(0x4fe0ff),
  'ship 2': fighter(0xa8f04b),
  shot: neon(24, 6, [hull('11,0 6,2.4 -11,0'), 0xffffff, true]),
  gnat: neon(36, 32, [hull('-16,0 2,8 16,14 9,4 12,0'), PINK], [disc(0, 3), PINK, true]),
  wasp: neon(
    52,
    48,
    [mirrored(plate('-22,12 2,22 20,16 10,4 -2,9')), ORANGE],
    [hull('-16,0 -5,8 14,7 24,0'), ORANGE],
    [disc(-2, 4), ORANGE, true],
  ),
  burr: neon(56, 56, [star(8, 27, 16), VIOLET], [disc(0, 12), VIOLET], [disc(0, 5), VIOLET, true]),
  beetle: neon(
    108,
    92,
    [mirrored(plate('-50,16 -24,40 22,44 48,24 10,10 -22,24')), PINK],
    [hull('-36,0 -22,18 20,24 50,9 44,0'), ORANGE],
    [disc(4, 14), PINK],
    [disc(4, 7), PINK, true],
  ),
  moth: neon(
    220,
    260,
    [mirrored(plate('10,8 44,84 104,104 84,60 100,30 50,4')), VIOLET],
    [mirrored(plate('-30,10 -84,96 -58,127 10,102 34,50 20,6')), PINK],
    [mirrored(plate('-22,38 -58,94 -46,106 -2,86 12,50')), VIOLET],
    [mirrored((x, y) => disc(-20, 9)(x, y - 76)), ORANGE, true],
    [mirrored((x, y) => disc(64, 6)(x, y - 62)), PINK, true],
    [mirrored(plate('-52,6 -84,34 -107,38 -84,24 -60,2')), ORANGE],
    [hull('-66,0 -52,17 -30,15 -12,28 26,26 66,13 88,0'), ORANGE],
    [disc(0, 20), PINK],
    [disc(0, 12), PINK, true],
  ),
  'orb pink': orb(PINK, 5),
  'orb orange': orb(ORANGE, 6),
  'orb violet': orb(VIOLET, 4),
  power: neon(28, 28, [star(4, 13, 8), 0xffe066], [star(4, 8, 3), 0xffe066, true]),
  bomb: neon(24, 24, [disc(0, 10), 0x4fe0ff], [star(6, 7, 3.5), 0x4fe0ff, true]),
  glow: {
    width: 32,
    height: 32,
    paint: (x, y) => rgb(0xffffff, 255 * unit(1 - Math.hypot(x - 15.5, y - 15.5) / 16) ** 1.8),
  },
};

let next = 0;
const frames = Object.entries(FRAMES).map(([filename, { width: w, height: h }]) => {
  const x = next;
  next += w + 2;
  return { filename, frame: { x, y: 0, w, h } };
});
save('nightjar/ships.json', { frames, meta: { image: 'ships.png' } });
picture('nightjar/ships.png', next, 520, (x, y) => {
  const { filename, frame } = frames.findLast((each) => each.frame.x <= x);
  return x < frame.x + frame.w && y < frame.h ? FRAMES[filename].paint(x - frame.x, y) : undefined;
});

/** Smooth noise that repeats every 256 pixels. */
function mist(x, y, cell, salt) {
  const [u, v] = [x / cell, y / cell].map((at) => ((t) => t * t * (3 - 2 * t))(at % 1));
  const corner = (dx, dy) =>
    noise((Math.floor(x / cell) + dx) % (256 / cell), (Math.floor(y / cell) + dy) % (256 / cell), salt);
  return (corner(0, 0) * (1 - u) + corner(1, 0) * u) * (1 - v) + (corner(0, 1) * (1 - u) + corner(1, 1) * u) * v;
}
picture('nightjar/nebula.png', 256, 256, (x, y) => {
  const cloud = (salt) => (0.55 * mist(x, y, 64, salt) + 0.3 * mist(x, y, 32, salt) + 0.15 * mist(x, y, 8, salt)) ** 3;
  return [7 + 62 * cloud(1), 8 + 36 * cloud(2), 22 + 56 * cloud(1) + 50 * cloud(2), 255];
});
picture('nightjar/stars.png', 512, 512, (x, y) =>
  noise(x, y, 9) > 0.9995 ? rgb(0xcfe0ff, 70 + 150 * noise(x, y, 4)) : undefined,
);
