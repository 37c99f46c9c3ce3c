// Live coding: run this file with `tanager play`, and try the three edits in its comments while the ball bounces.
import { Game, type Graphics, palette, Screen, Shape } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';

// 1. Change the colour. It shows at once, and the count stays.
const tally = { bounces: 0, color: palette.gold };

// 2. Move a platform. A line says that this waits for F2, because `start` has built the level already.
const ROWS = [
  '####################',
  '#                  #',
  '#                  #',
  '#                  #',
  '#            ####  #',
  '#                  #',
  '#   #####          #',
  '#                  #',
  '#          ###     #',
  '#                  #',
  '#                  #',
  '####################',
];
const CELL = 40;

class Room extends Screen {
  physics = this.use(new ArcadePhysics());
  ball = this.add(new Shape({ shape: 'circle', x: 100, y: 120, radius: 14, fill: palette.scarlet, tags: ['ball'] }));

  start(): void {
    for (const [row, text] of ROWS.entries()) {
      for (const { index } of text.matchAll(/#/g)) {
        const place = { x: (index + 0.5) * CELL, y: (row + 0.5) * CELL, width: CELL, height: CELL };
        const wall = this.add(new Shape({ shape: 'box', ...place, fill: palette.slate, tags: ['wall'] }));
        this.physics.add(wall, { static: true });
      }
    }
    this.physics.add(this.ball, { bounce: 1 });
    this.ball.vx = 260;
    this.ball.vy = 190;
    this.physics.collide('ball', 'wall', { enter: () => this.bounce() });
  }

  // 3. Count in tens. The next bounce does, though the handler above was handed over long ago.
  bounce(): void {
    tally.bounces += 1;
  }

  draw(g: Graphics): void {
    g.text(`Bounces: ${tally.bounces}`, 400, 90, { size: 32, color: tally.color });
  }
}

await new Game({ width: 800, height: 480, background: palette.night }).start(new Room());
