import { Entity, overlaps, Prefabs, Random, Shape, texture } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { MatterPhysics } from 'tanager/matter';
import { mapFromRows, TileMap } from 'tanager/tilemap';
import { expect, test } from 'vitest';
import { csv, loadMap, showMap, tmx } from '../support/maps.js';
import { load, png } from '../support/runs.js';

const block = () => load(texture('a.png'), { 'a.png': png(16, 16) });
const showRows = async (rows, options, view) =>
  showMap(mapFromRows(rows, { tiles: { '#': await block(), '~': await block() }, ...options }), {}, view);

test.each([
  [{ orientation: 'orthogonal' }, [-264, -40]],
  [{ orientation: 'isometric' }, [-96, -152]],
  [{ orientation: 'staggered', staggeraxis: 'y', staggerindex: 'odd' }, [-256, -16]],
  [{ orientation: 'staggered', staggeraxis: 'x', staggerindex: 'even' }, [-128, -40]],
  [{ orientation: 'hexagonal', staggeraxis: 'x', staggerindex: 'odd', hexsidelength: 8 }, [-196, -32]],
  [{ orientation: 'hexagonal', staggeraxis: 'y', staggerindex: 'even', hexsidelength: 8 }, [-264, -28]],
])(
  'on an infinite %j map the tile at (-17, -3) is drawn in its place, and a point query finds it',
  async (shape, [x, y]) => {
    const data = await loadMap(
      tmx('<layer><data encoding="csv"><chunk x="-18" y="-3" width="2" height="1">0,2</chunk></data></layer>', {
        infinite: 1,
        ...shape,
      }),
    );
    const { screen, run, map } = await showMap(data);
    screen.camera.teleport(0, 0);
    await run.step();
    expect(run.drawn.map((quad) => [quad.x - 400, quad.y - 300])).toEqual([[x, y]]);
    const layer = map.tileLayer();
    expect([layer.cellAt({ x, y }).tile.id, layer.centerOf({ x: -17, y: -3 }).toArray()]).toEqual([2, [x, y]]);
    const random = new Random(1);
    for (let i = 0; i < 300; i++) {
      const point = { x: random.range(-99, 99), y: random.range(-99, 99) };
      expect(overlaps(point, { points: layer.outlineOf(layer.cellAt(point)) })).toBe(true);
    }
  },
);

test.each([
  ['right-down', '8,8 24,8 8,24 24,24'],
  ['left-up', '24,24 8,24 24,8 8,8'],
])('the render order %s', async (renderorder, expected) => {
  const { run } = await showMap(await loadMap(tmx(csv([1, 1, 0, 1, 1, 0]), { renderorder })));
  await run.step();
  expect(run.drawn.map(({ x, y }) => `${x},${y}`).join(' ')).toBe(expected);
});

test('a tileset can fill the cell and keep its aspect, a tile animates, and parallax can be turned off', async () => {
  const files = {
    'sets/t.tsx': `<tileset tilewidth="32" tileheight="16" tilerendersize="grid" fillmode="preserve-aspect-fit">
        <image source="img/t.png"/><tile id="0"><animation><frame tileid="0" duration="100"/>
        <frame tileid="5" duration="100"/></animation></tile><tile id="5"><image source="b.png"/></tile></tileset>`,
    'sets/b.png': png(8, 16),
  };
  const data = await loadMap(tmx(csv([1, 0, 0, 0, 0, 0]).replace('<layer', '<layer parallaxx="0.5"')), '', files);
  const { run } = await showMap(data, { parallax: false });
  await run.step(5);
  expect(run.drawn).toMatchObject([{ x: 8, y: 8, width: 16, height: 8 }]);
  await run.step();
  expect(run.drawn).toMatchObject([{ width: 8, height: 16 }]);
  const moving = await showMap(data);
  await moving.run.step();
  expect(moving.run.drawn[0].x).toBe(208);
});

test.each(['orthogonal', 'isometric', 'hexagonal'])(
  'a large %s map draws as many tiles as a small one, at four bytes a cell',
  async (orientation) => {
    const counts = [];
    for (const size of [100, 1000]) {
      const { run, screen, map } = await showRows(
        Array(size).fill('#'.repeat(size)),
        { orientation, hexSide: 8 },
        { width: 320, height: 200 },
      );
      screen.camera.teleport(...map.tileLayer().centerOf({ x: size / 2, y: size / 2 }));
      await run.step();
      counts.push(run.drawn.length);
    }
    const tiles = [await block()];
    const rows = Array(1000).fill('0'.repeat(1000));
    const before = process.memoryUsage().arrayBuffers;
    const data = mapFromRows(rows, { tiles });
    expect((process.memoryUsage().arrayBuffers - before) / data.columns / data.rows).toBeLessThan(5);
    expect([counts[1], counts[0] > 250 && counts[0] < 900]).toEqual([counts[0], true]);
  },
);

test('setting a tile changes this map alone, and entities go between layers and rows', async () => {
  const { run, map } = await showRows(['#', '#', '#']);
  const layer = map.tileLayer();
  layer.set(0, 0, null);
  layer.set(5, 1, 2, { flipY: true });
  expect([layer.get(5, 1).flipY, new TileMap(map.data).tileLayer().get(0, 0).tile.type]).toEqual([true, '#']);
  expect(() => layer.set(0, 0, 9)).toThrow(/one of this map's tiles/);
  layer.add(new Shape({ shape: 'box', x: 1, y: 40, width: 2, height: 2 }));
  await run.step();
  expect(run.drawn.map(({ x }) => x)).toEqual([8, 88, 8, 1]);
  layer.sort = 'y';
  await run.step();
  expect(run.drawn.map(({ x }) => x)).toEqual([8, 88, 1, 8]);
});

test.each([ArcadePhysics, MatterPhysics])(
  'one call makes a layer solid, by any tile, a property or its shapes (%#)',
  async (Physics) => {
    const tiles = `<tile id="1"><properties><property name="solid" type="bool" value="true"/></properties></tile><tile id="2">
        <objectgroup><object y="10" width="16" height="6"/></objectgroup></tile>`;
    const data = await loadMap(tmx(csv([0, 0, 0, 1, 2, 3])), tiles);
    for (const [options, expected] of [
      [{}, [114, 114, 114]],
      [{ property: 'solid' }, [999, 114, 999]],
      [{ shapes: true }, [999, 999, 124]],
    ]) {
      const { screen, run, map } = await showMap(data, { y: 100 });
      const physics = screen.use(new Physics({ gravity: { x: 0, y: 1000 } }));
      physics.addTerrain(map.tileLayer('Ground').terrain(options));
      const boxes = [8, 24, 40].map((x) => physics.add(map.add(new Entity({ x, width: 4, height: 4 }))).entity);
      const heights = () => boxes.map((box) => Math.min(Math.round(box.toWorld().y), 999));
      await run.step(100);
      expect(heights()).toEqual(expected);
      map.tileLayer().set(1, 1, null);
      await run.step(100);
      expect(heights()[1]).toBe(999);
    }
  },
);

test('spawn goes through prefabs with properties, makes scenery, and reports what it does not know', async () => {
  const objects = `<objectgroup name="O" visible="0"><object type="bat" x="10" y="10" width="4" height="6"><properties>
      <property name="speed" type="int" value="7"/></properties></object><object type="ogre"/><object gid="1" y="16"/>
      </objectgroup>`;
  const { map } = await showMap(await loadMap(tmx(objects)), { x: 100 });
  const { entities, unknown } = map.spawn(
    new Prefabs({ bat: (options) => Object.assign(new Entity(options), { speed: options.speed }) }),
  );
  const [bat, scenery] = entities.values();
  expect([unknown, bat.speed, bat.toWorld().toArray(), bat.parent === map, scenery.bounds]).toMatchObject([
    ['ogre'],
    7,
    [112, 13],
    true,
    { x: 100, y: 0, width: 16 },
  ]);
  expect(map.bounds).toMatchObject({ x: 100, width: 48, height: 32 });
});

test('paths mind walls, costs and corners, and sight is blocked by walls', async () => {
  const layer = (await showRows(['.#...', '.#.#.', '.~.#.', '.....'])).map.tileLayer();
  const path = (options) =>
    layer
      .findPath({ x: 0, y: 0 }, { x: 2, y: 0 }, options)
      ?.map(({ x, y }) => `${x}${y}`)
      .join(' ');
  const wading =
    (price) =>
    ({ tile }) =>
      ({ '#': Infinity, '~': price })[tile?.type] ?? 1;
  expect(path()).toBe('00 01 02 03 13 23 22 21 20');
  expect(path({ cost: wading(2) })).toBe('00 01 02 12 22 21 20');
  expect(path({ cost: wading(9), diagonals: true })).toBe('00 01 02 13 22 21 20');
  expect(layer.findPath({ x: 0, y: 0 }, { x: 1, y: 0 })).toBeNull();
  expect(
    [
      { x: 8, y: 56 },
      { x: 40, y: 8 },
      { x: 24, y: 8 },
    ].map((to) => layer.lineOfSight({ x: 8, y: 8 }, to)),
  ).toEqual([true, false, true]);
});

test.each(
  ['hexagonal', 'staggered'].flatMap((orientation) =>
    ['x', 'y'].flatMap((staggerAxis) =>
      ['odd', 'even'].map((staggerIndex) => ({ orientation, staggerAxis, staggerIndex })),
    ),
  ),
)('each step of a path on %j crosses a side', async (shape) => {
  const layer = (await showRows(Array(7).fill('.'.repeat(7)), { ...shape, hexSide: 8 })).map.tileLayer();
  const path = layer.findPath({ x: 0, y: 1 }, { x: 6, y: 4 });
  const corners = path.map((cell) => layer.outlineOf(cell).map(({ x, y }) => `${x},${y}`));
  expect(corners.slice(1).map((own, i) => own.filter((corner) => corners[i].includes(corner)).length)).toEqual(
    path.slice(1).map(() => 2),
  );
  expect([path[0], path.at(-1)]).toEqual([
    { x: 0, y: 1 },
    { x: 6, y: 4 },
  ]);
});
