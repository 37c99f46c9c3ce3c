/** Who applies an entity's velocity: its screen, or else one system. */
import { refuse } from '../base/checks.js';
import { type Entity, nodeFor } from './entity.js';

export function refuseSecondDriver(entity: Entity, system: object): void {
  const { driver } = nodeFor('What is driven', entity);
  if (driver === null || driver === system) return;
  throw new Error(
    `This ${entity.constructor.name} is moved by ${driver.constructor.name} already. Take it out of that first.`,
  );
}

/**
 * For a system that moves entities itself. While `driven`, the screen does not add the entity's velocity to its position,
 * and no other system can take it. That lasts until the same system says false, or the entity is removed.
 */
export function setDriven(entity: Entity, system: object, driven: boolean): void {
  const node = nodeFor('What is driven', entity);
  if (typeof system !== 'object' || !system) refuse('The second argument of setDriven', 'the system', system);
  if (driven) {
    refuseSecondDriver(entity, system);
    node.driver = system;
  } else if (node.driver === system) {
    node.driver = null;
  }
}
