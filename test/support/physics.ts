import { Entity } from 'tanager';
import { startScreen } from './runs.js';

/** A screen with a physics system, and a function that adds a box to it. */
export async function world(Physics, options = { gravity: { x: 0, y: 1000 } }, gameOptions = {}) {
  const { screen, run } = await startScreen(gameOptions);
  const physics = screen.use(new Physics(options));
  const add = (entity, body) => physics.add(screen.add(new Entity({ width: 10, height: 10, ...entity })), body);
  const floor = (y = 100) => add({ y: y + 10, width: 5000, height: 20 }, { static: true });
  return { screen, run, physics, add, floor };
}
