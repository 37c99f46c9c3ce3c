import { type Atlas, type Screen, Sprite, type System, Text } from 'tanager';
import { themeOf } from 'tanager/ui';

const LETTERS = { size: 9, outline: { color: '#1a1626', width: 1 } } as const;

/** The count of embers, and a line for signs and names. */
export class Hud implements System<Screen> {
  readonly count = new Text('', { ...LETTERS, anchorX: 0 });
  readonly #notice = new Text('', { ...LETTERS, alpha: 0 });
  readonly #icon: Sprite;
  #screen!: Screen;

  constructor(cast: Atlas) {
    this.#icon = new Sprite(cast.animation('ember'));
  }

  attach(screen: Screen): void {
    this.#screen = screen;
    for (const entity of [this.#icon, this.count, this.#notice]) screen.layers.hud.add(entity);
    for (const text of [this.count, this.#notice]) text.restyle({ font: themeOf(screen.game).font });
    this.resize();
  }

  resize(): void {
    const { left, top, center, width, height } = this.#screen.game.safeArea;
    const scale = height > width ? 2 : 1;
    for (const entity of [this.#icon, this.count, this.#notice]) entity.scale = scale;
    this.#icon.teleport(left + 14 * scale, top + 16 * scale);
    this.count.teleport(left + 23 * scale, top + 15 * scale);
    this.#notice.teleport(center.x, top + height * 0.2);
  }

  say(words: string, seconds: number): void {
    Object.assign(this.#notice, { text: words, alpha: 1 });
    this.#screen.tween(this.#notice, { alpha: 0 }, { name: 'notice', delay: seconds, duration: 0.4 });
  }
}
