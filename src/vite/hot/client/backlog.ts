/** Gives live objects what they can take of an edit, and remembers what they have missed. Such an object is *behind*. */
import { afterEdit } from '../../../base/machinery.js';
import type { Buffer } from '../../../index.js';
import { hotClassesOf } from './hot-class.js';
import type { Program } from './program.js';
import { renewArguments } from './screen-arguments.js';
import { knownSetup, loaderSetup, looseSetup } from './tracing.js';
import type { Update } from './update.js';

function addTo(map: WeakMap<object, Set<string>>, object: object, causes: readonly string[]): void {
  if (causes.length > 0) map.set(object, new Set([...(map.get(object) ?? []), ...causes]));
}

export class Backlog {
  readonly #program: Program;
  /** The changes that each object has missed. */
  readonly #behind = new WeakMap<object, Set<string>>();
  /** For each buffer, those that making it again would not bring in. */
  readonly #beyondRestart = new WeakMap<object, Set<string>>();
  /** Those that no screen's restart would bring in. */
  readonly #forPage = new Set<string>();

  constructor(program: Program) {
    this.#program = program;
  }

  /** The changes that these objects have missed. */
  of(objects: readonly object[]): string[] {
    return objects.flatMap((object) => [...(this.#behind.get(object) ?? [])]);
  }

  /** The changes that restarting these screens would not bring in. */
  forPage(screens: readonly Buffer[]): string[] {
    return [...this.#forPage, ...screens.flatMap((screen) => [...(this.#beyondRestart.get(screen) ?? [])])];
  }

  add(objects: readonly object[], causes: readonly string[]): void {
    for (const object of objects) addTo(this.#behind, object, causes);
  }

  addForPage(causes: readonly string[]): void {
    for (const cause of causes) this.#forPage.add(cause);
  }

  /** `screens` are those of the `buffers` that the restart key is for. What has no owner is put down to them. */
  follow(update: Update, buffers: readonly Buffer[], screens: readonly Buffer[]): void {
    const { changes } = update;
    if (!changes.isEmpty) {
      this.#changeObjects(update);
      for (const buffer of buffers) this.#checkRemaking(update, buffer);
    }
    const current = [...this.#program.modules.values()].flatMap((module) => module.current.pieces);
    const running = [...changes.outdated, ...current].filter((piece) => piece.running > 0);
    this.add(
      screens,
      running.flatMap((piece) => changes.inPiece(piece) ?? []),
    );
    this.add(screens, [...update.newHooks, ...changes.allInTrace(looseSetup)]);
    this.addForPage([...update.forPage, ...changes.allInTrace(loaderSetup)]);
  }

  #changeObjects({ changes, objects, classEdits, errors }: Update): void {
    const causesByClass = new Map<object, string[]>();
    const causesOfClass = (kind: object): string[] => {
      const setup = knownSetup(kind);
      const inBuilt = setup && changes.inBuilt(setup, false);
      return setup ? [...changes.allInTrace(setup), ...(inBuilt ? [inBuilt] : [])] : [];
    };
    const edits = classEdits.filter(({ concernsObjects }) => concernsObjects);
    for (const object of objects) {
      const kind = object.constructor;
      if (!causesByClass.has(kind)) causesByClass.set(kind, causesOfClass(kind));
      addTo(this.#behind, object, causesByClass.get(kind)!);
      try {
        for (const edit of edits) addTo(this.#behind, object, edit.changeObject(object));
        if (afterEdit in object) (object[afterEdit] as () => void).call(object);
      } catch (error) {
        errors.push(error);
      }
    }
  }

  #checkRemaking(update: Update, buffer: Buffer): void {
    for (const { cause, isRenewed } of renewArguments(this.#program, update, buffer))
      addTo(isRenewed ? this.#behind : this.#beyondRestart, buffer, [cause]);
    // A class that a function made is never patched. It is replaced, and the buffer would be made from the old one again.
    const { constructor } = buffer;
    const successor = update.changes.successors.get(constructor) ?? constructor;
    const isPatched = hotClassesOf(buffer)[0]?.identity === constructor;
    if (!isPatched && successor !== constructor)
      addTo(this.#beyondRestart, buffer, [constructor.name || 'the class of the screen']);
  }
}
