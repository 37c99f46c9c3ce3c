// A vector, an entity, a Rect and an event must each give what the plain literal that it stands for gives.
import * as T from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { mapFromRows, TileMap } from 'tanager/tilemap';
import * as UI from 'tanager/ui';
import { describe, expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

const picture = () => T.Texture.from({ width: 16, height: 12 });
const AT = { x: -30, y: 40 };
const BOX = { x: -40, y: 35, width: 20, height: 10 };

/** An entity that is seen over `BOX`, under a moved and turned parent, with fields that could pass for options. */
function nestedEntity(screen) {
  const parent = screen.add(new T.Entity({ x: 10, y: 20, scale: 2, rotation: Math.PI }));
  const entity = parent.add(new T.Entity({ x: 20, y: -10, width: 10, height: 5, vx: 0, tags: ['foe'], alpha: 0.5 }));
  return Object.assign(entity, { speed: -1, size: -1, radius: -1, value: 'gold', rate: -1 });
}

const PLACES = {
  'a Vector2': () => new T.Vector2(AT.x, AT.y),
  'an entity': nestedEntity,
  async 'a pointer event'(screen, run) {
    let event;
    screen.pointerPress = (e) => {
      event = e;
    };
    run.click(AT.x, AT.y);
    await run.step();
    return event;
  },
  async 'the polled pointer'(screen, run) {
    run.pointerMove(AT.x, AT.y);
    await run.step();
    return screen.input.pointer;
  },
  'a camera': () => new T.Camera({ ...AT, zoom: 2, rotation: 1 }),
  'the hit of a ray': () => T.raycast({ x: -99, y: AT.y }, { x: 0, y: AT.y }, { x: AT.x, y: 0, width: 9, height: 99 }),
};

const MAKERS = {
  Entity: (options) => new T.Entity(options),
  Sprite: (options) => new T.Sprite(picture(), options),
  Text: (options) => new T.Text('Hi', options),
  NineSlice: (options) => new T.NineSlice(picture(), options),
  TilingSprite: (options) => new T.TilingSprite(picture(), options),
  Particles: (options) => new T.Particles(null, options),
  Light: (options) => new T.Light(options),
  Camera: (options) => new T.Camera(options),
  TileMap: (options) => new TileMap(mapFromRows(['#'], { tiles: { '#': picture() } }), options),
  Button: (options) => new UI.Button('Go', options),
  Label: (options) => new UI.Label('Hi', options),
  Slider: (options) => new UI.Slider('Pan', options),
  TextField: (options) => new UI.TextField('Name', options),
  ProgressBar: (options) => new UI.ProgressBar('Load', options),
  ScrollList: (options) => new UI.ScrollList([], options),
  prefab: (options) => new T.Prefabs({ bat: (all) => Object.assign(new T.Entity(), all) }).make('bat', options),
};

/** Its numbers, strings and booleans, without the dust that a turn leaves. */
function factsOf(object) {
  const entries = [
    ...Object.entries(object),
    ['x', object.x],
    ['y', object.y],
    ['tags', String([...(object.tags ?? [])])],
  ];
  const simple = entries.filter(([, value]) => typeof value !== 'object' && typeof value !== 'function');
  const rounded = (value) => (typeof value === 'number' ? Math.round(value * 1e6) / 1e6 + 0 : value);
  return Object.fromEntries(simple.map(([key, value]) => [key, rounded(value)]));
}

describe.each(Object.entries(PLACES))('%s', (_, make) => {
  test('as options gives only its place', async () => {
    const { screen, run } = await startScreen();
    const place = await make(screen, run);
    for (const [name, maker] of Object.entries(MAKERS)) expect(factsOf(maker(place)), name).toEqual(factsOf(maker(AT)));
    const sparks = screen.add(new T.Particles(null));
    sparks.burst(3, place);
    expect([sparks.count, factsOf(sparks.addEmitter(place))]).toMatchObject([3, { ...AT, rate: 30 }]);
  });

  test('as the values of a tween is somewhere to go', async () => {
    const { screen, run } = await startScreen();
    const place = await make(screen, run);
    const holder = { goal: new T.Vector2() };
    const targets = [screen.add(new T.Sprite(picture())), new T.Camera(), { x: 0, y: 0 }];
    const expected = [...targets, holder.goal].map((target) => ({ ...factsOf(target), ...AT }));
    for (const target of targets) screen.tween(target, place);
    screen.tween(holder, { goal: place });
    await run.step(60);
    expect([...targets, holder.goal].map(factsOf)).toEqual(expected);
  });

  test('is a point of the world to queries, rays, cameras, entities and maps', async () => {
    const { screen, run } = await startScreen();
    const place = await make(screen, run);
    const wall = screen.add(new T.Entity({ ...AT, width: 4, height: 4, rotation: 0.5, tags: ['wall'] }));
    const cells = MAKERS.TileMap().tileLayer();
    const answersFor = (point) => [
      screen.query.point(point, 'wall').length,
      factsOf(screen.query.ray({ x: 99, y: 99 }, point, 'wall')[0]),
      factsOf(T.raycast(point, { x: 0, y: 0 }, { x: 0, y: 0, radius: 5 })),
      factsOf(screen.camera.toView(point)),
      factsOf(wall.toLocal(point)),
      factsOf(cells.cellAt(point)),
    ];
    expect(answersFor(place)).toEqual(answersFor(AT));
  });
});

test('as a shape, a vector is a point and an entity is what it collides with', async () => {
  const { screen } = await startScreen();
  const random = new T.Random(1);
  const pairs = [
    [new T.Vector2(AT.x, AT.y), AT],
    [new T.Entity(AT), AT],
    [nestedEntity(screen), BOX],
    [new T.Shape({ shape: 'circle', radius: 9, ...AT }), { ...AT, radius: 9 }],
  ];
  for (let i = 0; i < 200; i++) {
    const other = new T.Rect(random.range(-70, 0), random.range(0, 70), 25, 25);
    const entity = screen.add(new T.Entity(other));
    const answersFor = (shape) => [
      T.overlaps(shape, other),
      T.overlaps(other, shape),
      T.separation(shape, other)?.depth.toFixed(6),
      T.raycast(other, { x: -35, y: 41 }, shape)?.distance.toFixed(6),
      screen.query.area(shape).includes(entity),
    ];
    for (const [given, plain] of pairs) expect(answersFor(given)).toEqual(answersFor(plain));
    entity.remove();
  }
});

test('as a shape, an entity is a point only if it has no size and no collider', () => {
  const nearby = { x: 3, y: -1, width: 4, height: 2 };
  const around = { x: -1, y: -1, width: 2, height: 2 };
  const bare = new T.Entity();
  const round = new T.Entity({ collider: { shape: 'circle', radius: 5 } });
  expect([T.overlaps(bare, around), T.overlaps(bare, nearby), T.overlaps(round, nearby)]).toEqual([true, false, true]);
  expect(T.overlaps(new T.Entity({ width: 10 }), nearby)).toBe(
    T.overlaps({ x: -5, y: 0, width: 10, height: 0 }, nearby),
  );
});

test('as an area, an entity is its bounds and a vector has no size', async () => {
  const { screen, run } = await startScreen();
  const rect = new T.Rect(-35, 0, 30, 42);
  const ground = T.gridTerrain(['####', '####'], 8, { x: -50, y: 30 });
  const answersFor = (area) => [
    factsOf(rect.union(area)),
    factsOf(rect.clip(area)),
    rect.intersects(area),
    rect.containsRect(area),
    ground.solidsIn(area).length,
  ];
  const entity = nestedEntity(screen);
  expect(answersFor(entity)).toEqual(answersFor(BOX));
  expect(answersFor(new T.Vector2(-30, 40))).toEqual(answersFor({ ...AT, width: 0, height: 0 }));
  screen.camera.bounds = entity;
  await run.step();
  expect(factsOf(screen.camera)).toMatchObject(AT);
});

test('a vector is refused where an area needs a size', async () => {
  const { screen, run } = await startScreen();
  const size = new T.Vector2(900, 900);
  expect(() => new ArcadePhysics({ bounds: size })).toThrow(/bounds must be an area.*not a Vector2/);
  expect(() => new T.Sprite(picture(), { region: size })).toThrow(/region must be an area/);
  screen.camera.bounds = size;
  await expect(run.step()).rejects.toThrow(/camera.bounds must be an area/);
});

test('an entity that is made from a Rect, or tweened to one, covers it', async () => {
  const { screen, run } = await startScreen();
  const rect = new T.Rect(BOX.x, BOX.y, BOX.width, BOX.height);
  const moved = screen.add(new T.Sprite(picture(), { anchorX: 0, anchorY: 1, scale: 2 }));
  screen.tween(moved, rect);
  await run.step(60);
  const entities = [moved, ...['Entity', 'Sprite', 'NineSlice'].map((name) => MAKERS[name](rect))];
  expect(entities.map(({ bounds }) => bounds)).toEqual(entities.map(() => rect));
  expect(screen.add(new T.Particles(null)).addEmitter(rect)).toMatchObject(AT);
});

test('entities under different parents are measured, and meet, in the world', async () => {
  const { screen, run } = await startScreen();
  const child = nestedEntity(screen);
  const other = screen.add(new T.Entity({ x: AT.x + 30, y: AT.y + 40 }));
  expect(T.distance(child, other)).toBeCloseTo(50);
  expect(T.angleTo(child, other)).toBeCloseTo(Math.atan2(40, 30));
  expect(T.distance(child, child.parent.add(new T.Entity({ x: child.x + 3, y: child.y + 4 })))).toBe(5);
  screen.tween(child, other);
  await run.step(60);
  expect(factsOf(child.toWorld())).toEqual(factsOf(other.toWorld()));
});

test('a misspelt value of a tween is still an error', async () => {
  const { screen } = await startScreen();
  expect(() => screen.tween(new T.Entity(), { x: 1, y: 1, alhpa: 0 })).toThrow(/alhpa/);
});
