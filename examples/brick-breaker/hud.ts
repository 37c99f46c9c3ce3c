import { type Graphics, palette, Screen, Text } from 'tanager';
import { CEILING, LEVELS, type Tally, WIDTH } from './rules.js';

export class Hud extends Screen {
  overlay = true;
  modal = false;
  tally: Tally;

  constructor(tally: Tally) {
    super();
    this.tally = tally;
  }

  start(): void {
    const score = this.add(
      new Text('0', { x: 24, y: CEILING / 2, anchorX: 0, size: 24, weight: 'bold', color: palette.gold }),
    );
    this.listen(this.tally.events, 'scored', () => {
      score.text = this.tally.score.toLocaleString('en');
      score.scaleX = 1.3;
      score.scaleY = 1.3;
      this.tween(score, { scaleX: 1, scaleY: 1 }, { duration: 0.2, name: 'pulse' });
    });
  }

  beforeDraw(g: Graphics): void {
    g.rect(0, 0, WIDTH, CEILING, palette.ink);
    g.text(`Level ${this.tally.level + 1} of ${LEVELS.length}`, WIDTH / 2, CEILING / 2, { color: palette.mist });
    for (let i = 0; i < 3; i++)
      g.circle(WIDTH - 32 - i * 24, CEILING / 2, 8, i < this.tally.lives ? palette.scarlet : palette.slate);
  }
}
