// Billiards: round arcade bodies, contacts, filters and a shape cast for the aim. Click to strike. Only the white ball crosses the line.
import { Game, type Graphics, palette, type PointerInput, Rect, Screen, Shape, Vector2 } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';

const TABLE = new Rect(50, 50, 700, 400);
const RADIUS = 14;
const [PLAIN, LINE] = [1, 2];
const COLORS = [palette.gold, palette.sky, palette.pink, palette.orange, palette.violet];

class Ball extends Shape {
  constructor(x: number, y: number, fill: string) {
    super({ shape: 'circle', radius: RADIUS, x, y, fill });
  }

  update(dt: number): void {
    this.vx *= 1 - 0.7 * dt;
    this.vy *= 1 - 0.7 * dt;
  }
}

class Billiards extends Screen {
  physics = this.use(new ArcadePhysics({ bounds: TABLE }));
  white = new Ball(160, 250, 'white');
  aim = new Vector2(560, 255);

  start(): void {
    const { physics } = this;
    const ball = { round: true, solid: true, bounce: 0.95 };
    physics.add(this.white, { ...ball, mask: PLAIN });
    for (let row = 0; row < 5; row++) {
      for (let i = 0; i <= row; i++) physics.add(new Ball(540 + row * 26, 250 + (i - row / 2) * 30, COLORS[row]), ball);
    }
    physics.add(new Shape({ shape: 'box', x: 240, y: 250, width: 3, height: 400, fill: '#ffffff50' }), {
      static: true,
      category: LINE,
    });
    for (const y of [130, 370])
      physics.add(new Shape({ shape: 'circle', x: 400, y, radius: 26, fill: palette.slate }), {
        static: true,
        round: true,
      });

    physics.collide(Ball, Shape, { enter: (_ball, _other, { point, speed }) => this.flash(point.x, point.y, speed) });
    physics.collide(Ball, physics.edges, {
      enter: (_ball, _edges, { point, speed }) => this.flash(point.x, point.y, speed),
    });
  }

  flash(x: number, y: number, speed: number): void {
    const ring = this.add(new Shape({ shape: 'circle', radius: 4, x, y, stroke: 'white' }));
    this.tween(ring, { scale: 1 + speed / 120, alpha: 0 }, { duration: 0.3, onComplete: () => ring.remove() });
  }

  pointerMove(e: PointerInput): void {
    this.aim.copy(e.world);
  }

  pointerPress(e: PointerInput): void {
    const stroke = this.aim.copy(e.world).clone().sub(this.white).setLength(900);
    this.physics.bodyOf(this.white)!.impulse(stroke.x, stroke.y);
  }

  beforeDraw(g: Graphics): void {
    g.rect(TABLE.x - 10, TABLE.y - 10, TABLE.width + 20, TABLE.height + 20, {
      fill: '#1f6f4a',
      stroke: palette.brown,
      lineWidth: 20,
      radius: 12,
    });
  }

  draw(g: Graphics): void {
    const { white } = this;
    const way = this.aim.clone().sub(white).normalize();
    const hit = this.physics.cast(white, way.clone().multiplyScalar(900), { mask: PLAIN });
    if (!hit) return;
    const stop = way.multiplyScalar(hit.distance).add(white);
    g.line(white.x, white.y, stop.x, stop.y, '#ffffff70');
    g.circle(stop.x, stop.y, RADIUS, { stroke: '#ffffffb0' });
    g.line(hit.x, hit.y, hit.x - hit.normal.x * 50, hit.y - hit.normal.y * 50, palette.gold);
  }
}

await new Game({ width: 800, height: 500, background: palette.ink }).start(new Billiards());
