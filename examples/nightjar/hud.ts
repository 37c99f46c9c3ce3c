import { type Atlas, type Graphics, type Screen, type System, Text } from 'tanager';
import type { Foe, Ship } from './pieces.js';

export interface Standing {
  readonly ships: readonly Ship[];
  readonly score: number;
  readonly boss: Foe | null;
}

/** The score, each player's lives and bombs, the boss's health, and the names of waves. */
export class Hud implements System<Screen> {
  readonly #banner = new Text('', {
    size: 40,
    weight: 900,
    italic: true,
    alpha: 0,
    outline: { color: '#04040c', width: 3 },
  });
  readonly #standing: Standing;
  readonly #atlas: Atlas;
  #screen!: Screen;
  #fullHealth = 0;

  constructor(standing: Standing, atlas: Atlas) {
    this.#standing = standing;
    this.#atlas = atlas;
  }

  attach(screen: Screen): void {
    this.#screen = screen;
    screen.layers.hud.add(this.#banner);
    this.resize();
  }

  resize(): void {
    const { center, width, height } = this.#screen.game.safeArea;
    this.#banner.teleport(center.x, center.y - height * 0.18);
    this.#banner.size = Math.min(width, height) / 13;
  }

  announce(words: string, color = 'white'): void {
    Object.assign(this.#banner, { text: words, color, alpha: 1 });
    this.#screen.tween(this.#banner, { alpha: 0 }, { name: 'banner', delay: 1.6, duration: 0.6 });
  }

  afterDraw(g: Graphics): void {
    const { ships, score, boss } = this.#standing;
    const { left, top, width, height } = this.#screen.game.safeArea;
    const scale = Math.min(width, height) / 540;
    const middle = width / scale / 2;
    g.with({ x: left, y: top, scale }, () => {
      g.text(String(score).padStart(7, '0'), middle, 26, { font: 'monospace', size: 26, weight: 'bold' });
      for (const [row, { lives, bombs, texture }] of ships.entries()) {
        const y = 26 + row * 30;
        for (let i = 0; i < lives; i++) g.sprite(texture, 26 + i * 26, y, { scale: 0.27, rotation: -Math.PI / 2 });
        for (let i = 0; i < bombs; i++) g.sprite(this.#atlas.frame('bomb'), 134 + i * 18, y, { scale: 0.33 });
      }
      if (!boss || boss.removed) return;
      this.#fullHealth ||= boss.health;
      g.rect(middle - 200, 76, 400, 6, { fill: '#fff3', radius: 3 });
      g.rect(middle - 200, 76, (400 * boss.health) / this.#fullHealth, 6, { fill: '#ff4f9a', radius: 3 });
    });
  }
}
