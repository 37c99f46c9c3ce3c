import {
  distance,
  type Entity,
  type GameOptions,
  type Graphics,
  palette,
  Screen,
  Shape,
  Sprite,
  texture,
  until,
  wait,
} from 'tanager';
import { type Joint, MatterPhysics } from 'tanager/matter';

export const options: GameOptions = { width: 800, height: 500, background: palette.ink };

const SLING = { x: 130, y: 290 };

export class Sandbox extends Screen {
  art = this.preload({ hero: texture('hero.png', { filter: 'nearest' }) });
  physics = this.use(new MatterPhysics({ gravity: { x: 0, y: 900 }, draggable: true, substeps: 3 }));
  band: Joint | null = null;

  start(): void {
    const { physics } = this;
    for (const [x, width] of [
      [130, 300],
      [690, 260],
    ])
      physics.add(new Shape({ shape: 'box', x, y: 470, width, height: 140, radius: 8, fill: palette.slate }), {
        static: true,
        friction: 1,
      });
    this.buildBridge();
    for (let row = 0; row < 5; row++) {
      for (let i = 0; i < 5 - row; i++) {
        const fill = [palette.sky, palette.teal, palette.lime, palette.gold, palette.pink][row];
        physics.add(
          new Shape({
            shape: 'box',
            x: 620 + i * 34 + row * 17,
            y: 384 - row * 32,
            width: 32,
            height: 32,
            radius: 4,
            fill,
          }),
          { friction: 0.4 },
        );
      }
    }
    const cup = [
      [-30, -20],
      [-20, -20],
      [-16, 10],
      [16, 10],
      [20, -20],
      [30, -20],
      [24, 20],
      [-24, 20],
    ].map(([x, y]) => ({ x, y }));
    physics.add(new Shape({ shape: 'polygon', x: 420, y: 360, points: cup, fill: palette.violet }));
    physics.add(new Shape({ shape: 'circle', x: 420, y: 300, radius: 12, fill: palette.orange }), { bounce: 0.5 });
    physics.collide(Sprite, Shape, { enter: (_bird, _shape, { speed }) => speed > 400 && this.camera.shake(6) });

    this.script(function* () {
      for (;;) {
        const bird = this.add(new Sprite(this.art.hero, { ...SLING, scale: 0.6, collider: { shape: 'circle' } }));
        const body = physics.add(bird, { mass: 4, bounce: 0.3, damping: 3 });
        this.band = physics.join(bird, SLING, { length: 0.01, stiffness: 0.03 });
        yield* until(() => physics.dragged.includes(bird) && distance(bird, SLING) > 30);
        yield* until(() => !physics.dragged.includes(bird));
        this.band.cancel();
        this.band = null;
        body.raw.frictionAir = 0;
        bird.vx = (SLING.x - bird.x) * 10;
        bird.vy = (SLING.y - bird.y) * 10;
        yield* wait(1);
      }
    });
  }

  buildBridge(): void {
    let last: Entity | null = null;
    for (let i = 0; i < 9; i++) {
      const plank = new Shape({
        shape: 'box',
        x: 296 + i * 31,
        y: 406,
        width: 28,
        height: 12,
        radius: 4,
        fill: palette.brown,
      });
      this.physics.add(plank, { group: -1, mass: 2, damping: 2 });
      this.physics.join(plank, last ?? { x: 280, y: 406 }, {
        anchorA: { x: -12, y: 0 },
        anchorB: { x: 12, y: 0 },
        stiffness: 0.9,
      });
      if (i === 8) this.physics.join(plank, { x: 560, y: 406 }, { anchorA: { x: 12, y: 0 }, stiffness: 0.9 });
      last = plank;
    }
  }

  update(): void {
    for (const { entity } of this.physics.bodies) if (entity.y > 900) entity.remove();
    if (this.input.pressed('confirm')) this.replace(new Sandbox());
  }

  beforeDraw(g: Graphics): void {
    const [pouch] = this.band?.ends ?? [SLING];
    for (const side of [-24, 24]) {
      g.path(
        [
          { x: SLING.x, y: 402 },
          { x: SLING.x, y: 335 },
          { x: SLING.x + side, y: 280 },
        ],
        { stroke: palette.brown, lineWidth: 9 },
      );
      g.line(SLING.x + side, 284, pouch.x, pouch.y, { stroke: palette.gold, lineWidth: 3 });
    }
  }
}
