import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';

const open = useBrowser();

test.each(['#6080a0', '#6080a080'])(
  'on the background %s, effects that change nothing change nothing',
  async (background) => {
    const page = await open();
    const failures = await page.evaluate(async (background) => {
      const box = (options) => new T.Shape({ shape: 'box', width: 24, height: 24, ...options });
      let levels;
      await show(
        (s) => {
          s.layers.create({ z: -1 }).add(box({ x: 16, y: 32, height: 64, fill: '#707028' }));
          s.add(new T.Light({ x: 32, y: 54, radius: 10, color: '#444' }));
          const parent = s.add(new T.Entity({ x: 30, y: 30 }));
          parent.add(box({ x: 6, y: 12, fill: '#904070' }));
          const entity = parent.add(new T.Entity());
          for (const x of [-5, 5]) entity.add(box({ x, fill: '#182840c0' }));
          parent.add(box({ y: -14, height: 8, fill: '#20f02080' }));
          levels = { entity, parent, layer: s.layers.sprites, camera: s.camera, screen: s };
        },
        { background },
      );
      const everything = (g) => g.rect(-999, -999, 2000, 2000);
      const chains = {
        grade: () => [T.colorGrade()],
        'mask, vignette and bloom': () => [T.mask(everything), T.vignette({ strength: 0 }), T.bloom({ strength: 0 })],
      };
      const found = [];
      for (const lit of [[], [T.lighting('#556')]]) {
        for (const blend of ['normal', 'add', 'multiply', 'screen', 'subtract']) {
          levels.entity.blend = blend;
          scene.camera.effects = lit;
          const plain = grab();
          for (const [level, owner] of Object.entries(levels)) {
            for (const [chain, make] of Object.entries(chains)) {
              const own = owner.effects;
              // The longer chain goes before the lighting, and the shorter one after it.
              owner.effects = chain === 'grade' ? [...(own ?? []), ...make()] : [...make(), ...(own ?? [])];
              const wrong = grab().differs(plain, 6);
              owner.effects = own;
              if (wrong > 0) found.push(`${blend}, ${chain} on the ${level}${lit.length ? ', lit' : ''}: ${wrong}`);
            }
          }
        }
      }
      return found;
    }, background);
    expect(failures).toEqual([]);
  },
);

test("a camera's effects give what they give on a whole view of its viewport's size", async () => {
  const page = await open();
  const wrong = await page.evaluate(async () => {
    const pictures = [];
    for (const [width, viewport] of [
      [64, { x: 0, y: 0, width: 1, height: 1 }],
      [128, { x: 0.5, y: 0, width: 0.5, height: 1 }],
    ]) {
      await show(
        (s) => {
          s.add(new T.Shape({ shape: 'circle', x: 8, y: 20, radius: 14, fill: 'red' }));
          Object.assign(s.camera, { x: 32, y: 32, viewport, background: '#ccd' });
        },
        { width },
      );
      pictures.push(
        [T.vignette(), T.blur(12), T.crt({ lines: 8 }), T.mask((g) => g.circle(width - 32, 32, 20))].map((effect) => {
          scene.camera.effects = [effect];
          const { rgb } = grab();
          return Array.from({ length: 64 * 64 }, (_, i) => rgb(width - 64 + (i % 64), i >> 6)).flat();
        }),
      );
      game.destroy();
    }
    return pictures[0].map((whole, i) => whole.filter((value, at) => Math.abs(value - pictures[1][i][at]) > 3).length);
  });
  expect(wrong).toEqual([0, 0, 0, 0]);
});

test('a translucent background keeps its opacity through each transition', async () => {
  const page = await open();
  const opacities = await page.evaluate(async () => {
    await show(() => {}, { background: '#0000ff80' });
    const seen = new Set();
    for (const transition of [T.crossFade(), T.wipe(), T.slide()]) {
      game.stack.replace(new T.Screen(), { transition });
      grab(1 / 60);
      for (const [i, value] of grab(0.15).data.entries()) if (i % 4 === 3) seen.add(Math.round(value / 8) * 8);
      grab(0.25);
    }
    return [...seen];
  });
  expect(opacities).toEqual([128]);
});

test('lights are glows only in a screen whose cameras have no lighting', async () => {
  const page = await open();
  const colors = await page.evaluate(async () => {
    await show((s) => {
      s.add(new T.Light({ x: 16, y: 32, radius: 9 }));
      s.camera.viewport = { x: 0, y: 0, width: 0.5, height: 1 };
      s.cameras.push(new T.Camera({ viewport: { x: 0.5, y: 0, width: 0.5, height: 1 } }));
    });
    const glows = () => grab().rgb(48, 32)[0] > 99;
    const before = glows();
    scene.camera.effects = [T.lighting()];
    return [before, glows()];
  });
  expect(colors).toEqual([true, false]);
});
