import { callable } from '../base/checks.js';
import { type Entity, nodeFor } from '../scene/entity.js';
import type { Screen } from '../screens/screen.js';

/** An entity's screen as the class that it is, with its assets and fields: `screenOf(this, Level).art.coin`. It is checked. */
export function screenOf<S extends Screen>(entity: Entity, kind: abstract new (...args: never[]) => S): S {
  const { screen } = nodeFor('The first argument of screenOf', entity).entity;
  const actual = screen.constructor.name;
  if (screen instanceof callable('The second argument of screenOf', kind)) return screen;
  throw new TypeError(`${entity.constructor.name} asked for a ${kind.name}, but its screen is a ${actual}.`);
}
