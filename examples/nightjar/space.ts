import { atlas, bloom, Particles, Screen, texture, TilingSprite } from 'tanager';
import { ARENA, recordOf } from './rules.js';

/** A screen that flies through the arena's stars. On a tall screen the arena is turned to point up. */
export abstract class Space extends Screen {
  art = this.preload({
    ships: atlas('nightjar/ships.json'),
    nebula: texture('nightjar/nebula.png', { filter: 'linear' }),
    stars: texture('nightjar/stars.png'),
  });

  constructor() {
    super();
    // As a system, so that the hooks are left to subclasses.
    const fit = (): void => this.fit();
    this.use({ start: () => this.setScene(), resize: fit, resume: fit });
  }

  setScene(): void {
    const { nebula, stars } = this.art;
    const whole = { ...ARENA.center, width: ARENA.width * 1.5, height: ARENA.height * 2, z: -10 };
    for (const [picture, tileScale, speed] of [
      [nebula, 4, 16],
      [stars, 1.3, 40],
      [stars, 2.2, 110],
    ] as const) {
      const sheet = this.add(new TilingSprite(picture, { ...whole, tileScale }));
      const length = picture.width * tileScale;
      this.tween(sheet, { offsetX: -length }, { duration: length / speed, repeat: Infinity });
    }
    this.fit();
  }

  fit(): void {
    const { camera, game } = this;
    const [long, short] = [Math.max(game.width, game.height), Math.min(game.width, game.height)];
    camera.rotation = game.height > game.width ? Math.PI / 2 : 0;
    camera.zoom = Math.min(long / ARENA.width, short / ARENA.height);
    camera.teleport(ARENA.center.x, ARENA.center.y);
    camera.effects = recordOf(game).data.bloom
      ? [bloom({ threshold: 0.45, strength: 1.3, radius: 16 * camera.zoom })]
      : [];
  }

  /** Engine flames, for emitters that follow ships. */
  addExhaust(): Particles {
    const flame = {
      size: 14,
      lifetime: [0.15, 0.35],
      speed: [160, 260],
      direction: [3.05, 3.23],
      endScale: 0.2,
    } as const;
    return this.add(
      new Particles(this.art.ships.frame('glow'), { ...flame, blend: 'add', z: -1 }),
      this.layers.sprites,
    );
  }
}
