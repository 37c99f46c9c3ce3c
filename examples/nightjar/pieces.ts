import { type Atlas, clamp, Entity, type Input, Shape, Sprite, type SpriteOptions } from 'tanager';
import { ARENA } from './rules.js';

const BEYOND = ARENA.inflate(14);

/** A round thing from the atlas, which has two pixels for each of the game's. */
export class Piece extends Sprite {
  constructor(ships: Atlas, frame: string, radius: number, options: SpriteOptions = {}) {
    const picture = ships.frame(frame);
    super(picture, {
      width: picture.width / 2,
      height: picture.height / 2,
      collider: { shape: 'circle', radius },
      ...options,
    });
  }
}

/** Flies straight until it leaves the arena. */
abstract class Missile extends Piece {
  update(): void {
    if (!BEYOND.contains(this)) this.remove();
  }
}

export class Shot extends Missile {}
export class Bullet extends Missile {}
export class Gift extends Missile {}

export class Foe extends Piece {
  health = 1;
  worth = 0;
}

export class Ship extends Piece {
  lives = 4;
  bombs = 3;
  /** From 1 to 4 shots at a time. */
  power = 1;
  /** Seconds for which nothing hurts it. */
  shield = 2;
  readonly input: Input;
  readonly color: string;
  /** The part that bullets must touch. */
  readonly heart: Entity = this.add(
    new Shape({ shape: 'circle', radius: 3.5, fill: 'white', stroke: '#f04', visible: false }),
  );

  constructor(ships: Atlas, player: number, color: string, input: Input, options: SpriteOptions) {
    super(ships, `ship ${player + 1}`, 3, { ...options, z: 2 });
    this.input = input;
    this.color = color;
  }

  update(dt: number): void {
    const focused = this.input.held('focus');
    this.heart.visible = focused;
    const way = this.input.direction.rotateAround({ x: 0, y: 0 }, this.screen.camera.rotation);
    const pace = (focused ? 130 : 290) * dt;
    this.x = clamp(this.x + way.x * pace, 16, ARENA.width - 16);
    this.y = clamp(this.y + way.y * pace, 16, ARENA.height - 16);
    this.scaleY = 1 - Math.abs(way.y) * 0.18;
    this.shield = Math.max(this.shield - dt, 0);
    this.alpha = this.shield > 0 ? 0.6 + 0.3 * Math.sin(this.shield * 16) : 1;
  }
}
