import {
  excaliburImage,
  HEIGHT,
  sequence,
  WIDTH,
  withExcalibur,
  withPhaser,
  withPixi,
  withTanager,
} from '../engines.js';

export const about = { title: '1,000 labels, each changed every tick', count: 1000, lead: 1.5 };
const FONT = '16px monospace';

function digits() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 100, height: 16 });
  const context = Object.assign(canvas.getContext('2d'), { font: FONT, fillStyle: 'white' });
  for (let digit = 0; digit < 10; digit++) context.fillText(String(digit), digit * 10, 14);
  return canvas;
}

function counters(count, create) {
  const random = sequence();
  const labels = Array.from({ length: count }, () => create(random() * (WIDTH - 60), random() * (HEIGHT - 20)));
  let tick = 0;
  return () => {
    tick++;
    for (let i = 0; i < count; i++) labels[i].text = String(100_000 + ((i * 731 + tick) % 900_000));
  };
}

export const engines = {
  Tanager: (count) =>
    withTanager(({ Screen, Text }) => {
      const screen = new Screen();
      screen.update = counters(count, (x, y) =>
        screen.add(new Text('', { x, y, anchorX: 0, anchorY: 0, font: 'monospace' })),
      );
      return screen;
    }),

  PixiJS: (count) =>
    withPixi(({ BitmapText }, stage) =>
      counters(count, (x, y) =>
        stage.addChild(new BitmapText({ x, y, style: { fontFamily: 'monospace', fontSize: 16, fill: 'white' } })),
      ),
    ),

  Phaser: (count) =>
    withPhaser((Phaser, scene) => {
      scene.textures.addCanvas('digits', digits());
      scene.cache.bitmapFont.add(
        'digits',
        Phaser.GameObjects.RetroFont.Parse(scene, {
          image: 'digits',
          width: 10,
          height: 16,
          chars: '0123456789',
          charsPerRow: 10,
        }),
      );
      return counters(count, (x, y) => scene.add.bitmapText(x, y, 'digits', ''));
    }),
  Excalibur: (count) =>
    withExcalibur(async (ex, scene) => {
      const grid = { rows: 1, columns: 10, spriteWidth: 10, spriteHeight: 16 };
      const spriteSheet = ex.SpriteSheet.fromImageSource({ image: await excaliburImage(ex, digits()), grid });
      const spriteFont = new ex.SpriteFont({ alphabet: '0123456789', spriteSheet });
      return counters(count, (x, y) => {
        const label = new ex.Label({ x, y, text: '0', spriteFont });
        scene.add(label);
        return label;
      });
    }),
};
