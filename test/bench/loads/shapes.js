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

  // `fillCircle` cuts each circle into a hundred triangles. A polygon of twelve sides is Phaser's cheapest that looks round.
  Phaser: (count) =>
    withPhaser((_, scene) => {
      const draw = confetti(count);
      const graphics = scene.add.graphics();
      const circle = (x, y, color) => graphics.fillStyle(color).fillEllipse(x, y, 8, 8, 12);
      const box = (x, y, color) => graphics.fillStyle(color).fillRect(x, y, 8, 8);
      return () => {
        graphics.clear();
        draw(circle, box);
      };
    }),
};
