import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PNG } from 'pngjs';

export function save(name, content) {
  const path = fileURLToPath(new URL(`../assets/${name}`, import.meta.url));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(
    path,
    typeof content === 'string' || content instanceof Uint8Array ? content : `${JSON.stringify(content)}\n`,
  );
}

/** `paint` gives each pixel as [r, g, b, a], or nothing for a clear one. */
export function picture(name, width, height, paint) {
  const image = new PNG({ width, height });
  for (let i = 0; i < width * height; i++) {
    const color = paint(i % width, Math.floor(i / width)) ?? [0, 0, 0, 0];
    image.data.set(
      color.map((value) => Math.max(0, Math.min(255, Math.round(value)))),
      i * 4,
    );
  }
  save(name, PNG.sync.write(image));
}

/** Cells of one size in rows, each with a painter of its own. */
export function sheet(name, width, height, columns, cells) {
  picture(name, width * columns, height * Math.ceil(cells.length / columns), (x, y) =>
    cells[Math.floor(y / height) * columns + Math.floor(x / width)]?.(x % width, y % height),
  );
}

export const rgb = (hex, alpha = 255) => [hex >> 16, (hex >> 8) & 255, hex & 255, alpha];

const INKS = {
  r: 0xf0443a,
  d: 0xb02a38,
  p: 0xff8f6f,
  k: 0x23263a,
  K: 0x454b6b,
  w: 0xf4f1ea,
  y: 0xffd152,
  o: 0xe08a2c,
  g: 0x3fb56b,
  l: 0xa8dd4b,
  G: 0x267a52,
  v: 0x9467f0,
  V: 0x6240b8,
  s: 0x5cc2ff,
  b: 0x4673f0,
  n: 0x8f5b3c,
  m: 0x9aa3c7,
};

/** A painter for rows of letters, placed at the bottom centre of a cell. */
export function drawing(text, size = 16) {
  const rows = text.trim().split(/\s+/);
  return (x, y) => {
    const ink = INKS[rows[y - (size - rows.length)]?.[x - ((size - rows[0].length) >> 1)]];
    return ink === undefined ? undefined : rgb(ink);
  };
}

/** A fixed pseudo-random number from 0 to 1 for a place. */
export function noise(x, y, salt = 0) {
  let h = Math.imul(x + 1, 0x27d4eb2d) ^ Math.imul(y + 1, 0x165667b1) ^ Math.imul(salt + 1, 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 15), 0x2c1b3c6d);
  return ((h ^ (h >>> 13)) >>> 0) / 2 ** 32;
}

/** How far a pixel's centre is inside a rounded box that fills the picture. */
export function inside(x, y, width, height, radius) {
  const dx = Math.abs(x + 0.5 - width / 2) - width / 2 + radius;
  const dy = Math.abs(y + 0.5 - height / 2) - height / 2 + radius;
  return radius - Math.hypot(Math.max(dx, 0), Math.max(dy, 0)) - Math.min(Math.max(dx, dy), 0);
}

/** A one-way platform, with a given colour along its top. */
export const plankWith = (top) => (x, y) => {
  if (y > 4) return undefined;
  if (y === 0) return rgb(top);
  return rgb(y === 4 || x % 8 === 7 ? 0x74462f : 0xb9824f);
};
