import { type Graphics, mixColors, Particles, type Texture } from 'tanager';
import { HEIGHT, WIDTH } from './rules.js';

export function drawSky(g: Graphics): void {
  for (let y = 0; y < HEIGHT; y += 10) g.rect(0, y, WIDTH, 10, mixColors(0x12131f, 0x2b2150, y / HEIGHT));
}

export function driftingDust(spark: Texture): Particles {
  const dust = new Particles(spark, {
    lifetime: 9,
    speed: [8, 30],
    direction: -Math.PI / 2,
    size: 6,
    startColor: '#9aa3c799',
    z: -1,
  });
  const everywhere = { x: WIDTH / 2, y: HEIGHT / 2, width: WIDTH, height: HEIGHT };
  dust.burst(50, everywhere);
  dust.addEmitter({ ...everywhere, rate: 8 });
  return dust;
}
