import { type Graphics, mixColors, Particles, type Texture, withAlpha } from 'tanager';
import { LANDS } from './rules.js';

const BANDS = 24;

export function drawSky(g: Graphics, land: number): void {
  const [high, low] = LANDS[land].sky;
  const band = (g.height * 0.7) / BANDS;
  g.fill(low);
  for (let i = 0; i < BANDS; i++) g.rect(0, i * band, g.width, band, mixColors(high, low, i / BANDS));
}

/** Fades the bottom of a map into darkness, which goes on below it for tall screens. */
export function drawDepths(g: Graphics, land: number, bottom: number): void {
  const { depths } = LANDS[land];
  for (let i = 1; i <= 8; i++) g.rect(-1000, bottom - 27 + i * 3, 10_000, i < 8 ? 3 : 1000, withAlpha(depths, i / 8));
}

/** Clouds over the meadow, motes in the hollow and snow on the peak. */
export function weather(land: number, cloud: Texture, width: number): Particles {
  const kinds = [
    () => new Particles(cloud, { lifetime: 3000, speed: [1, 3], direction: Math.PI, startColor: '#fffb' }),
    () => new Particles(null, { size: 1, lifetime: [3, 6], speed: [2, 6], startColor: '#8ff0e0' }),
    () => new Particles(null, { size: 1.5, capacity: 3000, lifetime: [4, 9], speed: [20, 40], direction: [1.9, 2.4] }),
  ];
  const particles = kinds[land]();
  if (land === 0) particles.burst(Math.ceil(width / 130), { x: width / 2, y: 50, width, height: 110 });
  else particles.addEmitter({ x: width / 2, y: 100, width, height: 300, rate: width / (land === 1 ? 50 : 14) });
  return particles;
}
