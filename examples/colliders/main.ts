// Colliders: shapes that turn red while they overlap, and a ray from the centre to the pointer.
import { contact, Game, type Graphics, palette, Prefabs, Screen, Shape, type ShapeOptions, wrap } from 'tanager';

const ARROW = [
  { x: 45, y: 0 },
  { x: -35, y: 40 },
  { x: -10, y: 0 },
  { x: -35, y: -40 },
];

const prefabs = new Prefabs({ shape: (options: ShapeOptions) => new Shape(options) }).define({
  mixins: { drifter: { prefab: 'shape', tags: ['drifter'] } },
  prefabs: {
    disc: { mixins: ['drifter'], shape: 'circle', radius: 32 },
    bar: { mixins: ['drifter'], shape: 'box', width: 110, height: 30 },
    arrow: { mixins: ['drifter'], shape: 'polygon', points: ARROW },
  },
});

class Drift extends Screen {
  pushes: [Shape, Shape][] = [];

  start(): void {
    const { random } = this.game;
    for (let i = 0; i < 21; i++) {
      const place = {
        x: random.range(0, 800),
        y: random.range(0, 500),
        vx: random.range(-40, 40),
        vy: random.range(-40, 40),
        rotation: i,
      };
      this.add(prefabs.make(['disc', 'bar', 'arrow'][i % 3], place));
    }
    this.collide(Shape, Shape, {
      stay: (a, b) => {
        a.fill = '#f0443acc';
        b.fill = a.fill;
        this.pushes.push([a, b]);
      },
      miss: (shape) => {
        shape.fill = palette.slate;
      },
    });
  }

  update(dt: number): void {
    this.pushes = [];
    for (const shape of this.findAll('drifter')) {
      shape.rotation += dt / 2;
      shape.x = wrap(shape.x, -60, 860);
      shape.y = wrap(shape.y, -60, 560);
    }
  }

  draw(g: Graphics): void {
    for (const [a, b] of this.pushes) {
      const { normal, depth } = contact(a, b) ?? { normal: b, depth: 0 };
      g.line(b.x, b.y, b.x + normal.x * depth, b.y + normal.y * depth, { stroke: palette.gold, lineWidth: 3 });
    }
    const { world } = this.input.pointer;
    const end = this.query.ray({ x: 400, y: 250 }, world).at(0) ?? world;
    g.line(400, 250, end.x, end.y, { stroke: palette.teal, lineWidth: 2 });
    g.circle(end.x, end.y, 5, palette.teal);
  }
}

await new Game({ width: 800, height: 500, background: palette.night }).start(new Drift());
