/** Hands input to buffers, from the top down. */
import type { Action } from '../input/bindings.js';
import type { Control } from '../input/controls.js';
import type { Notice } from '../input/devices.js';
import type { InputHook, InputHooks, PointerInput } from '../input/events.js';
import { asPlace } from '../math/places.js';
import type { Point } from '../math/point.js';
import { type Core, label } from './core.js';

/** One event's way down the stack. */
class Delivery {
  consumed = false;

  /** A copy of the event for one buffer, with the place in that buffer's world. */
  eventFor(core: Core, data: object | undefined): object {
    const consumed = (): boolean => this.consumed;
    const event = {
      ...data,
      ...(data && 'x' in data && { world: core.toWorld(data as Point) }),
      consume: () => void (this.consumed = true),
      get consumed() {
        return consumed();
      },
    };
    return 'world' in event ? asPlace(event as unknown as Point) : event;
  }

  call(core: Core, listener: InputHooks, hook: InputHook, event: object): void {
    if (this.consumed || !listener[hook] || core.state !== 'started') return;
    core.guard(listener === core.buffer ? hook : label(listener, hook), () => listener[hook]!(event as never));
  }
}

// Covered buffers are still drawn or will be again, and may want to save.
const FOR_ALL: readonly unknown[] = [
  'resize',
  'abort',
  'windowHide',
  'windowShow',
  'controllerAdd',
  'controllerRemove',
];

function actionsOf(core: Core, { control, edge }: Notice): Action[] {
  if (!control || edge === 'echo') return [];
  const actions = core.bindings.has(control) ? [control] : core.bindings.actionsOf(control as Control);
  return actions.filter((action) => edge === 'press' || !core.input.held(action));
}

function tell(core: Core, notice: Notice, delivery: Delivery): void {
  const { hook, control, device = 'keyboard', edge } = notice;
  const id = `${device} ${control}`;
  if (edge === 'echo' && !core.heard.has(id)) return;
  if (edge === 'press') core.heard.add(id);
  if (edge === 'release') core.heard.delete(id);
  const event = delivery.eventFor(core, notice.event);
  const actionHook = edge === 'press' ? 'actionPress' : 'actionRelease';
  const actionEvents = actionsOf(core, notice).map((action) => delivery.eventFor(core, { action, device }));
  const offer = (listener: InputHooks): void => {
    if (hook) delivery.call(core, listener, hook, event);
    for (const actionEvent of actionEvents) delivery.call(core, listener, actionHook, actionEvent);
  };
  core.systems.toReversed().forEach(offer);
  if (hook && !delivery.consumed) core.guard(hook, () => core.stage?.point(hook, event as PointerInput));
  if (control && edge !== 'echo' && !delivery.consumed) core.edges.push({ control, device, down: edge === 'press' });
  offer(core.buffer);
}

/** With `muted`, only what ends something gets through: releases, moves, and news of the window. */
export function route(notice: Notice, cores: readonly Core[], muted: boolean): void {
  const { hook, edge, control, device } = notice;
  if (muted && (edge === 'press' || edge === 'echo' || hook === 'textInput' || hook === 'wheel')) return;
  const delivery = new Delivery();
  for (const core of cores.toReversed()) {
    // Whoever heard a press hears its release, so that consuming one cannot leave a drag stuck below.
    if (edge === 'release' && delivery.consumed && core.heard.has(`${device} ${control}`))
      tell(core, notice, new Delivery());
    else if (!delivery.consumed && (core.running || FOR_ALL.includes(hook))) tell(core, notice, delivery);
  }
}
