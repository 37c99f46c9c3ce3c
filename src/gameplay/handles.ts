/** Asking a handle how far it is, and changing how fast it goes. They are functions, since `Handle` is for users to implement. */
import { positive } from '../base/checks.js';
import { clamp } from '../math/scalar.js';
import { PlayingAnimation } from '../scene/entities/playback.js';
import { Ticker, Timer } from '../time/agenda-clock.js';
import { Coroutine } from '../time/script.js';
import type { Handle, Task } from '../time/task.js';

/** What `setSpeed` last gave a task. Its pace also has the speeds of the scripts that own it. */
const speeds = /* @__PURE__ */ new WeakMap<Handle<unknown>, number>();

function progressOfRound({ animation, place: [steps, seconds] }: PlayingAnimation): number {
  const lengths = animation.round.map((frame) => animation.durations[frame]);
  const sum = (list: number[]): number => list.reduce((total, length) => total + length, 0);
  return (sum(lengths.slice(0, steps)) + seconds) / sum(lengths);
}

/**
 * How far a timer, a tween, a move, an animation or a hit-stop has come, from 0 to 1. A repeating timer, an animation and
 * an endless tween tell of their present round. Whatever is done is at 1.
 */
export function progressOf(handle: Handle<unknown>): number {
  const progress =
    handle instanceof PlayingAnimation ? progressOfRound(handle) : Reflect.get(Object(handle), 'progress');
  if (typeof progress !== 'number') {
    throw new TypeError(
      'progressOf needs a timer, a tween, a move, an animation or a hit-stop. A script or a listener has no known length.',
    );
  }
  return handle.done ? 1 : clamp(progress || 0, 0, 1);
}

function timedTask(caller: string, handle: Handle<unknown>): Task<unknown> {
  if (handle instanceof Timer || handle instanceof Ticker || handle instanceof Coroutine) return handle;
  throw new TypeError(
    `${caller} needs a timer, a tween, a move, a script or an animation. A voice has a rate of its own.`,
  );
}

/** What `setSpeed` last set. It begins as 1. */
export function speedOf(handle: Handle<unknown>): number {
  if (handle instanceof PlayingAnimation) return handle.speed;
  return speeds.get(timedTask('speedOf', handle)) ?? 1;
}

/**
 * Has a timer, a tween, a move, an animation or a script go on at another speed: 2 is twice as fast. A script passes it on
 * to all that it owns. What is counted in ticks keeps its count.
 */
export function setSpeed(handle: Handle<unknown>, speed: number): void {
  positive('The speed of a handle', speed);
  if (handle instanceof PlayingAnimation) {
    handle.speed = speed;
    return;
  }
  const task = timedTask('setSpeed', handle);
  const before = speedOf(task);
  speeds.set(task, speed);
  if (speed !== before) task.hurry(speed / before);
}
