import { sequence, swatches, withPhaser, withTanager } from '../engines.js';

export const about = { title: '500 solid arcade bodies pushing each other', count: 500, lead: 1 };
const SIZE = 16;

/** They cover a quarter of the room, whatever their number, and each walks a new way once a second. */
function crowd(count, create, steer) {
  const random = sequence();
  const across = Math.ceil(Math.sqrt(count));
  const bodies = Array.from({ length: count }, (_, i) =>
    create(SIZE + (i % across) * SIZE * 2, SIZE + Math.floor(i / across) * SIZE * 2),
  );
  let tick = 0;
  return () => {
    tick++;
    for (let i = tick % 60; i < count; i += 60) steer(bodies[i], (random() - 0.5) * 300, (random() - 0.5) * 300);
  };
}

const sideOf = (count) => Math.ceil(Math.sqrt(count)) * SIZE * 2;

export const engines = {
  Tanager: (count) =>
    withTanager(async ({ Rect, Screen, Sprite, Texture }) => {
      const { ArcadePhysics } = await import('tanager/arcade');
      const screen = new Screen();
      const physics = screen.use(new ArcadePhysics({ bounds: new Rect(0, 0, sideOf(count), sideOf(count)) }));
      const texture = Texture.from(swatches(1, SIZE)[0]);
      screen.update = crowd(
        count,
        (x, y) => physics.add(new Sprite(texture, { x, y }), { solid: true }).entity,
        (sprite, vx, vy) => Object.assign(sprite, { vx, vy }),
      );
      return screen;
    }),

  Phaser: (count) =>
    withPhaser(
      (_, scene) => {
        scene.textures.addCanvas('t', swatches(1, SIZE)[0]);
        const group = scene.physics.add.group({ collideWorldBounds: true });
        scene.physics.world.setBounds(0, 0, sideOf(count), sideOf(count));
        scene.physics.add.collider(group, group);
        return crowd(
          count,
          (x, y) => group.create(x, y, 't'),
          (sprite, vx, vy) => sprite.setVelocity(vx, vy),
        );
      },
      { physics: { default: 'arcade', arcade: { fixedStep: false } } },
    ),
};
