import { type Atlas, damp, type EntityOptions, Light } from 'tanager';
import { type ArcadeBody, Platformer } from 'tanager/arcade';
import { Actor } from './cast.js';
import { GLIDE_FALL, RUN } from './rules.js';

export class Hero extends Actor {
  controller = new Platformer(RUN);
  body!: ArcadeBody;
  canGlide = false;
  /** Where a cutscene wants it to walk, if anywhere. */
  errand: number | null = null;

  constructor(cast: Atlas, options: EntityOptions) {
    super(cast, 'idle', {
      ...options,
      z: 1,
      collider: { shape: 'box', width: 8, height: 13, offset: { x: 0, y: 1.5 } },
    });
  }

  glow(): void {
    this.add(new Light({ radius: 130, color: '#ffd8b0', falloff: 1.1 }));
  }

  update(dt: number): void {
    const { body, controller } = this;
    const gliding = this.canGlide && controller.enabled && this.vy > 0 && this.screen.input.held('jump');
    const fastestFall = this.vy > 0 ? 360 : Infinity;
    body.maxSpeed = { x: Infinity, y: gliding ? GLIDE_FALL : fastestFall };
    if (this.errand !== null && Math.abs(this.errand - this.x) < 2) this.errand = null;
    if (this.errand !== null) this.vx = Math.sign(this.errand - this.x) * 80;
    if (this.vx) this.flipX = this.vx < 0;
    this.alpha = damp(this.alpha, 1, 0.1, dt);
    if (gliding) this.play('glide');
    else if (!body.onGround) this.play('jump');
    else this.play(this.vx ? 'walk' : 'idle');
  }
}
