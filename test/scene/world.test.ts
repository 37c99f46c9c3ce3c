import { Entity } from 'tanager';
import { expect, test } from 'vitest';
import { nodeOf } from '../../src/scene/entity-node.js';
import { startScreen } from '../support/runs.js';

test('the slots of removed entities are given back, so waves of them do not pile up', async () => {
  const { screen, run } = await startScreen();
  const { world } = screen.add(new Entity())[nodeOf];
  const slotsAtStart = world.nodes.length;
  for (let wave = 0; wave < 5; wave++) {
    const bullets = Array.from({ length: 100 }, () => screen.add(new Entity()));
    await run.step();
    for (const bullet of bullets) bullet.remove();
    await run.step(2);
    expect(world.nodes).toHaveLength(slotsAtStart);
  }
});
