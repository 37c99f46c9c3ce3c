import { Entity, type Graphics, screenOf, type TextStyle } from 'tanager';
import { themeOf } from 'tanager/ui';
import { heartsOf } from './journey.js';
import { Mole, MOLE_HEALTH } from './mole.js';
import { Place } from './place.js';
import { GOLD, INK } from './rules.js';

const BAR = 90;

/** Hearts, coins, the name of the level, and the mole's health. */
export class Hud extends Entity {
  notice = { text: '', alpha: 0 };

  get letters(): TextStyle {
    return { font: themeOf(this.screen.game).font, size: 9, outline: { color: INK, width: 1 } };
  }

  announce(text: string): void {
    this.notice = { text, alpha: 1 };
    this.screen.tween(this.notice, { alpha: 0 }, { name: 'notice', delay: 2, duration: 0.5 });
  }

  dropNotice(): void {
    this.screen.agenda.cancel('notice');
    this.notice.alpha = 0;
  }

  draw(g: Graphics): void {
    const { left, top, center, width, height } = this.screen.game.safeArea;
    const scale = height > width ? 2 : 1;
    g.with({ x: left, y: top, scale }, () => this.drawPurse(g));
    g.with({ x: Math.round(center.x), y: top + (scale - 1) * 60, scale }, () => this.drawHeadline(g));
  }

  drawPurse(g: Graphics): void {
    const { art, journey } = screenOf(this, Place);
    for (let i = 0; i < heartsOf(journey); i++) {
      const [heart] = art.icons.animation(i < journey.health ? 'heart' : 'hollow').frames;
      g.sprite(heart, 10 + i * 9, 9, { anchorX: 0.5, anchorY: 0.5 });
    }
    g.sprite(art.icons.animation('coins').frames[0], 10, 20, { anchorX: 0.5, anchorY: 0.5 });
    g.text(String(journey.coins), 17, 14, { ...this.letters, color: GOLD, anchorX: 0, anchorY: 0 });
  }

  drawHeadline(g: Graphics): void {
    const { text, alpha } = this.notice;
    const mole = this.screen.find(Mole);
    if (alpha > 0) g.text(text, 0, 5, { ...this.letters, alpha, anchorX: 0.5, anchorY: 0 });
    if (!mole || mole.mind.is('sleep')) return;
    g.rect(-BAR / 2 - 1, 7, BAR + 2, 6, INK);
    g.rect(-BAR / 2, 8, (BAR * Math.max(mole.health, 0)) / MOLE_HEALTH, 4, '#f0443a');
  }
}
