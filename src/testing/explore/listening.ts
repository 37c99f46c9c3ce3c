/** Finds out which input a game listens to: by what it polls, by which hooks it has, and by the names in their source. */
import { engineOf, type Game } from '../../game/game.js';
import { simulationOf } from '../../game/simulation-access.js';
import { type Control, isControl } from '../../input/controls.js';
import type { InputHook } from '../../input/events.js';

export interface Listened {
  /** Actions and keys that it asks for by name, each with its controls. */
  named: Map<string, readonly Control[]>;
  /** The input hooks of the running buffers and their systems. */
  hooks: Set<InputHook>;
  /** It polls the pointer, or has a hook for it outside its entities and widgets. */
  pointer: boolean;
  /** Short strings in the source of a buffer that takes text, any of which may be a password. */
  words: string[];
}

interface Mentions {
  controls: Control[];
  words: string[];
}

const KEY_HOOKS: InputHook[] = ['keyPress', 'keyRelease', 'controllerPress', 'controllerRelease'];
const POINTER_HOOKS: InputHook[] = ['pointerPress', 'pointerRelease', 'pointerMove'];
const HOOKS: InputHook[] = [
  ...KEY_HOOKS,
  ...POINTER_HOOKS,
  'actionPress',
  'actionRelease',
  'textInput',
  'wheel',
  'controllerMove',
  'resize',
];
const MODIFIERS: Record<string, Control> = {
  shift: 'ShiftLeft',
  ctrl: 'ControlLeft',
  alt: 'AltLeft',
  meta: 'MetaLeft',
};
const STICKS = ['Left', 'Right'].flatMap((stick) =>
  ['Left', 'Right', 'Up', 'Down'].map((way) => `${stick}Stick${way}`),
);

const mentionsBySource = new WeakMap<object, Mentions>();

/** The key that gives a value of `e.key`. */
function keyFor(word: string): string {
  if (word === ' ') return 'Space';
  if (/^[a-z]$/i.test(word)) return `Key${word.toUpperCase()}`;
  return /^\d$/.test(word) ? `Digit${word}` : word;
}

function mentionsIn(code: { toString(): string }): Mentions {
  const known = mentionsBySource.get(code);
  if (known) return known;
  const source = code.toString();
  const words = [...source.matchAll(/(["'`])((?:\\.|(?!\1).)*)\1/g)]
    .map(([, , word]) => word)
    .filter((word) => word.length <= 24);
  const bare = source.match(/\b(Key[A-Z]|Digit\d|Arrow[A-Z]\w+|Pad[A-Z]\w*|Space|Enter|Escape|Tab|Backspace)\b/g) ?? [];
  const flags = [...source.matchAll(/\.(shift|ctrl|alt|meta)\b(?!\()/g)].map(([, flag]) => MODIFIERS[flag]);
  const mentions = { controls: [...new Set([...words.map(keyFor), ...bare, ...flags])].filter(isControl), words };
  mentionsBySource.set(code, mentions);
  return mentions;
}

export class Listening {
  readonly #game: Game;
  /** What has been polled since the stack last changed. */
  readonly #polled = new Map<string, readonly Control[]>();

  constructor(game: Game) {
    this.#game = game;
    simulationOf(game).events.on('changing', () => this.#polled.clear());
    game[engineOf].simulation.devices.onPoll = (name, controls) => {
      const known = this.#polled.get(name);
      const given = (controls ?? known ?? [name]) as readonly Control[];
      if (!known) this.#polled.set(name, given);
      // Two players may poll one action, each with bindings of their own.
      else if (known !== given && given.length > 0 && !known.includes(given[0]))
        this.#polled.set(name, [...known, ...given]);
    };
  }

  now(): Listened {
    const { stack, bindings } = this.#game;
    const running = stack.states.filter((state) => state.running);
    const listeners = running.flatMap(({ buffer, systems }) => [buffer, ...systems]);
    const named = new Map([...this.#polled].filter(([name, controls]) => name !== 'pointer' && controls.length > 0));
    const hooks = new Set(HOOKS.filter((hook) => listeners.some((listener) => listener[hook])));
    const words: string[] = [];
    if (hooks.has('actionPress') || hooks.has('actionRelease'))
      for (const action of bindings.actions)
        if (bindings.get(action).length > 0) named.set(action, bindings.get(action));
    if (hooks.has('controllerMove')) for (const way of STICKS) named.set(way, [way as Control]);
    for (const listener of listeners) {
      const ownHooks = [...KEY_HOOKS, 'textInput' as const].flatMap((hook) => listener[hook] ?? []);
      if (ownHooks.length === 0) continue;
      const mentions = [listener.constructor, ...ownHooks].map(mentionsIn);
      for (const control of mentions.flatMap(({ controls }) => controls)) named.set(control, [control]);
      words.push(...mentions.flatMap((each) => each.words));
    }
    // A Ui hears the pointer only for its widgets.
    const takesAnyPoint = listeners.some(
      (each) => each.constructor.name !== 'Ui' && POINTER_HOOKS.some((hook) => each[hook]),
    );
    const bindsMouse = [...named.values()].some((controls) => controls.some((control) => control.startsWith('Mouse')));
    return { named, hooks, words, pointer: takesAnyPoint || bindsMouse || this.#polled.has('pointer') };
  }
}
