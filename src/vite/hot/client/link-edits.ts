/** The edits of imports and exports that need the page to restart, and the changes in files that are not patched. */
import type { Link, Path } from '../facts.js';
import type { Changes } from './changes.js';
import { hasEffects } from './effects.js';
import { isObject } from './made.js';
import type { Program } from './program.js';
import { restartFor, Unfinished } from './restart.js';
import type { Version } from './version.js';

/** An importer stays bound to the variable that an export was when it loaded. */
function checkExports(program: Program, old: Version, fresh: Version, edited: readonly Version[]): void {
  const { id, exports, stars } = old.facts;
  const names = new Set([...Object.keys(exports), ...Object.keys(fresh.facts.exports)]);
  const changed = [...names].filter(
    (name) => JSON.stringify(exports[name]) !== JSON.stringify(fresh.facts.exports[name]),
  );
  const lostStar = stars.some((star) => !fresh.facts.stars.includes(star));
  if (changed.length === 0 && stars.join() === fresh.facts.stars.join()) return;
  const isAffected = (name: string): boolean =>
    name === '*' || changed.includes(name) || (lostStar && !Object.hasOwn(exports, name));
  const isRetargeted = (name: string): boolean =>
    Object.hasOwn(exports, name) && Object.hasOwn(fresh.facts.exports, name);
  // A module that is edited along with this one is bound anew. Its older closures are not, which matters only if they stay.
  const usedByOthers = program.usedExports(edited.map(({ module }) => module));
  const isPinned = (name: string): boolean => program.pinned.some(({ link }) => link.from === id && link.name === name);
  const missed = usedByOthers.find(
    ({ from, name }) =>
      from === id && !isPinned(name) && changed.includes(name) && !Object.hasOwn(fresh.facts.exports, name),
  );
  if (missed)
    throw new Unfinished(`${id} no longer exports ${missed.name}, which another file still uses. Save that one too.`);
  const uses = [...usedByOthers, ...program.usedExports([]).filter(({ name }) => name === '*' || isRetargeted(name))];
  const used = uses.find(({ from, name }) => from === id && isAffected(name));
  if (used)
    throw restartFor(
      id,
      `${used.name === '*' ? 'what it exports' : `its export ${used.name}`} has changed, and is in use`,
    );
}

/** What a module's statements did cannot be undone, nor done as early as a fresh start would. */
function checkImports(program: Program, old: Version, fresh: Version): void {
  const { id } = fresh.facts;
  if (old.facts.effects.join() !== fresh.facts.effects.join())
    throw restartFor(id, 'an import with no names has changed');
  const [before, after] = [old, fresh].map((version) => program.loadedWith(version));
  const differences = [...before, ...after].filter((module) => before.has(module) !== after.has(module));
  const culprit = differences.find((module) => hasEffects(program, module));
  if (culprit)
    throw restartFor(
      id,
      `it ${after.has(culprit) ? 'now' : 'no longer'} loads ${culprit.id}, whose top level does things`,
    );
  const plainScripts = ({ facts, sources }: Version): string =>
    facts.sources
      .flatMap((source, i) => (source.isData || sources[i] || program.modules.has(source.id) ? [] : source.id))
      .join();
  if (plainScripts(old) !== plainScripts(fresh)) throw restartFor(id, 'an import with no names has changed');
}

/** `edited` is all the versions that are about to take over. */
export function checkLinks(program: Program, fresh: Version, edited: readonly Version[]): void {
  const old = fresh.module.current;
  checkExports(program, old, fresh, edited);
  checkImports(program, old, fresh);
}

/** Vite adds the time of its last change to the address of a file. */
function withoutTime(value: unknown): unknown {
  return typeof value === 'string' ? value.replace(/[?&]t=\d{13}$/, '') : value;
}

function differencesOf(old: unknown, fresh: unknown, path: Path): Path[] {
  if (Object.is(withoutTime(old), withoutTime(fresh))) return [];
  if (!isObject(old) || !isObject(fresh) || typeof old === 'function') return [path];
  const keys = Object.keys(fresh);
  if (Object.keys(old).join() !== keys.join() || Array.isArray(old) !== Array.isArray(fresh)) return [path];
  return keys.flatMap((key) => differencesOf(Reflect.get(old, key), Reflect.get(fresh, key), [...path, key]));
}

function passesOn({ facts }: Version, from: string): boolean {
  const linkOf = (exported: string | Link): Link | undefined =>
    typeof exported === 'string' ? facts.imports[exported] : exported;
  return facts.stars.includes(from) || Object.values(facts.exports).some((exported) => linkOf(exported)?.from === from);
}

/** Vite runs a module again when a file that it imports has changed and cannot take the change itself. */
export function compareSources(program: Program, old: Version, fresh: Version, changes: Changes): void {
  for (const [i, { id, isData }] of fresh.facts.sources.entries()) {
    const before = old.sourceOf(id);
    const after = fresh.sources[i];
    if (!before || !after || before === after || program.modules.has(id)) continue;
    if (!isData) throw restartFor(id, 'it is not one of the modules that are patched');
    const paths = differencesOf(before, after, []);
    if (paths.length > 0 && passesOn(fresh, id)) throw restartFor(id, `${fresh.facts.id} exports it again`);
    for (const path of paths) changes.note(id, path, id.replace(/\?.*/, ''));
  }
}
