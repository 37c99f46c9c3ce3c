import { machinery } from '../base/machinery.js';
import { refuse, unknownName } from '../base/checks.js';
import { type Control, controlsLike, isControl } from './controls.js';

/**
 * Declare a game's own actions here, and misspelt ones become compile errors:
 * `declare module 'tanager' { interface Actions { jump: true } }`.
 */
export interface Actions {}

type DefaultAction = 'left' | 'right' | 'up' | 'down' | 'confirm' | 'cancel' | 'pause';

/** The name of an action. Any string is allowed until `Actions` is declared. */
export type Action = DefaultAction | (keyof Actions extends never ? string & {} : keyof Actions);

/** The controls of each action. */
export type ActionMap = { readonly [A in Action]?: readonly Control[] };

const DEFAULTS: ActionMap = {
  left: ['ArrowLeft', 'KeyA', 'PadLeft', 'LeftStickLeft'],
  right: ['ArrowRight', 'KeyD', 'PadRight', 'LeftStickRight'],
  up: ['ArrowUp', 'KeyW', 'PadUp', 'LeftStickUp'],
  down: ['ArrowDown', 'KeyS', 'PadDown', 'LeftStickDown'],
  confirm: ['Enter', 'Space', 'NumpadEnter', 'PadA'],
  cancel: ['Escape', 'PadB'],
  pause: ['Escape', 'KeyP', 'PadStart'],
};

function checked(map: ActionMap): [string, readonly Control[]][] {
  return Object.entries(map).map(([action, controls]) => {
    if (isControl(action)) refuse('The name of an action', 'different from every key and button', action);
    if (!Array.isArray(controls)) refuse(`The controls of "${action}"`, "a list such as ['Space', 'PadA']", controls);
    for (const control of controls as string[]) {
      if (!isControl(control)) throw unknownName(`control for "${action}":`, control, controlsLike(control));
    }
    return [action, [...(controls as Control[])]];
  });
}

/** Which keys and buttons trigger which actions. Changes take effect at once. */
export class Bindings {
  /** @internal */
  static readonly [machinery] = true;
  readonly #initial: ReadonlyMap<string, readonly Control[]>;
  #current: Map<string, readonly Control[]>;

  /** An action in `actions` replaces the default of the same name. The other defaults stay. */
  constructor(actions: ActionMap = {}) {
    this.#initial = new Map([...checked(DEFAULTS), ...checked(actions)]);
    this.#current = new Map(this.#initial);
  }

  /** The names of all actions. */
  get actions(): Action[] {
    return [...this.#current.keys()];
  }

  /** The controls of an action. */
  get(action: Action): readonly Control[] {
    const controls = this.#current.get(action);
    if (controls) return controls;
    const { message } = unknownName('action or key', action, [...this.actions, ...controlsLike(action)]);
    throw new Error(`${message} An action of your own needs controls in the game's option "actions".`);
  }

  /** Replaces the controls of the actions given, and adds those that are new. On an error nothing changes. */
  set(actions: ActionMap): void {
    for (const [action, controls] of checked(actions)) this.#current.set(action, controls);
  }

  /** Goes back to the bindings that it was made with. */
  reset(): void {
    this.#current = new Map(this.#initial);
  }

  /** The actions that a control triggers. */
  actionsOf(control: Control): Action[] {
    return this.actions.filter((action) => this.get(action).includes(control));
  }

  /** The controls of each action, as data to store. */
  toJSON(): Record<string, readonly Control[]> {
    return Object.fromEntries(this.#current);
  }

  /** Whether there is an action of this name. */
  has(name: string): boolean {
    return this.#current.has(name);
  }
}
