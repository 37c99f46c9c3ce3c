import { Entity, Random } from 'tanager';
import { expect, test } from 'vitest';
import { DrawOrder } from '../../src/scene/draw-order.js';
import { nodeOf } from '../../src/scene/entity-node.js';

// A shuffle of 400 is past what the insertion sort takes on, and one of 30 is not.
test.each([
  [30, false],
  [30, true],
  [400, false],
  [400, true],
])('%i entities keep the order of a plain sort through shuffles and removals (by y: %s)', (count, byY) => {
  const random = new Random(count);
  const anyPlace = () => ({ z: Math.floor(random.range(-3, 3)), y: Math.floor(random.range(-5, 5)) });
  const order = new DrawOrder();
  let entities = [];
  let born = 0;
  for (let round = 0; round < 12; round++) {
    const leaving = entities.filter(() => random.chance(round % 2 ? 0.6 : 0.05));
    for (const entity of leaving) order.remove(entity[nodeOf]);
    entities = entities.filter((entity) => !leaving.includes(entity));
    while (entities.length < count) {
      born++;
      entities.push(Object.assign(new Entity(anyPlace()), { born }));
      order.add(entities.at(-1)[nodeOf]);
    }
    for (const entity of entities) if (random.chance(round % 3 ? 0.02 : 1)) Object.assign(entity, anyPlace());
    const expected = entities.toSorted((a, b) => a.z - b.z || (byY ? a.y - b.y : 0));
    expect(order.ordered(byY).map((node) => node.entity.born)).toEqual(expected.map((entity) => entity.born));
  }
});
