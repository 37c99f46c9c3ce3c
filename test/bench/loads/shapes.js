import { HEIGHT, sequence, WIDTH, withPhaser, withTanager } from '../engines.js';

export const about = { title: '5,000 immediate circles and boxes', count: 5000, lead: 2 };

/** Returns what draws them all, a little further along each time. */
function confetti(count) {
  const random = sequence();
  const places = Float64Array.from({ length: count * 2 }, (_, i) => random() * (i % 2 ? HEIGHT : WIDTH));
  const colors = Int32Array.from({ length: count }, () => 0x404040 | (random() * 0xffffff));
  let frame = 0;
  return (circle, box) => {
    frame++;
    const shift = (frame % 100) / 10;
    for (let i = 0; i < count; i += 2) {
      circle(places[i * 2] + shift, places[i * 2 + 1], colors[i]);
      box(places[i * 2 + 2], places[i * 2 + 3] + shift, colors[i + 1]);
    }
  };
}

export const engines = {
  Tanager: (count) =>
    withTanager(({ Screen }) => {
      const draw = confetti(count);
      let graphics;
      const circle = (x, y, color) => graphics.circle(x, y, 4, color);
      const box = (x, y, color) => graphics.rect(x, y, 8, 8, color);
      return Object.assign(new Screen(), {
        draw(g) {
          graphics = g;
          draw(circle, box);
        },
      });
    }),

  // Its Graphics cuts each circle into triangles every frame, and takes seven times as long as these ready pictures.
  Phaser: (count) =>
    withPhaser((_, scene) => {
      const draw = confetti(count);
      scene.make.graphics().fillStyle(0xffffff).fillCircle(4, 4, 4).generateTexture('circle', 8, 8);
      scene.make.graphics().fillStyle(0xffffff).fillRect(0, 0, 8, 8).generateTexture('box', 8, 8);
      const images = Array.from({ length: count }, (_, i) => scene.add.image(0, 0, i % 2 ? 'box' : 'circle'));
      let next = 0;
      const place = (x, y, color) => {
        images[next].setPosition(x, y).setTint(color);
        next = (next + 1) % count;
      };
      return () => draw(place, place);
    }),
};
