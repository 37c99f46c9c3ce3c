import { sequence, swatches, withPhaser, withTanager } from '../engines.js';

export const about = { title: '500 circle queries a tick among 5,000 moving entities', count: 5000, lead: 3 };
const RADIUS = 40;

/** The world grows with the count, so that the density stays. `ask` returns what is within `RADIUS` of a point. */
function search(count, create, ask) {
  const random = sequence();
  const side = Math.sqrt(count) * 40;
  const movers = Array.from({ length: count }, () =>
    create(random() * side, random() * side, (random() - 0.5) * 100, (random() - 0.5) * 100, side),
  );
  let found = 0;
  const update = () => {
    found = 0;
    for (let i = 0; i < count; i += 10) found += ask(movers[i].x, movers[i].y).length;
  };
  return { movers, side, update, work: () => ({ found }) };
}

const tanager = (askerOf) => (count) =>
  withTanager((T) => {
    const screen = new T.Screen();
    const texture = T.Texture.from(swatches(1)[0]);
    const create = (x, y, vx, vy) => screen.add(new T.Sprite(texture, { x, y, vx, vy, tags: ['mover'] }));
    const { movers, side, update, work } = search(count, create, askerOf(T, screen));
    screen.update = () => {
      for (const mover of movers) {
        if (mover.x < 0 || mover.x > side) mover.vx *= -1;
        if (mover.y < 0 || mover.y > side) mover.vy *= -1;
      }
      update();
    };
    return Object.assign(screen, { work });
  });

export const engines = {
  Tanager: tanager(({ SpatialIndex }, screen) => {
    const index = screen.use(new SpatialIndex('mover'));
    return (x, y) => index.area({ x, y, radius: RADIUS });
  }),

  'Tanager, screen.query': tanager((_, screen) => (x, y) => screen.query.area({ x, y, radius: RADIUS }, 'mover')),

  Phaser: (count) =>
    withPhaser(
      (_, scene) => {
        scene.textures.addCanvas('t', swatches(1)[0]);
        const group = scene.physics.add.group({ collideWorldBounds: true, bounceX: 1, bounceY: 1 });
        const { side, update, work } = search(
          count,
          (x, y, vx, vy) => group.create(x, y, 't').setVelocity(vx, vy),
          (x, y) => scene.physics.overlapCirc(x, y, RADIUS),
        );
        scene.physics.world.setBounds(0, 0, side, side);
        return Object.assign(update, { work });
      },
      { physics: { default: 'arcade', arcade: { fixedStep: false } } },
    ),
};
