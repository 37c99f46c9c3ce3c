import {
  DT,
  excaliburActors,
  excaliburImage,
  HEIGHT,
  sequence,
  swatches,
  WIDTH,
  withExcalibur,
  withPhaser,
  withPixi,
  withTanager,
} from '../engines.js';

export const about = { title: '50,000 moving, spinning sprites, 8 textures', count: 50_000, lead: 4 };

/** Makes the sprites with `create`, and returns the code that moves them. It is the same for every engine. */
function swarm(count, create) {
  const random = sequence();
  const sprites = Array.from({ length: count }, (_, i) => create(i % 8, random() * WIDTH, random() * HEIGHT));
  const speeds = Float64Array.from({ length: count * 3 }, (_, i) => (random() - 0.5) * (i % 3 === 2 ? 6 : 200));
  return () => {
    for (let i = 0; i < count; i++) {
      const sprite = sprites[i];
      const x = sprite.x + speeds[i * 3] * DT;
      const y = sprite.y + speeds[i * 3 + 1] * DT;
      sprite.x = x;
      sprite.y = y;
      sprite.rotation += speeds[i * 3 + 2] * DT;
      if (x < 0 || x > WIDTH) speeds[i * 3] *= -1;
      if (y < 0 || y > HEIGHT) speeds[i * 3 + 1] *= -1;
    }
  };
}

export const engines = {
  Tanager: (count) =>
    withTanager(({ Screen, Sprite, Texture }) => {
      const textures = swatches(8).map((canvas) => Texture.from(canvas));
      const screen = new Screen();
      screen.update = swarm(count, (kind, x, y) => screen.add(new Sprite(textures[kind], { x, y })));
      return screen;
    }),

  PixiJS: (count) =>
    withPixi(({ Sprite, Texture }, stage) => {
      const textures = swatches(8).map((canvas) => Texture.from(canvas));
      return swarm(count, (kind, x, y) => stage.addChild(new Sprite({ texture: textures[kind], x, y, anchor: 0.5 })));
    }),

  Phaser: (count) =>
    withPhaser((_, scene) => {
      swatches(8).forEach((canvas, i) => scene.textures.addCanvas(`t${i}`, canvas));
      return swarm(count, (kind, x, y) => scene.add.image(x, y, `t${kind}`));
    }),
  Excalibur: (count) =>
    withExcalibur(async (ex, scene) => {
      const images = await Promise.all(swatches(8).map((canvas) => excaliburImage(ex, canvas)));
      const [Actor, sprites] = [excaliburActors(ex), images.map((image) => image.toSprite())];
      return swarm(count, (kind, x, y) => {
        const actor = new Actor(sprites[kind], x, y);
        scene.add(actor);
        return actor;
      });
    }),
};
