import { excaliburImage, sequence, swatches, withExcalibur, withPhaser, withTanager } from '../engines.js';

export const about = { title: '5,000 moving 8 px boxes in one group, all overlaps reported', count: 5000, lead: 4 };

/** The world grows with the count, so that the density stays. */
function scatter(count, create) {
  const random = sequence();
  const side = Math.sqrt(count) * 40;
  const boxes = Array.from({ length: count }, () =>
    create(random() * side, random() * side, (random() - 0.5) * 100, (random() - 0.5) * 100),
  );
  return { side, boxes };
}

export const engines = {
  Tanager: (count) =>
    withTanager(({ Screen, Sprite, Texture }) => {
      const screen = new Screen();
      const texture = Texture.from(swatches(1)[0]);
      const { side, boxes } = scatter(count, (x, y, vx, vy) =>
        screen.add(new Sprite(texture, { x, y, vx, vy, tags: ['box'] })),
      );
      let pairs = 0;
      screen.collide('box', 'box', () => {
        pairs++;
      });
      screen.update = () => {
        pairs = 0;
        for (const box of boxes) {
          if (box.x < 0 || box.x > side) box.vx *= -1;
          if (box.y < 0 || box.y > side) box.vy *= -1;
        }
      };
      return Object.assign(screen, { work: () => ({ pairs }) });
    }),

  Phaser: (count) =>
    withPhaser(
      (_, scene) => {
        scene.textures.addCanvas('t', swatches(1)[0]);
        const group = scene.physics.add.group({ collideWorldBounds: true, bounceX: 1, bounceY: 1 });
        const { side } = scatter(count, (x, y, vx, vy) => group.create(x, y, 't').setVelocity(vx, vy));
        scene.physics.world.setBounds(0, 0, side, side);
        let calls = 0;
        scene.physics.add.overlap(group, group, () => {
          calls++;
        });
        // Phaser reports each pair from both sides.
        return Object.assign(
          () => {
            calls = 0;
          },
          { work: () => ({ pairs: calls / 2 }) },
        );
      },
      { physics: { default: 'arcade', arcade: { fixedStep: false } } },
    ),
  Excalibur: (count) =>
    withExcalibur(
      async (ex, scene) => {
        const sprite = (await excaliburImage(ex, swatches(1)[0])).toSprite();
        let calls = 0;
        const { side, boxes } = scatter(count, (x, y, vx, vy) => {
          const box = new ex.Actor({
            x,
            y,
            width: 8,
            height: 8,
            vel: ex.vec(vx, vy),
            collisionType: ex.CollisionType.Passive,
          });
          box.graphics.use(sprite);
          box.on('precollision', () => {
            calls++;
          });
          scene.add(box);
          return box;
        });
        const update = () => {
          calls = 0;
          for (const { pos, vel } of boxes) {
            if (pos.x < 0 || pos.x > side) vel.x *= -1;
            if (pos.y < 0 || pos.y > side) vel.y *= -1;
          }
        };
        return Object.assign(update, { work: () => ({ pairs: calls / 2 }) });
      },
      { physics: { spatialPartition: 'sparse-hash-grid', sparseHashGrid: { size: 16 } } },
    ),
};
