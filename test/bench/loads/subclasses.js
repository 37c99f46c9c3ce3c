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

export const about = {
  title: '20,000 sprites of ten subclasses, nested two deep, sorted by y',
  count: 20_000,
  lead: 4,
};

/** Ten classes, each with its own compiled `update`, as ten written by hand would have. */
function kindsOf(Base, extra = '', method = 'update(dt)') {
  const source = (i) => `return class extends Base { pace = ${i + 0.5}; ${method} {
    if (this.y < 0 || this.y > this.range) this.pace = this.y < 0 ? ${i + 5.5} : -${i + 5.5};
    this.y += this.pace * dt; this.rotation += ${0.1 + i / 10} * dt; ${extra} } }`;
  // oxlint-disable-next-line typescript/no-implied-eval -- Classes made by one function would share their type feedback.
  return Array.from({ length: 10 }, (_, i) => new Function('Base', source(i))(Base));
}

/** Half are parents, each with one child. */
function families(count, create) {
  const random = sequence();
  for (let i = 0; i < count / 2; i++) create(i % 10, random() * WIDTH, random() * HEIGHT, (i * 7) % 10);
}

export const engines = {
  Tanager: (count) =>
    withTanager(({ Screen, Sprite, Texture }) => {
      const screen = new Screen();
      const texture = Texture.from(swatches(1)[0]);
      const kinds = kindsOf(Sprite);
      const make = (kind, x, y, range) => Object.assign(new kinds[kind](texture, { x, y }), { range });
      screen.layers.sprites.sort = 'y';
      families(count, (kind, x, y, other) => screen.add(make(kind, x, y, HEIGHT)).add(make(other, 8, 0, 8)));
      return screen;
    }),

  PixiJS: (count) =>
    withPixi(({ Sprite, Texture }, stage) => {
      const texture = Texture.from(swatches(1)[0]);
      const kinds = kindsOf(Sprite, 'if (this.range > 8) this.zIndex = this.y;');
      const all = [];
      const make = (kind, x, y, range) =>
        all[
          all.push(Object.assign(new kinds[kind]({ texture, x, y, anchor: 0.5 }), { range, allowChildren: true })) - 1
        ];
      families(count, (kind, x, y, other) => stage.addChild(make(kind, x, y, HEIGHT)).addChild(make(other, 8, 0, 8)));
      return () => all.forEach((sprite) => sprite.update(DT));
    }),

  // Only a container can have children, so a parent is one with a picture in it.
  Phaser: (count) =>
    withPhaser(({ GameObjects }, scene) => {
      scene.textures.addCanvas('t', swatches(1)[0]);
      const [parents, children] = [kindsOf(GameObjects.Container, 'this.depth = this.y;'), kindsOf(GameObjects.Image)];
      const all = [];
      families(count, (kind, x, y, other) => {
        const child = Object.assign(new children[other](scene, 8, 0, 't'), { range: 8 });
        all.push(
          child,
          scene.add.existing(
            Object.assign(new parents[kind](scene, x, y, [new GameObjects.Image(scene, 0, 0, 't'), child]), {
              range: HEIGHT,
            }),
          ),
        );
      });
      return () => all.forEach((sprite) => sprite.update(DT));
    }),
  Excalibur: (count) =>
    withExcalibur(async (ex, scene) => {
      const sprite = (await excaliburImage(ex, swatches(1)[0])).toSprite();
      const kinds = kindsOf(
        excaliburActors(ex),
        'if (this.range > 8) this.z = this.y;',
        'onPostUpdate(_, ms, dt = ms / 1000)',
      );
      const make = (kind, x, y, range) => Object.assign(new kinds[kind](sprite, x, y), { range });
      families(count, (kind, x, y, other) => scene.add(make(kind, x, y, HEIGHT).addChild(make(other, 8, 0, 8))));
      return () => {};
    }),
};
