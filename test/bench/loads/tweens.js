import {
  excaliburImage,
  HEIGHT,
  sequence,
  swatches,
  WIDTH,
  withExcalibur,
  withPhaser,
  withTanager,
} from '../engines.js';

export const about = { title: '10,000 tweens', count: 10_000, lead: 1 };

function journeys(count, create) {
  const random = sequence();
  const place = () => ({ x: random() * WIDTH, y: random() * HEIGHT });
  for (let i = 0; i < count; i++) create(place(), place(), 1 + random());
  return () => {};
}

export const engines = {
  Tanager: (count) =>
    withTanager(({ Screen, Sprite, Texture }) => {
      const screen = new Screen();
      const texture = Texture.from(swatches(1)[0]);
      journeys(count, (from, to, duration) =>
        screen.tween(screen.add(new Sprite(texture, from)), to, {
          duration,
          ease: 'quadInOut',
          yoyo: true,
          repeat: Infinity,
        }),
      );
      return screen;
    }),

  Phaser: (count) =>
    withPhaser((_, scene) => {
      scene.textures.addCanvas('t', swatches(1)[0]);
      // Its tweens read the wall clock, which would stand still between two frames of a benchmark.
      scene.tweens.getDelta = () => 1000 / 60;
      return journeys(count, (from, to, duration) =>
        scene.tweens.add({
          targets: scene.add.image(from.x, from.y, 't'),
          ...to,
          duration: duration * 1000,
          ease: 'Quad.easeInOut',
          yoyo: true,
          repeat: -1,
        }),
      );
    }),

  Excalibur: (count) =>
    withExcalibur(async (ex, scene) => {
      const sprite = (await excaliburImage(ex, swatches(1)[0])).toSprite();
      return journeys(count, (from, to, duration) => {
        const actor = new ex.Actor(from);
        const leg = ({ x, y }) => ({ pos: ex.vec(x, y), duration: duration * 1000, easing: ex.easeInOutQuad });
        actor.graphics.use(sprite);
        actor.actions.repeatForever((actions) => actions.moveTo(leg(to)).moveTo(leg(from)));
        scene.add(actor);
      });
    }),
};
