import { sequence, swatches, withPhaser, withTanager } from '../engines.js';

export const about = {
  title: '2,000 arcade bodies bouncing in a 50×37 tile level with ledges',
  count: 2000,
  lead: 1.5,
};
const [COLUMNS, ROWS, GRAVITY] = [50, 37, 300];

function isWall(x, y) {
  const isEdge = x === 0 || y === 0 || x === COLUMNS - 1 || y === ROWS - 1;
  return isEdge || (y % 6 === 0 && (x + y) % 12 < 6);
}
const cells = Array.from({ length: ROWS }, (_, y) => Array.from({ length: COLUMNS }, (_, x) => isWall(x, y)));

/** Returns what kicks a sixtieth of the bodies each tick, so that none comes to rest in either engine. */
function scatter(count, create, kick) {
  const random = sequence();
  const speed = () => (random() - 0.5) * 400;
  const bodies = Array.from({ length: count }, () =>
    create(24 + random() * 750, 16 * (6 * Math.floor(random() * 6) + 2) + random() * 48),
  );
  for (const body of bodies) kick(body, speed(), speed());
  let tick = 0;
  return () => {
    tick++;
    for (let i = tick % 60; i < count; i += 60) kick(bodies[i], speed(), speed());
  };
}

export const engines = {
  Tanager: (count) =>
    withTanager(async ({ Screen, Sprite, Texture }) => {
      const [{ ArcadePhysics }, { mapFromRows, TileMap }] = await Promise.all([
        import('tanager/arcade'),
        import('tanager/tilemap'),
      ]);
      const screen = new Screen();
      const physics = screen.use(new ArcadePhysics({ gravity: { x: 0, y: GRAVITY } }));
      const rows = cells.map((row) => row.map((wall) => (wall ? '#' : '.')).join(''));
      const map = screen.add(new TileMap(mapFromRows(rows, { tiles: { '#': Texture.from(swatches(1, 16)[0]) } })));
      const texture = Texture.from(swatches(2)[1]);
      physics.addTerrain(map.tileLayer().terrain());
      screen.update = scatter(
        count,
        (x, y) => physics.add(new Sprite(texture, { x, y }), { bounce: 0.9 }).entity,
        (sprite, vx, vy) => Object.assign(sprite, { vx, vy }),
      );
      return screen;
    }),

  Phaser: (count) =>
    withPhaser(
      (_, scene) => {
        scene.textures.addCanvas('wall', swatches(1, 16)[0]);
        scene.textures.addCanvas('t', swatches(2)[1]);
        const data = cells.map((row) => row.map((wall) => (wall ? 0 : -1)));
        const map = scene.make.tilemap({ data, tileWidth: 16, tileHeight: 16 });
        const layer = map.createLayer(0, map.addTilesetImage('wall')).setCollision(0);
        const group = scene.physics.add.group({ bounceX: 0.9, bounceY: 0.9 });
        scene.physics.add.collider(group, layer);
        return scatter(
          count,
          (x, y) => group.create(x, y, 't'),
          (sprite, vx, vy) => sprite.setVelocity(vx, vy),
        );
      },
      { physics: { default: 'arcade', arcade: { fixedStep: false, gravity: { y: GRAVITY } } } },
    ),
};
