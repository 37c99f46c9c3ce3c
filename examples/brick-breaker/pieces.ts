import { clamp, contact, type Entity, palette, Sprite, type Texture } from 'tanager';
import { CEILING, COLORS, WIDTH } from './rules.js';

export class Brick extends Sprite {
  hits: number;

  constructor(texture: Texture, kind: string, column: number, row: number) {
    super(texture, {
      x: 70 + column * 60,
      y: 100 + row * 26,
      width: 56,
      height: 22,
      tint: COLORS[Number(kind)] ?? palette.snow,
    });
    this.hits = kind === '#' ? 2 : 1;
  }
}

export class Paddle extends Sprite {
  constructor(texture: Texture) {
    super(texture, { x: WIDTH / 2, y: 462, width: 104, height: 16, tint: palette.teal });
  }

  steer(x: number): void {
    this.x = clamp(x, this.width / 2, WIDTH - this.width / 2);
  }
}

export class Ball extends Sprite {
  speed = 0;

  constructor(texture: Texture) {
    super(texture, { width: 16, height: 16, collider: { shape: 'circle' } });
  }

  /** Sends it upward. A `lean` of 1 is 45° to the right. */
  aim(lean: number): void {
    const length = Math.sqrt(lean * lean + 1);
    this.vx = (lean / length) * this.speed;
    this.vy = -this.speed / length;
  }

  /** Returns whether it was really heading into `other`. */
  bounceOff(other: Entity): boolean {
    const normal = contact(other, this)?.normal;
    if (!normal) return false;
    const axis = Math.abs(normal.x) > Math.abs(normal.y) ? 'vx' : 'vy';
    const heading = this[axis] * (axis === 'vx' ? normal.x : normal.y) < 0;
    if (heading) this[axis] *= -1;
    return heading;
  }

  update(): void {
    if (this.x < 8) this.vx = Math.abs(this.vx);
    if (this.x > WIDTH - 8) this.vx = -Math.abs(this.vx);
    if (this.y < CEILING + 8) this.vy = Math.abs(this.vy);
  }
}
