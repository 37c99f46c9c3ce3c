/**
 * A state machine. Each state runs as one script, so whatever it begins ends when the state does.
 *
 * `go` only notes the state that is wanted while a change is under way, and `#settle` works through those. So `enter` and
 * `exit` may call `go`, and each `enter` is followed by exactly one `exit`.
 */
import { refuse, unknownName } from '../base/checks.js';
import { afterRewind } from '../base/machinery.js';
import { lifetime } from '../base/scope.js';
import { Entity } from '../scene/entity.js';
import { Buffer } from '../screens/buffer.js';
import type { Agenda } from '../time/agenda.js';
import { runAs } from '../time/ownership.js';
import { type Script, startScript } from '../time/script.js';
import type { Handle, Wait } from '../time/task.js';

/** What a state does. `this` is the machine's owner. To go to another state, return its name from `update` or `script`. */
export interface State<Name extends string, Owner = unknown> {
  /** The timers, tweens and moves that it begins end with the state. */
  enter?(this: Owner): void;
  /** Runs in each tick. Return a name to go to that state. */
  update?(this: Owner, dt: number): Name | void;
  /** Begins after `enter`. If it returns no name, the state stays. */
  script?(this: Owner): Script<Name | void>;
  /** Runs as the state is left, and when the owner goes. */
  exit?(this: Owner): void;
}

/** A generator function by itself stands for `{ script }`. */
export type States<Name extends string, Owner = unknown> = {
  readonly [N in Name]: State<NoInfer<Name>, Owner> | ((this: Owner) => Script<NoInfer<Name> | void>);
};

const HOOKS = ['enter', 'update', 'script', 'exit'];
const MOST_CHANGES_IN_A_ROW = 1000;

const never: Wait = () => () => {};

function checkState(name: string, state: unknown): void {
  if (Object(state) !== state) refuse(`The state "${name}"`, 'an object or a generator function', state);
  for (const [hook, code] of typeof state === 'object' ? Object.entries(state!) : []) {
    if (!HOOKS.includes(hook)) throw unknownName(`hook of the state "${name}":`, hook, HOOKS);
    const isGenerator = Object.prototype.toString.call(code) === '[object GeneratorFunction]';
    if (isGenerator && hook !== 'script')
      throw new TypeError(`The ${hook} of the state "${name}" cannot wait. Its script can.`);
  }
}

/** Named states for an entity or a screen. Make it in a field, and call `go` with the first state in `start`. */
export class StateMachine<Name extends string, Owner extends Entity | Buffer = Entity | Buffer> {
  /** Null before the first `go`, and once its owner has gone. Change it with `go`. */
  readonly state: Name | null = null;
  /** The state before this one. */
  readonly previous: Name | null = null;
  /** Seconds in this state. */
  readonly time: number = 0;
  readonly #owner: Owner;
  /** Typed without `Owner`, so that a machine made with `this` fits a field whose type names the class. */
  readonly #states: States<Name>;
  #running: { name: Name; stay: Handle } | null = null;
  #wanted: Name | null = null;
  #isChanging = false;

  constructor(owner: Owner, states: States<Name, Owner>) {
    if (!(owner instanceof Entity || owner instanceof Buffer))
      refuse('The owner of a StateMachine', 'an entity or a screen', owner);
    for (const [name, state] of Object.entries<unknown>(states)) {
      checkState(name, state);
    }
    this.#owner = owner;
    this.#states = states as States<Name>;
  }

  /** Whether it is in one of these states. */
  is(...names: Name[]): boolean {
    return names.map((name) => this.#checked(name)).includes(this.state!);
  }

  /** Changes the state at once. Asking for the present one changes nothing, unless with `restart`. */
  go(name: Name, { restart = false }: { restart?: boolean } = {}): void {
    const isThere = this.#checked(name) === (this.#wanted ?? this.#running?.name);
    if (isThere && !restart) return;
    this.#wanted = name;
    if (!this.#isChanging) this.#settle();
  }

  /** @internal A script cannot be wound back, so a state that a `Timeline` has brought back begins again. */
  [afterRewind](): void {
    const { state, previous, time } = this;
    if (state === (this.#running?.name ?? null)) return;
    if (state === null) return this.#running!.stay.cancel();
    this.go(state);
    if (this.state === state) Object.assign(this, { previous, time });
  }

  #checked(name: Name): Name {
    if (!Object.hasOwn(this.#states, name)) throw unknownName('state', name, Object.keys(this.#states));
    return name;
  }

  #settle(): void {
    const owner = this.#owner;
    this.#isChanging = true;
    try {
      const { agenda } = owner instanceof Entity ? owner.screen : owner;
      for (let changes = 0; this.#wanted !== null; changes++) {
        if (changes === MOST_CHANGES_IN_A_ROW)
          throw new Error(
            `The states of ${owner.constructor.name} keep changing with no wait, as "${this.state}" does.`,
          );
        runAs(agenda, null, () => this.#change(agenda));
      }
    } finally {
      this.#wanted = null;
      this.#isChanging = false;
      if (!this.#running) Object.assign(this, { state: null });
    }
  }

  #change(agenda: Agenda): void {
    const previous = this.#running?.name ?? null;
    this.#running?.stay.cancel();
    const name = this.#wanted!;
    const owner = this.#owner instanceof Entity ? this.#owner : null;
    this.#wanted = null;
    if (owner?.removed || agenda[lifetime] === null) return;
    // This ends with the owner, and tells the state's script to end in turn.
    let script: Handle | undefined;
    const stay = agenda.hold(() => this.#leave(name, script), { owner });
    this.#running = { name, stay };
    Object.assign(this, { state: name, previous, time: 0 });
    script = startScript(agenda, this.#live(name, agenda, stay), { owner }, `state ${name}`);
  }

  #leave(name: Name, script: Handle | undefined): void {
    this.#running = null;
    script?.cancel();
    this.#hooksOf(name).exit?.call(this.#owner);
    if (!this.#isChanging && !this.#running) Object.assign(this, { state: null });
  }

  *#live(name: Name, agenda: Agenda, stay: Handle): Script {
    const owner = this.#owner;
    const goOn = (next: Name | void): void => {
      if (typeof next === 'string' && !stay.done) this.go(next, { restart: next === name });
    };
    this.#hooksOf(name).enter?.call(owner);
    if (this.#wanted === null && !stay.done) {
      agenda.each((dt) => {
        Object.assign(this, { time: this.time + dt });
        const next = this.#hooksOf(name).update?.call(owner, dt);
        if (next !== name) goOn(next);
      });
      const { script } = this.#hooksOf(name);
      const steps = script?.call(owner);
      if (script && !steps?.[Symbol.iterator])
        throw new TypeError('A state that is a function needs a * before its name.');
      if (steps) goOn(yield* steps);
    }
    yield never;
  }

  /** Read anew each time, so that an edit shows in the state that is running. */
  #hooksOf(name: Name): State<Name, Owner> {
    const state = this.#states[name];
    return typeof state === 'function' ? { script: state } : state;
  }
}
