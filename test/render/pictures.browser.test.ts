import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';

const open = useBrowser();

test.each([false, true])('tiles from an unpadded sheet have no seams or bleeding (pixelArt %s)', async (pixelArt) => {
  const page = await open();
  const faults = await page.evaluate(async (pixelArt) => {
    const sheet = pixels(
      Array.from({ length: 24 }, (_, y) =>
        y >> 3 === 1 ? 'm'.repeat(8) + 'g'.repeat(8) + 'm'.repeat(8) : 'm'.repeat(24),
      ),
    );
    await show(
      (s) => {
        for (let i = 0; i < 400; i++)
          s.add(new T.Sprite(sheet.region(8, 8, 8, 8), { x: 5000 + (i % 20) * 8, y: Math.floor(i / 20) * 8 }));
      },
      { background: 'red', pixelArt },
    );
    let faults = 0;
    for (const zoom of [0.75, 1, 1.37, 3]) {
      for (let i = 0; i < 25; i++) {
        Object.assign(scene.camera, { zoom, x: 5080 + i * 0.1, y: 80 + i * 0.1 });
        faults += grab().where((r, g, b) => r > 0 || g < 255 || b > 0).count;
      }
    }
    return faults;
  }, pixelArt);
  expect(faults).toBe(0);
});

test('a followed pixel-art sprite keeps its screen pixel, and the background never steps back', async () => {
  const page = await open();
  const frames = await page.evaluate(async () => {
    await show(
      (s) => {
        s.add(new T.Sprite(pixels(['gg', 'gg']), { x: 22, y: 8 }));
        s.camera.zoom = 3;
        s.camera.follow(s.add(new T.Sprite(pixels(['rrr', 'rrr', 'rrr']), { x: 0.3, y: 0.1, vx: 37, vy: 37 })));
      },
      { pixelArt: true, width: 161, height: 160 },
    );
    return Array.from({ length: 100 }, () => grab(1 / 144)).map(({ where }) => [
      where((r) => r > 0),
      where((_, g) => g > 0),
    ]);
  });
  expect(new Set(frames.map(([hero]) => JSON.stringify(hero))).size).toBe(1);
  frames
    .slice(1)
    .forEach(([, mark], i) => expect(mark.left <= frames[i][1].left && mark.top <= frames[i][1].top).toBe(true));
  expect(frames[0][1].left - frames[99][1].left).toBeGreaterThan(70);
});

test.each(['cw', 'ccw'])('a frame that was trimmed and turned %s draws like its original', async (way) => {
  const page = await open();
  const differences = await page.evaluate(async (way) => {
    const rows = way === 'cw' ? ['yr', 'cg', 'wb'] : ['bw', 'gc', 'ry'];
    const image = pixels(rows).source.image.toDataURL();
    const text =
      way === 'cw'
        ? `<TextureAtlas imagePath="${image}"><SubTexture name="a" x="0" y="0" width="2" height="3"
          rotated="true" frameX="-2" frameY="-1" frameWidth="6" frameHeight="5"/></TextureAtlas>`
        : `page.png\na\nbounds:0,0,3,2\noffsets:2,2,6,5\nrotate:true`;
    const { fetch } = window;
    window.fetch = (url) => (url.endsWith('.atlas') ? Promise.resolve(new Response(text)) : fetch(image));
    await show(() => {}, { pixelArt: true }, { sheet: T.atlas('a.atlas') });
    const textures = [pixels(['      ', '  rgb ', '  ycw ', '      ', '      ']), scene.art.sheet.frame('a')];
    const place = { x: 30, y: 30, scale: 4, anchorX: 1 / 6, anchorY: 0.8 };
    const makers = [
      {},
      { flipX: true },
      { flipY: true, rotation: Math.PI / 2 },
      { region: { x: 3, y: 0, width: 3, height: 2 } },
    ].map((more) => (texture) => new T.Sprite(texture, { ...place, ...more }));
    makers.push((texture) => new T.TilingSprite(texture, { x: 32, y: 32, width: 20, height: 20, scale: 2 }));
    return makers.map((make) => {
      const [original, packed] = textures.map((texture) => {
        const entity = scene.add(make(texture));
        return [grab(), entity.remove()][0];
      });
      return original.where().count > 20 ? packed.differs(original) : 'blank';
    });
  }, way);
  expect(differences).toEqual([0, 0, 0, 0, 0]);
});

test('a nine-slice keeps its corners, and a tiling sprite repeats from its offset', async () => {
  const page = await open();
  const colors = await page.evaluate(async () => {
    await show((s) => {
      s.add(
        new T.NineSlice(pixels(['rgr', 'gbg', 'rgr']), { anchorX: 0, anchorY: 0, width: 30, height: 20, borders: 1 }),
      );
      s.add(
        new T.TilingSprite(pixels(['mrgm']).region(1, 0, 2, 1), { y: 30, anchorX: 0, width: 9, height: 4, offsetX: 1 }),
      );
    });
    const { at } = grab();
    return [
      [0, 0],
      [1, 0],
      [28, 18],
      [29, 19],
      [0, 30],
      [7, 30],
      [9, 30],
    ].map((point) => at(...point));
  });
  expect(colors).toEqual(['#ff0000', '#00ff00', '#0000ff', '#ff0000', '#00ff00', '#ff0000', '#000000']);
});

test('shapes cover the area that they should, with smooth edges', async () => {
  const page = await open();
  const results = await page.evaluate(async () => {
    await show(() => {});
    const points = (list) => list.map(([x, y]) => ({ x, y }));
    const shapes = [
      [Math.PI * 400, { shape: 'circle', radius: 20 }],
      [2 * Math.PI * 20 * 3, { shape: 'circle', radius: 20, stroke: 'white', lineWidth: 3 }],
      [1200 - (4 - Math.PI) * 64, { shape: 'box', width: 40, height: 30, radius: 8 }],
      [600, { shape: 'box', width: 30, height: 20, rotation: 0.4 }],
      [
        700,
        {
          shape: 'polygon',
          rotation: 0.3,
          points: points([
            [-20, -20],
            [-10, -20],
            [-10, 10],
            [20, 10],
            [20, 20],
            [-20, 20],
          ]),
        },
      ],
      [
        200 + Math.PI * 4,
        {
          shape: 'path',
          lineWidth: 4,
          points: points([
            [-20, -15],
            [20, 15],
          ]),
        },
      ],
      [
        160,
        {
          shape: 'path',
          lineWidth: 4,
          rotation: 0.5,
          points: points([
            [-20, 0],
            [0, 0],
            [0, 20],
          ]),
        },
      ],
    ];
    return shapes.map(([area, options]) => {
      const shape = scene.add(new T.Shape({ x: 32, y: 32, ...options }));
      const { data, where } = grab();
      shape.remove();
      const covered = data.reduce((sum, value, i) => sum + (i % 4 ? 0 : value / 255), 0);
      return { error: Math.abs(covered / area - 1), soft: where((r) => r > 20 && r < 235).count };
    });
  });
  for (const { error, soft } of results)
    expect([error < 0.025, soft > 20], JSON.stringify(results)).toEqual([true, true]);
});

test('a particle follows its path, colour, scale and frames on the GPU, in the order asked for', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    await show(() => {}, { pixelArt: true });
    const play = (texture, options, act) => {
      const particles = scene.add(
        new T.Particles(texture, { lifetime: 1, speed: 0, size: 8, endColor: 'white', ...options }),
      );
      return [act(particles), particles.remove()][0];
    };
    const later = (seconds) => {
      for (let i = 0; i < seconds * 60; i++) game.step();
      game.pause();
      return grab();
    };
    const path = play(
      null,
      {
        speed: 20,
        direction: 0,
        acceleration: 80,
        gravity: { x: 0, y: 160 },
        endScale: 3,
        startColor: 'red',
        endColor: 'blue',
      },
      (p) => {
        p.burst(1, { x: 10, y: 10 });
        const picture = later(0.5);
        return [picture.where(), picture.at(30, 30), later(0.6).where().count];
      },
    );
    const frames = play(pixels(['rg', 'bw']), { columns: 2, rows: 2 }, (p) => {
      p.burst(1, { x: 9, y: 9 });
      return [0.1, 0.25, 0.25, 0.25].map((s) => later(s).at(9, 9));
    });
    const tops = ['youngest', 'oldest'].map((onTop) =>
      play(null, { onTop, capacity: 2 }, (p) => {
        ['lime', 'red', 'blue'].map((color) => p.burst(1, { x: 9, y: 9, color }));
        return later(0.1).at(9, 9);
      }),
    );
    return { path, frames, tops };
  });
  expect(result.path).toEqual([
    { count: 256, left: 22, top: 22, right: 38, bottom: 38 },
    expect.stringMatching(/^#(80|7f)00(80|7f)$/),
    0,
  ]);
  expect(result.frames).toEqual(['#ff0000', '#00ff00', '#0000ff', '#ffffff']);
  expect(result.tops).toEqual(['#0000ff', '#ff0000']);
});

test('each camera draws only within its viewport', async () => {
  const page = await open();
  const colors = await page.evaluate(async () => {
    await show((s) => {
      s.add(new T.Shape({ shape: 'box', x: 500, width: 200, height: 200, fill: 'red' }));
      s.camera.background = 'blue';
      s.cameras.push(new T.Camera({ x: 500, y: 0, viewport: { x: 0.5, y: 0, width: 0.5, height: 0.25 } }));
    });
    return [
      [32, 15],
      [31, 15],
      [32, 16],
    ].map((point) => grab().at(...point));
  });
  expect(colors).toEqual(['#ff0000', '#0000ff', '#0000ff']);
});
