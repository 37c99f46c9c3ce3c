// The flow field, against one search from each cell with the graph's findPath.
import { distance, Entity, findPath, Random, RenderTexture } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { FlowField, mapFromRows, TileMap } from 'tanager/tilemap';
import { expect, test } from 'vitest';
import { world } from '../support/physics.js';

const layerOf = (rows) => new TileMap(mapFromRows(rows, { tiles: { '#': new RenderTexture(16, 16) } })).tileLayer();
const STEPS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y })));

test.each([true, false])(
  'with diagonals %s, each cell has the cost of its cheapest way, and so has findPath',
  (diagonals) => {
    const random = new Random(4);
    const prices = Array.from({ length: 10 }, () =>
      Array.from({ length: 12 }, () => random.pick([1, 1, 1, 3, Infinity])),
    );
    const goal = { x: 7, y: 4 };
    prices[4][7] = 2;
    const cost = ({ x, y }) => prices[y]?.[x] ?? Infinity;
    const stepCost = (from, to) => {
      if (from.x === to.x || from.y === to.y) return cost(to);
      const cutsCorner = cost({ x: from.x, y: to.y }) + cost({ x: to.x, y: from.y }) === Infinity;
      return diagonals && !cutsCorner ? cost(to) * Math.SQRT2 : Infinity;
    };
    const graph = {
      neighbors: (at) => STEPS.map(({ x, y }) => ({ x: at.x + x, y: at.y + y })),
      cost: stepCost,
      key: ({ x, y }) => `${x} ${y}`,
    };
    const total = (path) => path?.slice(1).reduce((sum, cell, i) => sum + stepCost(path[i], cell), 0) ?? Infinity;
    const layer = layerOf(Array(10).fill('.'.repeat(12)));
    const fields = [
      new FlowField(layer, { cost, diagonals }),
      new FlowField({ columns: 12, rows: 10, cellSize: 16, cost, diagonals }),
    ];
    for (const field of fields) for (const cell of [{ x: 1, y: 1 }, goal]) field.aimAt(layer.centerOf(cell));
    for (let i = 0; i < 120; i++) {
      const cell = { x: i % 12, y: Math.floor(i / 12) };
      const found = [
        ...fields.map((field) => field.distanceAt(layer.centerOf(cell))),
        total(layer.findPath(cell, goal, { cost, diagonals })),
      ];
      expect(found, `cell ${i}`).toEqual(Array(3).fill(expect.closeTo(total(findPath(cell, goal, graph)), 6)));
    }
  },
);

test('bodies that follow it get through a maze to a goal that moves, on a scaled map', async () => {
  const { screen, run, physics, add } = await world(ArcadePhysics, {});
  const layer = layerOf(['...#....', '.#.#.##.', '.#...#..', '.#####.#', '.....#..']);
  screen.add(Object.assign(layer.parent, { x: 40, scale: 2 }));
  physics.addTerrain(layer.terrain());
  const field = new FlowField(layer);
  const goal = new Entity({ ...layer.centerOf({ x: 7, y: 0 }) });
  const agents = [0, 2, 4].map((x) => add({ ...layer.centerOf({ x, y: 4 }), width: 20, height: 20 }).entity);
  screen.update = () => {
    field.aimAt(goal);
    for (const agent of agents) field.steer(agent, 200);
  };
  await run.step(60);
  Object.assign(goal, layer.centerOf({ x: 7, y: 4 }));
  await run.step(300);
  expect(agents.map((agent) => distance(agent, goal) < 4)).toEqual([true, true, true]);
});

test('it follows a changed tile by itself, and a changed cost when it is told', () => {
  const layer = layerOf(['...', '..#']);
  let isShut = false;
  const plain = new FlowField(layer);
  const gated = new FlowField(layer, { cost: ({ x }) => (x === 1 && isShut ? Infinity : 1) });
  const ways = () =>
    [plain, gated].map((field) => {
      field.aimAt({ x: 40, y: 8 });
      return field.directionAt({ x: 8, y: 8 }).toArray();
    });
  expect(ways()).toEqual([
    [1, 0],
    [1, 0],
  ]);
  isShut = true;
  gated.refresh();
  expect(ways()).toEqual([
    [1, 0],
    [0, 0],
  ]);
  layer.set(1, 0, layer.get(2, 1).tile);
  expect(ways()).toEqual([
    [0, 0],
    [0, 0],
  ]);
});

test('there is no way from outside the map, from beyond its limit, or before it is aimed', () => {
  const field = new FlowField({ columns: 50, rows: 1, cellSize: 10, within: 5 });
  const costs = () => [-5, 55, 65].map((x) => field.distanceAt({ x, y: 5 }));
  expect(costs()).toEqual([Infinity, Infinity, Infinity]);
  field.aimAt({ x: 5, y: 5 });
  expect(costs()).toEqual([Infinity, 5, Infinity]);
  field.aimAt({ x: 5, y: -50 });
  expect(costs()).toEqual([Infinity, Infinity, Infinity]);
  expect(() => new FlowField({ columns: 5000, rows: 5000, cellSize: 1 })).toThrow('at most 4194304');
  expect(() => new FlowField({})).toThrow('columns');
});
