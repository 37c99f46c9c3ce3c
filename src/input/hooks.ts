import type { InputHook } from './events.js';

/** How the router treats the events of one hook. */
interface Routing {
  /** Covered buffers hear it too, since they are still drawn or will be again, and may want to save. */
  readonly whileCovered?: boolean;
  /** It begins something, so it is dropped during a transition, and when it came while the game could not react. */
  readonly begins?: boolean;
  /** For a press: the hook that ends it. */
  readonly endedBy?: InputHook;
}

/** Every hook of `InputHooks`. The compiler asks for an entry here when one is added there. */
export const INPUT_HOOKS: Readonly<Record<InputHook, Routing>> = {
  keyPress: { begins: true, endedBy: 'keyRelease' },
  keyRelease: {},
  textInput: { begins: true },
  pointerPress: { begins: true, endedBy: 'pointerRelease' },
  pointerRelease: {},
  pointerMove: {},
  pointerEnter: {},
  pointerLeave: {},
  wheel: { begins: true },
  controllerAdd: { whileCovered: true },
  controllerRemove: { whileCovered: true },
  controllerPress: { begins: true, endedBy: 'controllerRelease' },
  controllerRelease: {},
  controllerMove: {},
  actionPress: { begins: true, endedBy: 'actionRelease' },
  actionRelease: {},
  resize: { whileCovered: true },
  windowFocus: {},
  windowBlur: {},
  windowShow: { whileCovered: true },
  windowHide: { whileCovered: true },
  abort: { whileCovered: true },
};

export function isInputHook(name: string | symbol): name is InputHook {
  return Object.hasOwn(INPUT_HOOKS, name);
}

/** What an error calls a hook. One that is added from now on is under a symbol, since subclasses may have any name. */
export function hookName(hook: string | symbol): string {
  return typeof hook === 'symbol' ? `[${hook.description}]` : hook;
}
