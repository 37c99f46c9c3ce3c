/** Finds the caches that hold results of code which has changed. Restarting the screen would not renew them. */
import type { ModuleFacts } from '../facts.js';
import type { Changes } from './changes.js';
import type { HotModule } from './hot-module.js';
import { isObject } from './made.js';
import { stateOfAll } from './reachable.js';

/** Has a top-level variable emptied at the restart. Returns false if the name is no such variable. */
function markOutdated(module: HotModule, name: string, cause: string): boolean {
  const unit = module.current.units.find((each) => each.is('value') && each.facts.names.includes(name));
  const value = module.read(name);
  const isFilled = isObject(value) ? stateOfAll([value]).length > 1 : value !== module.made.get(name)?.value;
  if (unit && isFilled) {
    unit.waitsFor ??= cause;
    unit.isOutdatedCache = true;
  }
  return unit !== undefined;
}

/** Returns the changes whose results are kept out of reach, as in a closure. Only a restart of the page renews those. */
export function checkCaches(module: HotModule, oldFacts: ModuleFacts | undefined, changes: Changes): string[] {
  const { caches } = module.facts;
  for (const cache of oldFacts?.caches ?? caches) {
    const isEdited = !caches.some(({ key }) => key === cache.key);
    const cause = isEdited ? `the code that fills ${cache.name}` : changes.inReach(module.id, cache);
    if (cause) markOutdated(module, cache.name, cause);
  }
  const pieces = [...module.current.pieces, ...changes.outdated].filter(({ moduleId }) => moduleId === module.id);
  const outOfReach: string[] = [];
  for (const { results, keepsResultsIn } of pieces) {
    const cause = results && (changes.inTrace(results) ?? changes.inBuilt(results, true));
    if (cause && !markOutdated(module, keepsResultsIn!, cause)) outOfReach.push(cause);
  }
  return outOfReach;
}
