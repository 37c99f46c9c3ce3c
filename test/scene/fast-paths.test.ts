// Families of sprites and large sorted layers take fast paths. An empty `draw` hook takes a sprite off them.
import { Random, RenderTexture, Shape, Sprite } from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

async function drawnBy({ count, images, isPlain }) {
  const { screen, run } = await startScreen();
  const random = new Random(7);
  const between = (low, high) => low + random.next() * (high - low);
  const textures = Array.from({ length: images }, (_, i) => new RenderTexture(4 + i, 6));
  for (const [i, { source }] of textures.entries()) source.url = `image ${i}`;
  const rarely = (odd, usual) => (random.next() < 0.05 ? odd : usual);
  const make = (place) => {
    const options = {
      ...place,
      rotation: random.pick([0, between(-1, 1)]),
      scale: random.pick([1, 2, -1]),
      alpha: rarely(0, random.pick([1, 0.5])),
      visible: rarely(false, true),
      flipX: rarely(true, false),
      tint: random.pick([0xffffff, 0x4080c0]),
      blend: rarely('multiply', null),
      z: rarely(-1, 0),
      vx: between(-30, 30),
    };
    const sprite = new Sprite(random.pick(textures), options);
    sprite.scaleY *= rarely(3, 1);
    return isPlain ? sprite : Object.assign(sprite, { draw() {} });
  };
  screen.layers.sprites.sort = 'y';
  for (let i = 0; i < count; i++) {
    const parent = screen.add(make({ x: between(200, 600), y: between(200, 400) }));
    for (let left = random.pick([0, 0, 1, 3]); left > 0; left--) {
      const child = parent.add(make({ x: between(-9, 9), y: between(-9, 9) }));
      if (rarely(true, false)) child.add(rarely(new Shape({ shape: 'circle', radius: 2 }), make({ x: 3 })));
    }
  }
  await run.step(2);
  await run.frame(1 / 150);
  return run.drawn.map(({ x, y, width, height, color, url }) => ({
    numbers: [x, y, width, height],
    rest: color + url,
  }));
}

test.each([
  [300, 4],
  [300, 40],
  [5200, 4],
  [5200, 40],
])('%i families with %i images are drawn as they are one by one', async (count, images) => {
  const fast = await drawnBy({ count, images, isPlain: true });
  const slow = await drawnBy({ count, images, isPlain: false });
  const differs = ({ numbers, rest }, i) =>
    rest !== slow[i].rest || numbers.some((n, k) => !(Math.abs(n - slow[i].numbers[k]) < 0.01));
  expect([fast.length, fast.findIndex(differs)]).toEqual([slow.length, -1]);
  expect(new Set(fast.map(({ rest }) => rest.split(' ')[1] ?? '0')).size).toBe(images);
  expect(fast.length).toBeGreaterThan(count);
});
