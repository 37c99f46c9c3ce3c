import fc from 'fast-check';
import { Entity, Particles, Screen, Sprite, Text, texture } from 'tanager';
import { expect, test } from 'vitest';
import { load, start, startScreen } from '../support/runs.js';

const hero = () => load(texture('hero.png'), 'examples/assets');

test('add picks a layer by kind, and any entity can go in any layer', async () => {
  const screen = new Screen();
  const [sprite, text, particles] = [new Sprite(await hero()), new Text('a'), new Particles(null)].map((entity) =>
    screen.add(entity),
  );
  const { layers } = screen;
  expect([layers.sprites.entities, layers.text.entities, layers.particles.entities]).toEqual([
    [sprite],
    [text],
    [particles],
  ]);
  layers.hud.add(sprite);
  expect([layers.sprites.entities.length, layers.hud.entities.length, screen.entities.length]).toEqual([0, 1, 3]);
});

test('lookup follows tags as they change, classes, and children', async () => {
  class Enemy extends Entity {
    tags = ['foe'];
  }
  const { screen } = await startScreen();
  const parent = screen.add(new Entity({ tags: ['ship'] }));
  const child = parent.add(new Enemy());
  expect([screen.find('foe'), screen.find(Enemy)]).toEqual([child, child]);
  child.tags.delete('foe');
  child.tags.add('ship');
  expect([screen.findAll('foe').length, screen.findAll('ship').length]).toEqual([0, 2]);
  parent.remove();
  expect([screen.findAll('ship'), screen.findAll(Enemy), child.removed]).toEqual([[], [], true]);
});

test('entities can be added, removed and added again in the middle of an update', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  const make = (name, update) =>
    Object.assign(new Entity(), {
      start: () => log.push(`+${name}`),
      stop: () => log.push(`-${name}`),
      update: () => {
        log.push(name);
        update?.();
      },
    });
  const a = screen.add(
    make('a', () => {
      a.remove();
      b.remove();
      screen.add(make('d'));
      c.remove();
      return screen.add(c);
    }),
  );
  const b = screen.add(make('b'));
  const c = screen.add(make('c'));
  await run.step(2);
  expect(log.join(' ')).toBe('+a +b +c a -a -b +d -c +c d c');
});

test('children follow their parents', async () => {
  const parent = new Entity({ x: 100, y: 100, rotation: Math.PI / 2, scale: 2 });
  const child = parent.add(new Entity({ x: 10, width: 4, height: 2 }));
  const { x, y, width, height } = child.bounds;
  expect([x, y, width, height].map(Math.round)).toEqual([98, 116, 4, 8]);
  expect(
    child
      .toLocal(child.toWorld({ x: 3, y: 4 }))
      .toArray()
      .map(Math.round),
  ).toEqual([3, 4]);
  expect(() => child.add(parent)).toThrow(/own child/);
  expect(() => new Entity({ x: NaN })).toThrow('x must be a finite number, but it is NaN.');
});

test('the drawn order is by z, then by y if asked, then by age, whatever changes between frames', async () => {
  const image = await hero();
  const step = fc.record({
    kind: fc.constantFrom('add', 'add', 'remove', 'z', 'y', 'draw', 'sort', 'child'),
    who: fc.nat(),
    value: fc.integer({ min: -2, max: 2 }),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 250, size: 'max' }), async (steps) => {
      const screen = new Screen();
      const run = await start(screen);
      const layer = screen.layers.sprites;
      const live = [];
      for (const [i, { kind, who, value }] of [...steps, { kind: 'draw' }].entries()) {
        const sprite = live[who % live.length];
        if (kind === 'add') live.push(screen.add(new Sprite(image, { x: i, y: 9, z: value })));
        else if (kind === 'sort') layer.sort = value > 0 ? 'y' : 'z';
        else if (kind === 'draw') {
          await run.step();
          const expected = live.toSorted((a, b) => a.z - b.z || (layer.sort === 'y' ? a.y - b.y : 0));
          expect(run.drawn.map(({ x }) => x)).toEqual(expected.map(({ x }) => x));
        } else if (kind === 'remove') live.splice(who % live.length, 1)[0]?.remove();
        else if (kind === 'child') sprite?.add(new Entity());
        else if (sprite) sprite[kind] = value;
      }
    }),
    { seed: 3, numRuns: 60 },
  );
});

test('the camera converts both ways, and what it cannot see is not drawn', async () => {
  const { screen, run } = await startScreen({ width: 200, height: 100 });
  const { camera } = screen;
  expect(camera.toWorld({ x: 7, y: 9 }).toArray()).toEqual([7, 9]);
  Object.assign(camera, { x: 500, y: 500, zoom: 2, rotation: Math.PI / 2 });
  for (const x of [500, 5000]) screen.add(new Sprite(await hero(), { x, y: 510 }));
  await run.step();
  expect(camera.toView({ x: 500, y: 510 }).toArray().map(Math.round)).toEqual([120, 50]);
  expect(run.drawn.map(({ x, y }) => [x, y].map(Math.round))).toEqual([[120, 50]]);
});

test('searches give the oldest entity first, whichever got its tag first', async () => {
  const { screen } = await startScreen();
  const entities = [0, 1, 2].map((z) => screen.add(new Entity({ z, width: 9, height: 9 })));
  for (const index of [2, 0, 1]) entities[index].tags.add('foe');
  const found = [screen.findAll('foe'), screen.query.point({ x: 0, y: 0 }, 'foe'), [screen.find('foe')]];
  expect(found.map((list) => list.map(({ z }) => z))).toEqual([[0, 1, 2], [0, 1, 2], [0]]);
});
