import {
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

export const about = {
  title: '1,000 sprites added and 1,000 removed each tick among 20,000',
  count: 20_000,
  lead: 3,
};

function turnover(count, create, remove) {
  const random = sequence();
  const sprites = Array.from({ length: count }, () => create(random() * WIDTH, random() * HEIGHT));
  return () => {
    for (let i = 0; i < count / 20; i++) {
      const index = Math.floor(random() * count);
      remove(sprites[index]);
      sprites[index] = create(random() * WIDTH, random() * HEIGHT);
    }
  };
}

export const engines = {
  Tanager: (count) =>
    withTanager(({ Screen, Sprite, Texture }) => {
      const screen = new Screen();
      const texture = Texture.from(swatches(1)[0]);
      screen.update = turnover(
        count,
        (x, y) => screen.add(new Sprite(texture, { x, y })),
        (sprite) => sprite.remove(),
      );
      return screen;
    }),

  PixiJS: (count) =>
    withPixi(({ Sprite, Texture }, stage) => {
      const texture = Texture.from(swatches(1)[0]);
      return turnover(
        count,
        (x, y) => stage.addChild(new Sprite({ texture, x, y, anchor: 0.5 })),
        (sprite) => sprite.destroy(),
      );
    }),

  Phaser: (count) =>
    withPhaser((_, scene) => {
      scene.textures.addCanvas('t', swatches(1)[0]);
      return turnover(
        count,
        (x, y) => scene.add.image(x, y, 't'),
        (sprite) => sprite.destroy(),
      );
    }),
  Excalibur: (count) =>
    withExcalibur(async (ex, scene) => {
      const [Actor, sprite] = [excaliburActors(ex), (await excaliburImage(ex, swatches(1)[0])).toSprite()];
      const create = (x, y) => {
        const actor = new Actor(sprite, x, y);
        scene.add(actor);
        return actor;
      };
      return turnover(count, create, (actor) => actor.kill());
    }),
};
