import { Camera, Entity, mask, Random, Rect, Screen, Shape, Sprite, Text, Texture } from 'tanager';
import { MatterPhysics } from 'tanager/matter';
import { mapFromRows, TileMap } from 'tanager/tilemap';
import { Button, Ui } from 'tanager/ui';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

test('on a board of nine cells, each click reaches its own', async () => {
  const { screen, run } = await startScreen();
  const cells = Array.from({ length: 9 }, (_, i) => ({ x: 100 + (i % 3) * 50, y: 100 + Math.floor(i / 3) * 50 }));
  const heard = [];
  for (const [i, cell] of cells.entries())
    screen.add(new Entity({ ...cell, width: 40, height: 40 })).click = () => heard.push(i);
  for (const { x, y } of [...cells, { x: 125, y: 125 }, { x: 700, y: 500 }]) run.click(x, y);
  await run.step();
  expect(heard).toEqual([...cells.keys()]);
});

test('a drag stays with the camera in which it began, for the entity, the screen and polling', async () => {
  const { screen, run } = await startScreen();
  const half = (x) => new Camera({ viewport: { x, y: 0, width: 0.5, height: 1 }, x: x * 10_000, y: 0 });
  screen.cameras.splice(0, 1, half(0), half(0.5));
  const seen = [];
  screen.add(new Entity({ width: 40, height: 40 })).pointerRelease = (e) => seen.push(e.world.x);
  screen.pointerRelease = (e) => seen.push(e.world.x);
  screen.update = () => seen.push(screen.input.pointer.world.x);
  run.pointerPress(200, 300);
  run.pointerRelease(600, 300);
  await run.step();
  run.pointerMove(600, 300);
  await run.step();
  expect(seen).toEqual([400, 400, 400, 5000]);
});

test('an entity on a layer with parallax is told the place in that layer', async () => {
  const { screen, run } = await startScreen();
  screen.camera.x += 1000;
  const cloud = screen.layers.create({ parallax: 0.5 }).add(new Entity({ x: 900, y: 300, width: 9, height: 9 }));
  let offset;
  cloud.click = (e) => {
    offset = cloud.toLocal(e.world).toArray();
  };
  run.click(402, 300);
  await run.step();
  expect(offset).toEqual([2, 0]);
});

const picture = (options) => new Sprite(Texture.from({ width: 40, height: 40 }), options);

test.each([
  ['a picture counts as its rectangle', () => mask(picture()), [0, 18]],
  ['an inverted picture may have holes anywhere', () => mask(picture(), { invert: true }), [0, 18, 40]],
  ['a collider stands for its pixels', () => mask(picture({ collider: { shape: 'circle' } })), [0]],
  [
    'and for those of an inverted one',
    () => mask(picture({ collider: { shape: 'circle' } }), { invert: true }),
    [18, 40],
  ],
  ['text counts as its box', () => mask(new Text('MM', { size: 40 })), [0, 18]],
])('in a mask, %s', async (_, makeMask, expected) => {
  const { screen, run } = await startScreen();
  const heard = [];
  const card = screen.add(new Shape({ shape: 'box', x: 100, y: 100, width: 100, height: 100, effects: [makeMask()] }));
  card.click = (e) => heard.push(e.x - 100);
  for (const offset of [0, 18, 40]) run.click(100 + offset, 100 + offset);
  await run.step();
  expect(heard).toEqual(expected);
});

test.each([
  [{ shape: 'box', width: 60, height: 10, upright: true }, [[25, 0]]],
  [{ shape: 'box', width: 60, height: 10 }, [[0, 25]]],
  [{ shape: 'circle', radius: 5, offset: { x: 25, y: 0 } }, [[0, 25]]],
  [{ shape: 'custom', bounds: () => ({ x: 120, y: 95, width: 10, height: 10 }) }, [[25, 0]]],
  [{ shape: 'point' }, []],
])('a turned entity with the collider %j is clicked where that is', async (collider, expected) => {
  const { screen, run } = await startScreen();
  const heard = [];
  const entity = screen.add(new Entity({ x: 100, y: 100, width: 99, height: 99, rotation: Math.PI / 2, collider }));
  entity.click = (e) => heard.push([e.x - 100, e.y - 100]);
  for (const [x, y] of [
    [25, 0],
    [0, 25],
    [25, 25],
  ])
    run.click(100 + x, 100 + y);
  await run.step();
  expect(heard).toEqual(expected);
});

test('what takes the pointer in a HUD screen hides the entities and widgets below, though not from the screen', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  screen.pointerPress = (e) => log.push(`screen ${e.x}`);
  screen.add(new Entity(new Rect(0, 0, 200, 100))).pointerEnter = () => log.push('enter');
  screen.use(new Ui()).add(new Button('Buy', { onPress: () => log.push('buy') }));
  const hud = Object.assign(new Screen(), { overlay: true, modal: false });
  for (const area of [new Rect(0, 0, 100, 100), new Rect(350, 250, 100, 100)])
    hud.add(new Entity(area)).click = () => log.push('hud');
  screen.push(hud);
  run.click(50, 50);
  run.click(400, 300);
  await run.step();
  expect(log).toEqual(['screen 50', 'hud', 'screen 400', 'hud']);
  run.click(150, 50);
  await run.step();
  expect(log.slice(4)).toEqual(['enter', 'screen 150']);
});

test('a map is clicked within its bounds', async () => {
  const { screen, run } = await startScreen();
  const heard = [];
  const data = mapFromRows(['##'], { tiles: { '#': Texture.from({ width: 32, height: 32 }) } });
  screen.add(new TileMap(data, new Rect(100, 100, 9, 9))).click = (e) => heard.push(e.x);
  for (const x of [99, 101, 163, 165]) run.click(x, 110);
  await run.step();
  expect(heard).toEqual([101, 163]);
});

test('a pointer drags the Matter body that is seen on top, and none that is hidden or under a widget', async () => {
  const { screen, run } = await startScreen();
  const ui = screen.use(new Ui());
  const physics = screen.use(new MatterPhysics({ draggable: true }));
  const add = (options) =>
    physics.add(new Entity({ x: 100, y: 100, width: 40, height: 40, ...options }), { group: -1 }).entity;
  const [high] = [add({ z: 1 }), add({}), add({ z: 2, visible: false }), add({ x: 400, y: 300 })];
  ui.add(new Button('Go'));
  run.pointerPress(100, 100, { kind: 'touch', id: 1 });
  run.pointerPress(400, 300, { kind: 'touch', id: 2 });
  await run.step();
  expect(physics.dragged.map((entity) => entity === high)).toEqual([true]);
});

test('a click reaches the front entity of those that a collision query finds, for every kind of collider', async () => {
  const random = new Random(8);
  const { screen, run } = await startScreen();
  const layer = Object.assign(screen.layers.sprites, { sort: 'y' });
  const offset = { x: 12, y: -7 };
  const colliders = [
    null,
    { shape: 'box', width: 90, height: 30, offset },
    { shape: 'box', upright: true },
    { shape: 'circle', offset },
    {
      shape: 'polygon',
      offset,
      points: [
        { x: -40, y: -30 },
        { x: 50, y: -10 },
        { x: 5, y: 0 },
        { x: -10, y: 45 },
      ],
    },
    { shape: 'custom', bounds: ({ x, y }) => new Rect(x - 20, y + 5, 70, 40) },
  ];
  let heard = null;
  for (let i = 0; i < 24; i++) {
    const place = {
      x: random.range(200, 500),
      y: random.range(200, 400),
      z: random.pick([-1, 1, 2]),
      rotation: random.range(0, 6),
    };
    const box = {
      width: 70,
      height: 40,
      anchorX: random.next(),
      anchorY: random.next(),
      scale: random.range(0.7, 1.5),
    };
    const entity = layer.add(new Entity({ ...place, ...box, collider: colliders[i % colliders.length] }));
    entity.click = (e) => {
      heard = entity;
      e.consume();
    };
  }
  let overlapping = 0;
  for (let round = 0; round < 500; round++) {
    const point = { x: random.range(150, 550), y: random.range(150, 450) };
    const backToFront = screen.query.point(point).sort((a, b) => a.z - b.z || a.y - b.y);
    if (backToFront.length > 1) overlapping++;
    heard = null;
    run.click(point.x, point.y);
    await run.step();
    expect(layer.entities.indexOf(heard)).toBe(layer.entities.indexOf(backToFront.at(-1)));
  }
  expect(overlapping).toBeGreaterThan(30);
});

/** The names of the entities that hear clicks at some points. */
async function clicked(run, entities, ...points) {
  const heard = [];
  for (const [name, entity] of Object.entries(entities)) entity.click = () => heard.push(name);
  for (const [x, y] of points) run.click(x, y);
  await run.step();
  return heard;
}

test('the very edge of a box or a circle takes a click, and a box with no height takes none', async () => {
  const { screen, run } = await startScreen();
  const box = screen.add(new Entity({ x: 100, y: 100, width: 20, height: 10 }));
  const disc = screen.add(new Entity({ x: 200, y: 100, collider: { shape: 'circle', radius: 8 } }));
  const line = screen.add(new Entity({ x: 300, y: 100, width: 20 }));
  const heard = await clicked(run, { box, disc, line }, [110, 100], [100, 95], [208, 100], [300, 100]);
  expect(heard).toEqual(['box', 'box', 'disc']);
});

test('of two that overlap, the later takes the click, or the lower in a layer that is sorted by y', async () => {
  const winnerIn = async (options, nested) => {
    const { screen, run } = await startScreen();
    const layer = screen.layers.create(options);
    const holder = nested ? layer.add(new Entity()) : layer;
    holder.add(new Entity());
    const [lower, later] = [105, 100].map((y) => holder.add(new Entity({ x: 100, y, width: 20, height: 20 })));
    return clicked(run, { lower, later }, [100, 102]);
  };
  const winners = [await winnerIn({}), await winnerIn({ sort: 'y' }), await winnerIn({ sort: 'y' }, true)];
  expect(winners).toEqual([['later'], ['lower'], ['later']]);
});

test.each([
  ['#000000', []],
  ['#00000080', ['below']],
])('under a camera with a background of %s, a click reaches %j', async (background, expected) => {
  const { screen, run } = await startScreen();
  screen.cameras.push(new Camera({ x: 9000, background }));
  const below = screen.add(new Entity({ x: 100, y: 100, width: 20, height: 20 }));
  expect(await clicked(run, { below }, [100, 100])).toEqual(expected);
});

test('a layer that no camera shows takes no click, and the HUD takes them only where it is drawn', async () => {
  const { screen, run } = await startScreen();
  const size = { width: 20, height: 20 };
  const unseen = screen.layers.create().add(new Entity({ x: 100, y: 100, ...size }));
  const badge = screen.layers.hud.add(new Entity({ x: 200, y: 200, ...size }));
  screen.camera.layers = [screen.layers.sprites];
  screen.camera.x += 50;
  expect(await clicked(run, { unseen, badge }, [50, 100], [150, 200], [200, 200])).toEqual(['badge']);
});
