/**
 * Who owns what is begun right now.
 *
 * Two facts are kept while game code runs. The `clock` is the agenda of the buffer whose code it is. The `adopter` is the
 * script whose body is running, or the entity whose `start` is, and is null in all other code. A new task asks for both.
 *
 * Whenever the engine calls game code that is not part of such a body (a listener, a tap, a hook, a `finally` block), it
 * goes through `runAs` or `runUnowned`. Both put the facts back before they return, so two games never see each other's.
 */
import { lifetime, type Owner } from '../base/scope.js';
import type { Adopter, Task } from './task.js';

interface Newcomer {
  readonly isPlaced: boolean;
}

let clock: Owner | null = null;
let adopter: Adopter | null = null;
/** The entity or buffer that the running code has made with `new` and not yet added or pushed. */
let newcomer: Newcomer | null = null;

/** Runs code that belongs to the buffer with this clock, and whose tasks go to this adopter. */
export function runAs<T>(ownClock: Owner | null, ownAdopter: Adopter | null, action: () => T): T {
  const outerClock = clock;
  const outerAdopter = adopter;
  const outerNewcomer = newcomer;
  newcomer = null;
  clock = ownClock;
  adopter = ownAdopter;
  try {
    return action();
  } finally {
    clock = outerClock;
    adopter = outerAdopter;
    newcomer = outerNewcomer;
  }
}

/** Runs code whose tasks no script or entity adopts. */
export function runUnowned<T>(action: () => T): T {
  return runAs(clock, null, action);
}

/** Called as an entity or a buffer is constructed. */
export function noteNewcomer(made: Newcomer): void {
  if (clock && !isBuilding()) newcomer = made;
}

/** Whether the running code may be a constructor. Nothing says when one returns, so this holds until what it made is placed. */
function isBuilding(): boolean {
  return newcomer !== null && !newcomer.isPlaced;
}

/**
 * Gives a subscription, or anything else that has no clock of its own, to the script or entity that is beginning it, and
 * ends it at the latest with that one's buffer. What a constructor subscribes to is part of the thing that it builds, and
 * is left alone.
 */
export function subscribed<T extends Task<unknown>>(task: T): T {
  if (!clock || !adopter || isBuilding()) return task;
  adopter.adopt(task);
  task.endWith(clock[lifetime]);
  return task;
}

/** The clock of the buffer whose code is running. */
export function runningClock(): Owner | null {
  return isBuilding() ? null : clock;
}

/**
 * Who adopts a task that begins now. A task that runs on a clock is adopted only by a body on the same clock, so that what
 * a script leaves on the game's agenda, or on the next screen's, outlives the script's own screen.
 */
export function adopterFor(taskClock: Owner | null): Adopter | null {
  return taskClock === clock ? adopter : null;
}

/** Gives a task to the script or entity that is beginning it, if one is. Returns the task. */
export function adopted<T extends Task<unknown>>(task: T, taskClock: Owner | null): T {
  adopterFor(taskClock)?.adopt(task);
  return task;
}

/** An adopter whose tasks end when an entity is removed. */
export function entityAdopter(owner: Owner): Adopter {
  return {
    parent: null,
    adopt(task) {
      task.parent = this;
      task.endWith(owner[lifetime]);
    },
  };
}
