/** Hands input to buffers from the top down. In each, it goes to the systems, the entities and then the buffer itself. */
import type { Action } from '../input/bindings.js';
import type { Control } from '../input/controls.js';
import type { Notice } from '../input/devices.js';
import type { InputHook, InputHooks, PointerInput } from '../input/events.js';
import type { Core } from './core.js';
import { callHook, Delivery } from './delivery.js';
import type { PointerHook } from './pointing.js';

// Covered buffers are still drawn or will be again, and may want to save.
const FOR_ALL: readonly (InputHook | undefined)[] = [
  'resize',
  'abort',
  'windowHide',
  'windowShow',
  'controllerAdd',
  'controllerRemove',
];

function actionsOf({ bindings }: Core, control: string): Action[] {
  return bindings.has(control) ? [control] : bindings.actionsOf(control as Control);
}

/** Calls a hook unless the event has been consumed. Returns whether it got that far. */
function offer(
  core: Core,
  listener: InputHooks,
  hook: InputHook | undefined,
  event: object,
  delivery: Delivery,
): boolean {
  if (delivery.consumed || core.state !== 'started') return false;
  if (hook) callHook(core, listener, hook, event);
  return true;
}

function tellEntities(core: Core, { hook, pointer }: Notice, event: () => object): void {
  const pointing = core.stage?.pointing;
  if (!pointing || core.state !== 'started') return;
  if (hook === 'pointerLeave') pointing.leave();
  else if (pointer !== undefined)
    core.guard(hook!, () => pointing.handle(hook as PointerHook, event() as PointerInput));
}

function tellPress(core: Core, notice: Notice, delivery: Delivery): void {
  const press = core.presses.begin(notice);
  const event = delivery.eventFor(core, notice.event);
  const actions = actionsOf(core, notice.control!);
  const offerTo = (listener: InputHooks): void => {
    if (offer(core, listener, notice.hook, event, delivery)) press.listeners.add(listener);
    for (const action of actions) {
      const actionEvent = delivery.eventFor(core, { action, device: notice.device });
      if (offer(core, listener, 'actionPress', actionEvent, delivery)) press.actions.push({ listener, action });
    }
  };
  for (const system of core.systems.toReversed()) offerTo(system);
  tellEntities(core, notice, () => event);
  if (!delivery.consumed) core.presses.poll(press, actions);
  offerTo(core.buffer);
}

/** An auto-repeat goes to those who heard the press, and typed text to the buffer that did. */
function tellEcho(core: Core, notice: Notice, delivery: Delivery): void {
  const press = core.presses.find(notice);
  if (!press?.echoes) return;
  const event = delivery.eventFor(core, notice.event);
  for (const listener of [...core.systems.toReversed(), core.buffer]) {
    if (notice.hook === 'textInput' || press.listeners.has(listener))
      offer(core, listener, notice.hook, event, delivery);
  }
}

function tellOther(core: Core, notice: Notice, delivery: Delivery): void {
  const event = delivery.eventFor(core, notice.event);
  if (notice.pointer !== undefined) core.presses.notePointerMove(notice);
  for (const system of core.systems.toReversed()) offer(core, system, notice.hook, event, delivery);
  tellEntities(core, notice, () => event);
  offer(core, core.buffer, notice.hook, event, delivery);
}

function tell(core: Core, notice: Notice, delivery: Delivery): void {
  const { hook, edge, pointer, event } = notice;
  if (core.running && pointer !== undefined) {
    core.guard(hook!, () => core.stage?.pointing.track(hook as PointerHook, event as PointerInput));
  }
  if (edge === 'release') {
    core.presses.release(notice, delivery, () => tellEntities(core, notice, () => delivery.eventFor(core, event)));
  } else if (core.running || FOR_ALL.includes(hook)) {
    if (!edge) tellOther(core, notice, delivery);
    else if (edge === 'echo') tellEcho(core, notice, delivery);
    else if (!delivery.consumed) tellPress(core, notice, delivery);
  }
}

/** With `muted`, only what ends something gets through: releases, moves, and news of the window. */
export function route(notice: Notice, cores: readonly Core[], muted: boolean): void {
  const { hook, edge } = notice;
  const beginsSomething = edge === 'press' || edge === 'echo' || hook === 'textInput' || hook === 'wheel';
  if (muted && beginsSomething) return;
  const delivery = new Delivery();
  for (const core of cores.toReversed()) tell(core, notice, delivery);
}
