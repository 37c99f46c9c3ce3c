// Rewind: hold Space or a finger to run time backward, and burst balls come back. Tab goes to the other room, which waits as it was left.
import {
  type ActionInput,
  bringToTop,
  Game,
  type Graphics,
  palette,
  Screen,
  Shape,
  slide,
  Text,
  Timeline,
} from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';

const SECONDS = 8;

class Room extends Screen {
  physics = this.use(new ArcadePhysics({ gravity: { x: 0, y: 500 }, bounds: { x: 0, y: 0, width: 800, height: 440 } }));
  tally = { burst: 0 };
  past = this.use(new Timeline({ seconds: SECONDS, also: [this.tally] }));
  caption = this.layers.hud.add(new Text('', { x: 400, y: 480, size: 18 }));
  hue: number;

  constructor(hue: number) {
    super();
    this.hue = hue;
  }

  start(): void {
    this.add(new Shape({ shape: 'box', x: 560, y: 430, width: 120, height: 20, fill: '#f0443a', tags: ['spikes'] }));
    this.every(0.15, () => this.throwBall());
    this.collide('ball', 'spikes', (ball) => {
      ball.remove();
      this.tally.burst++;
    });
  }

  throwBall(): void {
    const { random } = this.game;
    const fill = `hsl(${this.hue + random.int(0, 50)} 80% 65%)`;
    const ball = new Shape({
      shape: 'circle',
      radius: 10,
      x: 40,
      y: 200,
      vx: random.range(120, 300),
      vy: random.range(-350, -100),
      fill,
      tags: ['ball'],
    });
    this.physics.add(ball, { round: true, bounce: 0.85 });
  }

  update(): void {
    if (this.input.held('confirm') || this.input.pointer.down) this.past.rewind(2);
    this.caption.text = `Burst: ${this.tally.burst}. Hold Space to rewind, and press Tab for the other room.`;
  }

  actionPress(e: ActionInput): void {
    if (e.action !== 'room') return;
    const other = this.game.stack.buffers.find((buffer) => buffer !== this);
    const transition = slide({ duration: 0.3 });
    if (other) bringToTop(other, { transition });
    else this.push(new Room(30), { transition });
  }

  afterDraw(g: Graphics): void {
    g.rect(0, 444, 800, 8, '#0005');
    g.rect(0, 444, (800 * this.past.ticks) / (SECONDS * 60), 8, '#ffd152');
  }
}

await new Game({ width: 800, height: 500, background: palette.slate, actions: { room: ['Tab'] } }).start(new Room(170));
