import { nextTick } from 'node:process';
import type { Files } from '../assets/loader.js';
import type { GameWindow, Platform } from '../platform/platform.js';
import type { Size } from '../platform/scaling.js';

/** A rumble that the game has asked for. */
export interface Rumble {
  /** The gamepad that it was for. */
  device: number | string;
  /** From 0 to 1. */
  strength: number;
  /** How long it was to last. */
  seconds: number;
}

/** Node calls back a `nextTick` that a promise's callback asked for only when all such callbacks have run. */
async function drain(): Promise<void> {
  await Promise.resolve();
  await new Promise((resolve) => nextTick(resolve));
}

/** A platform with no clock, canvas or devices of its own. */
export function headlessPlatform(files: Files, pixels: Size, rumbles: Rumble[]): Platform {
  const window: GameWindow = {
    element: null,
    title: '',
    cursor: 'auto',
    fullscreen: false,
    hasFullscreen: true,
    pointerLock: false,
    reducedMotion: false,
    rumble: (device, strength = 1, seconds = 0.2) => void rumbles.push({ device, strength, seconds }),
  };
  const nothing = (): void => {};
  return {
    files,
    window,
    pixels,
    canvas: null,
    keyLabels: new Map(),
    clock: () => nothing,
    open: nothing,
    poll: nothing,
    drain,
    present: () => 0,
    destroy: nothing,
  };
}
