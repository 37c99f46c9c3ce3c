/** Hands input to buffers from the top down. In each, it goes to the systems, the entities and then the buffer itself. */
import type { Action } from '../input/bindings.js';
import type { Control } from '../input/controls.js';
import type { Notice } from '../input/devices.js';
import type { InputHook, InputHooks, PointerInput } from '../input/events.js';
import { INPUT_HOOKS } from '../input/hooks.js';
import type { BufferState } from './buffer-state.js';
import { callHook, Delivery } from './delivery.js';
import type { PointerHook } from './pointing.js';

/** An on-screen control has no hook of its own, and is routed as the action that it feeds. */
function routingOf({ hook, edge }: Notice): (typeof INPUT_HOOKS)[InputHook] {
  return INPUT_HOOKS[hook ?? (edge === 'press' ? 'actionPress' : 'actionRelease')];
}

function actionsOf({ bindings }: BufferState, control: string): Action[] {
  return bindings.has(control) ? [control] : bindings.actionsOf(control as Control);
}

/** Calls a hook unless the event has been consumed. Returns whether it got that far. */
function offer(
  state: BufferState,
  listener: InputHooks,
  hook: InputHook | undefined,
  event: object,
  delivery: Delivery,
): boolean {
  if (delivery.consumed || state.phase !== 'started') return false;
  if (hook) callHook(state, listener, hook, event);
  return true;
}

function tellEntities(state: BufferState, { hook, pointer }: Notice, event: () => object): void {
  const pointing = state.screenState?.pointing;
  if (!pointing || state.phase !== 'started') return;
  if (hook === 'pointerLeave') pointing.leave();
  else if (pointer !== undefined)
    state.guard(hook as PointerHook, () => pointing.handle(hook as PointerHook, event() as PointerInput));
}

function tellPress(state: BufferState, notice: Notice, delivery: Delivery): void {
  const press = state.presses.begin(notice);
  const event = delivery.eventFor(state, notice.event);
  const actions = actionsOf(state, notice.control!);
  const offerTo = (listener: InputHooks): void => {
    if (offer(state, listener, notice.hook, event, delivery)) press.listeners.add(listener);
    for (const action of actions) {
      const actionEvent = delivery.eventFor(state, { action, device: notice.device });
      if (offer(state, listener, 'actionPress', actionEvent, delivery)) press.actions.push({ listener, action });
    }
  };
  for (const system of state.systems.toReversed()) offerTo(system);
  tellEntities(state, notice, () => event);
  if (!delivery.consumed) state.presses.poll(press, actions);
  offerTo(state.buffer);
}

/** An auto-repeat goes to those who heard the press, and typed text to the buffer that did. */
function tellEcho(state: BufferState, notice: Notice, delivery: Delivery): void {
  const press = state.presses.find(notice);
  if (!press?.echoes) return;
  const event = delivery.eventFor(state, notice.event);
  for (const listener of [...state.systems.toReversed(), state.buffer]) {
    if (notice.hook === 'textInput' || press.listeners.has(listener))
      offer(state, listener, notice.hook, event, delivery);
  }
}

function tellOther(state: BufferState, notice: Notice, delivery: Delivery): void {
  const event = delivery.eventFor(state, notice.event);
  if (notice.pointer !== undefined) state.presses.notePointerMove(notice);
  for (const system of state.systems.toReversed()) offer(state, system, notice.hook, event, delivery);
  tellEntities(state, notice, () => event);
  offer(state, state.buffer, notice.hook, event, delivery);
}

function tell(state: BufferState, notice: Notice, delivery: Delivery): void {
  const { hook, edge, pointer, event } = notice;
  if (state.running && pointer !== undefined) {
    state.guard(hook as PointerHook, () =>
      state.screenState?.pointing.track(hook as PointerHook, event as PointerInput),
    );
  }
  if (edge === 'release') {
    state.presses.release(notice, delivery, () => tellEntities(state, notice, () => delivery.eventFor(state, event)));
  } else if (state.running || routingOf(notice).whileCovered) {
    if (!edge) tellOther(state, notice, delivery);
    else if (edge === 'echo') tellEcho(state, notice, delivery);
    else if (!delivery.consumed) tellPress(state, notice, delivery);
  }
}

/** With `muted`, only what ends something gets through: releases, moves, and news of the window. */
export function route(notice: Notice, states: readonly BufferState[], muted: boolean): void {
  if (muted && routingOf(notice).begins) return;
  const delivery = new Delivery();
  for (const state of states.toReversed()) tell(state, notice, delivery);
}
