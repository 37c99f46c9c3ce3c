import { type EntityOptions, Light, Particles, Sprite, type Texture } from 'tanager';

export class Beacon extends Sprite {
  /** It stands on the bottom of a cell with its centre at (x, y). */
  constructor(texture: Texture, { x, y = 0 }: EntityOptions) {
    super(texture, { x, y: y + 8, anchorY: 1, collider: { shape: 'box', width: 60, height: 400 } });
  }

  light(): void {
    const flames = new Particles(null, {
      z: -1,
      size: 4,
      lifetime: [0.4, 0.9],
      speed: [18, 42],
      direction: [-1.9, -1.25],
      startColor: '#ffe880',
      endColor: '#f0302080',
      endScale: 0.2,
    });
    this.add(flames).addEmitter({ y: -46, width: 18, rate: 110 });
    this.add(new Light({ y: -54, radius: 90, color: '#ff9840', alpha: 0.6 }));
  }
}
