// `physics.collide` and filters, which are the same in both engines.
import { Entity, gridTerrain, RenderTexture } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { MatterPhysics } from 'tanager/matter';
import { mapFromRows, TileMap } from 'tanager/tilemap';
import { describe, expect, test, vi } from 'vitest';
import { world } from '../support/physics.js';

const about = (value) => expect.closeTo(value, 0);
const way = (x, y) => ({ x: expect.closeTo(x), y: expect.closeTo(y) });
const elastic = { bounce: 1, friction: 0, fixedRotation: true };

function logging(log, describeImpact = () => '') {
  return {
    enter: (_a, _b, impact) => log.push(`enter${describeImpact(impact)}`),
    exit: () => log.push('exit'),
  };
}

describe.each([ArcadePhysics, MatterPhysics])('%o', (Physics) => {
  test.each([
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ])('a ball that goes (%i, %i) tells of the brick that it bounces off, either way round', async (x, y) => {
    const { run, physics, add } = await world(Physics, {});
    const brick = add({ x: 50 * x, y: 50 * y, width: 30, height: 30, tags: ['brick'] }, { static: true }).entity;
    const ball = add({ vx: 200 * x, vy: 200 * y, tags: ['ball'] }, elastic).entity;
    const heard = [];
    const hear = {
      enter: (a, b, { normal, speed, point }) => heard.push([a, b, normal, speed, point.x * x + point.y * y]),
    };
    physics.collide('ball', 'brick', hear);
    physics.collide('brick', 'ball', hear);
    physics.collide('ball', 'ball', hear);
    await run.step(30);
    const place = expect.closeTo(35, -0.7);
    expect(heard).toEqual([
      [ball, brick, way(x, y), about(200), place],
      [brick, ball, way(-x, -y), about(200), place],
    ]);
  });

  test('a landing enters once, stays each tick with the speed of the landing, and exits on a jump', async () => {
    const { run, physics, add, floor } = await world(Physics);
    floor(50).entity.tags = ['floor'];
    const { entity } = add({ tags: ['crate'] });
    const log = [];
    const speeds = [];
    physics.collide('crate', 'floor', { ...logging(log), stay: (_a, _b, { speed }) => speeds.push(speed) });
    await run.step(40);
    speeds.length = 0;
    await run.step(10);
    expect(speeds).toEqual(Array(10).fill(expect.closeTo(300, -1.5)));
    entity.vy = -300;
    await run.step(5);
    expect(log).toEqual(['enter', 'exit']);
  });

  test('a map is named by its layer or its terrain, once a tick, with the tile that was hit', async () => {
    const { screen, run, physics, add } = await world(Physics, {});
    const rows = ['####', '....', '....'];
    const layer = screen.add(new TileMap(mapFromRows(rows, { tiles: { '#': new RenderTexture(16, 16) } }))).tileLayer();
    const terrain = layer.terrain();
    physics.addTerrain(terrain);
    layer.tags = ['bricks'];
    add({ x: 40, y: 40, vy: -200, tags: ['ball'] }, elastic);
    const heard = [];
    physics.collide('ball', 'bricks', { enter: (_, other, { cell }) => heard.push([other === layer, cell]) });
    physics.collide('ball', terrain, { enter: (_, other, { cell }) => heard.push([other === terrain, cell]) });
    await run.step(20);
    expect(heard).toEqual(Array(2).fill([true, { x: 2, y: 0 }]));
  });

  test('a body in the corner of one terrain is told of once a tick', async () => {
    const { run, physics, add } = await world(Physics, { gravity: { x: -200, y: 900 } });
    const terrain = gridTerrain(['#   ', '#   ', '####'], 16);
    physics.addTerrain(terrain);
    add({ x: 24 }, { friction: 0 });
    await run.step(90);
    const calls = vi.fn();
    physics.collide(Entity, terrain, calls);
    await run.step(3);
    expect(calls).toHaveBeenCalledTimes(3);
  });

  test('the bounds hold bodies of any category, and can be listened to', async () => {
    const { run, physics, add } = await world(Physics, { bounds: { x: -50, y: -50, width: 100, height: 100 } });
    const { entity } = add({ vx: 3000 }, { ...elastic, category: 4, mask: 8 });
    const sides = [];
    physics.collide(Entity, physics.edges, { enter: (_ball, _edges, { normal }) => sides.push(Math.round(normal.x)) });
    entity.vx = 300;
    await run.step(60);
    entity.vx = 9000;
    expect(sides).toEqual([1, -1, 1]);
    await run.step(30);
    expect(Math.abs(entity.x)).toBeLessThan(46);
  });

  test.each([
    [{}, {}, true],
    [{ mask: 2 }, {}, false],
    [{}, { mask: 2 }, false],
    [{ category: 2, mask: 4 }, { category: 6, mask: 3 }, true],
    [{ category: 1 << 31 }, { mask: 0x80000000 }, true],
  ])('%j meets a body, a static body and terrain with %j: %s', async (own, other, meets) => {
    const { run, physics, add } = await world(Physics, {});
    add({ x: 25 }, { ...other, static: true });
    add({ x: 25, y: 50 }, { ...other, solid: true, mass: 1e6 });
    physics.addTerrain(gridTerrain(['#'], 10, { x: 20, y: 95 }), other);
    const movers = [0, 50, 100].map((y) => add({ y, vx: 120 }, { ...own, solid: true }).entity);
    const enter = vi.fn();
    physics.collide(Entity, Entity, { enter });
    await run.step(30);
    expect([movers.map(({ x }) => x < 20), enter.mock.calls.length > 0]).toEqual([[meets, meets, meets], meets]);
  });

  test('a rule ends with its owner, is silent while paused, and may remove what it hears of', async () => {
    const { screen, run, physics, add } = await world(Physics, {});
    const bricks = [-5, 5].map((y) => add({ x: 30, y, tags: ['brick'] }, { static: true }).entity);
    add({ vx: 200, tags: ['ball'] }, elastic);
    const log = [];
    screen.add(Object.assign(new Entity(), { start: () => physics.collide('ball', 'brick', logging(log)) })).remove();
    physics.collide('ball', 'brick', logging(log)).pause();
    physics.collide('ball', 'brick', (_, brick) => brick.remove());
    await run.step(30);
    expect([log, bricks.map(({ removed }) => removed)]).toEqual([[], [true, true]]);
  });

  test('a contact enters once, although a tag comes and goes', async () => {
    const { run, physics, add, floor } = await world(Physics);
    floor(6).entity.tags = ['floor'];
    const { entity } = add({});
    const log = [];
    physics.collide('crate', 'floor', logging(log));
    for (const tags of [['crate'], [], ['crate']]) {
      entity.tags = tags;
      await run.step(10);
    }
    expect(log).toEqual(['enter']);
  });

  test('bad arguments are refused by name', async () => {
    const { physics } = await world(Physics);
    expect(() => physics.collide('a', new Entity(), () => {})).toThrow('The second group must be a tag');
    expect(() => physics.collide('a', 'b', { entr() {} })).toThrow('enter, stay or exit');
    expect(() => physics.collide('a', 'b')).toThrow('The handler of collide');
    expect(() => physics.addTerrain(gridTerrain(['#'], 1), { mask: 0.5 })).toThrow('mask must be a whole number');
  });
});

describe('in arcade physics', () => {
  test('bodies that pass through each other are told of while they overlap', async () => {
    const { run, physics, add } = await world(ArcadePhysics, {});
    const { entity } = add({ vx: 60 });
    add({ x: 20.5 });
    add({ x: 20.5, y: 10 });
    const log = [];
    physics.collide(
      Entity,
      Entity,
      logging(log, ({ speed }) => ` at ${entity.x}, ${speed}`),
    );
    await run.step(40);
    expect([log, entity.x]).toEqual([['enter at 11, 60', 'exit'], 40]);
  });

  test('a wall that moves into a body is told of, and a one-way platform only when it is landed on', async () => {
    const { run, physics, add } = await world(ArcadePhysics);
    add({ y: -20, width: 900, tags: ['ledge'] }, { static: true, oneWay: true });
    add({ x: 80, y: -31, vx: -60, tags: ['wall'] }, { static: true });
    add({ vy: -350, tags: ['hero'] });
    const log = [];
    for (const other of ['ledge', 'wall'])
      physics.collide(
        'hero',
        other,
        logging(log, ({ normal, speed }) => ` ${normal.x} ${normal.y} ${speed > 59}`),
      );
    await run.step(90);
    expect(log).toEqual(['enter 0 1 true', 'enter 1 0 true']);
  });

  test('of two tiles that a head meets, the one over its middle is named', async () => {
    for (const [x, column] of [
      [14, 0],
      [18, 1],
    ]) {
      const { run, physics, add } = await world(ArcadePhysics, {});
      const terrain = gridTerrain(['##'], 16);
      const cells = [];
      physics.addTerrain(terrain);
      physics.collide(Entity, terrain, { enter: (_a, _b, { cell }) => cells.push(cell) });
      add({ x, y: 30, vy: -100 });
      await run.step(20);
      expect(cells).toEqual([{ x: column, y: 0 }]);
    }
  });
});
