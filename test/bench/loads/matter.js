import { HEIGHT, sequence, swatches, WIDTH, withPhaser, withTanager } from '../engines.js';

// Both take two steps of the solver a frame, which is Tanager's default.
export const about = { title: '500 Matter boxes in a heap that is stirred', count: 500, lead: 1 };
const SIZE = 14;

/** The room widens with the count, so that the heap stays as deep. */
const widthOf = (count) => (WIDTH * count) / about.count;

function heap(count, create, toss) {
  const random = sequence();
  const across = Math.floor(widthOf(count) / 20) - 1;
  const bodies = Array.from({ length: count }, (_, i) =>
    create(16 + (i % across) * 20 + random() * 4, HEIGHT - 20 - Math.floor(i / across) * 20),
  );
  let tick = 0;
  return () => {
    tick++;
    for (let i = tick % 250; i < count; i += 250) toss(bodies[i], (random() - 0.5) * 300, -400);
  };
}

export const engines = {
  Tanager: (count) =>
    withTanager(async ({ Rect, Screen, Sprite, Texture }) => {
      const { MatterPhysics } = await import('tanager/matter');
      const screen = new Screen();
      const bounds = new Rect(0, 0, widthOf(count), HEIGHT);
      const physics = screen.use(new MatterPhysics({ gravity: { x: 0, y: 1000 }, bounds }));
      const texture = Texture.from(swatches(1, SIZE)[0]);
      screen.update = heap(
        count,
        (x, y) => physics.add(new Sprite(texture, { x, y })).entity,
        (sprite, vx, vy) => Object.assign(sprite, { vx, vy }),
      );
      return Object.assign(screen, { work: () => ({ pairs: physics.engine.pairs.list.length }) });
    }),

  Phaser: (count) =>
    withPhaser(
      (_, scene) => {
        const { world } = scene.matter;
        scene.textures.addCanvas('t', swatches(1, SIZE)[0]);
        world.setBounds(0, 0, widthOf(count), HEIGHT);
        const stir = heap(
          count,
          (x, y) => scene.matter.add.image(x, y, 't', null, { frictionAir: 0 }),
          (image, vx, vy) => image.setVelocity(vx / 60, vy / 60),
        );
        const update = () => {
          stir();
          world.step(1000 / 120);
          world.step(1000 / 120);
        };
        return Object.assign(update, { work: () => ({ pairs: world.engine.pairs.list.length }) });
      },
      { physics: { default: 'matter', matter: { autoUpdate: false } } },
    ),
};
