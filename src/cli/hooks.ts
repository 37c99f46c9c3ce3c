import { INPUT_HOOKS } from '../input/hooks.js';
import { LIFE_HOOKS } from '../screens/buffer-hooks.js';

/** The names under which a file with no class exports the hooks of its one screen. */
export const HOOKS: readonly string[] = [...LIFE_HOOKS, ...Object.keys(INPUT_HOOKS)];
