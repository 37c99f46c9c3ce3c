// Machines: Matter's motors, pins, welds and springs, and a sieve that is a veto. Arrows drive the cart. Drag anything.
import { Game, type Graphics, palette, Rect, Screen, Shape, type ShapeOptions } from 'tanager';
import { type Connection, type MatterBodyOptions, MatterPhysics, type Motor } from 'tanager/matter';

class Machines extends Screen {
  physics = this.use(
    new MatterPhysics({ gravity: { x: 0, y: 900 }, bounds: new Rect(0, 0, 800, 500), draggable: true }),
  );
  wheels: Motor[] = [];
  springs: Connection[] = [];

  start(): void {
    const { physics } = this;
    const cart = this.bar(110, 450, 110, palette.pink, { mass: 4 });
    physics.weld(
      this.part({ shape: 'box', x: 95, y: 430, width: 44, height: 28, radius: 6, fill: palette.violet }),
      cart,
    );
    this.wheels = [72, 148].map((x) => {
      const wheel = this.part({ shape: 'circle', x, y: 475, radius: 22, fill: palette.slate }, { friction: 1 });
      wheel.add(new Shape({ shape: 'box', width: 36, height: 4, fill: 'white' }));
      return physics.motor(wheel, cart, { speed: 0 });
    });

    physics.pin(this.bar(400, 468, 220, palette.brown), { x: 400, y: 468 });

    const [blade, cross] = [0, 1].map(() => this.bar(400, 170, 150, palette.sky));
    cross.rotation = Math.PI / 2;
    physics.weld(cross, blade);
    physics.motor(blade, { x: 400, y: 170 }, { speed: 1.5 });

    const tray = this.bar(660, 330, 150, palette.teal, { mass: 3 });
    this.springs = [-1, 1].map((side) =>
      physics.spring(tray, { x: 660 + side * 90, y: 200 }, { anchorA: { x: side * 70, y: 0 }, frequency: 1.2 }),
    );

    const sieve = this.bar(520, 290, 220, '#ffffff50', { static: true });
    sieve.rotation = 0.2;
    sieve.tags = ['sieve'];
    physics.veto('ball', 'sieve', (ball) => ball.width < 20);
    this.agenda.every(0.5, () => this.dropBall());
  }

  part(shape: ShapeOptions, body?: MatterBodyOptions): Shape {
    const part = new Shape(shape);
    this.physics.add(part, body);
    return part;
  }

  bar(x: number, y: number, width: number, fill: string, body?: MatterBodyOptions): Shape {
    return this.part({ shape: 'box', x, y, width, height: 12, radius: 4, fill }, body);
  }

  dropBall(): void {
    const radius = this.game.random.pick([7, 13]);
    const fill = radius < 10 ? palette.gold : palette.orange;
    const x = 420 + this.game.random.next() * 50;
    const ball = this.part({ shape: 'circle', x, y: 20, radius, fill, tags: ['ball'] }, { bounce: 0.4 });
    this.agenda.after(12, () => ball.remove());
  }

  update(): void {
    for (const wheel of this.wheels) wheel.speed = 9 * this.input.axis('left', 'right');
  }

  draw(g: Graphics): void {
    for (const { ends } of this.springs) g.path(ends, { stroke: palette.lime, lineWidth: 2 });
  }
}

await new Game({ width: 800, height: 500, background: palette.ink }).start(new Machines());
