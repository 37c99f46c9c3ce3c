/**
 * The presses that have reached one buffer and whose end it has not been told yet.
 *
 * The invariant: whoever was offered a press (a system, the buffer, or its polling) is told of its end exactly once, and
 * nobody else is. Consuming a release changes nothing about that. The end comes
 * - when the control comes up, if the buffer is running;
 * - when the buffer resumes, if the control came up while it was covered;
 * - just before the buffer stops, if the control is still down.
 *
 * An action ends with the last of its controls, so a press can linger here after its own release.
 */
import type { Action } from '../input/bindings.js';
import type { Device } from '../input/controls.js';
import type { Notice } from '../input/devices.js';
import type { InputHooks } from '../input/events.js';
import { INPUT_HOOKS } from '../input/hooks.js';
import type { Edge } from '../input/input.js';
import type { BufferState } from './buffer-state.js';
import { callHook, Delivery } from './delivery.js';

/** Stands among the listeners for the buffer's `input.pressed` and `input.released`. */
const POLLING: InputHooks = {};

export class Press {
  readonly notice: Notice;
  /** Who was offered the press, and is still to hear its release. */
  readonly listeners = new Set<InputHooks>();
  /** Who was offered which of its actions, and is still to hear their end. */
  actions: { listener: InputHooks; action: Action }[] = [];
  /** Set once the control has come up. */
  release: Notice | null = null;
  /** Its auto-repeat and its text go on only until the buffer is covered. */
  echoes = true;
  /** The last that the buffer heard of it. For a pointer, that says where it was. */
  latest: object | undefined;

  constructor(notice: Notice) {
    this.notice = notice;
    this.latest = notice.event;
  }

  /** A release that the engine makes, where the buffer does not hear the real one. */
  forcedRelease(): Notice {
    const { hook } = this.notice;
    const releaseHook = hook && INPUT_HOOKS[hook].endedBy;
    const forPointer = hook === 'pointerPress' && {
      type: releaseHook,
      button: this.notice.control,
      clicks: 0,
      dx: 0,
      dy: 0,
    };
    const event = { ...this.latest, down: false, ...forPointer };
    return { ...this.notice, hook: releaseHook, event, edge: 'release' };
  }
}

export class Presses {
  /** What polling sees in the next tick. */
  edges: (Edge & { press?: Press })[] = [];
  readonly #state: BufferState;
  #open: Press[] = [];

  constructor(state: BufferState) {
    this.#state = state;
  }

  begin(notice: Notice): Press {
    const press = new Press(notice);
    this.#open.push(press);
    return press;
  }

  /** The press of the same control, if the buffer heard it and it is still down. */
  find({ control, device, pointer }: Notice): Press | undefined {
    return this.#open.find(
      ({ notice, release }) =>
        !release && notice.control === control && notice.device === device && notice.pointer === pointer,
    );
  }

  /** Lets polling see a press. */
  poll(press: Press, actions: readonly Action[]): void {
    press.listeners.add(POLLING);
    press.actions.push(...actions.map((action) => ({ listener: POLLING, action })));
    this.edges.push({ control: press.notice.control!, device: press.notice.device!, down: true, press });
  }

  notePointerMove({ pointer, event }: Notice): void {
    for (const press of this.#open) {
      if (press.notice.pointer === pointer) press.latest = event;
    }
  }

  /** A control has come up. `tellEntities` is called between the systems and the buffer. */
  release(notice: Notice, delivery: Delivery, tellEntities: () => void): void {
    const press = this.find(notice);
    const { running } = this.#state;
    if (press) press.release = running ? notice : press.forcedRelease();
    if (running) this.#tellEnds(delivery, notice.device, tellEntities);
  }

  /** A press that polling has not seen yet is spent, so polling will not see its release either. */
  pause(): void {
    for (const press of this.#open) press.echoes = false;
    const unseen = this.edges.flatMap(({ down, press }) => (down ? press! : []));
    for (const press of unseen) {
      press.listeners.delete(POLLING);
      press.actions = press.actions.filter(({ listener }) => listener !== POLLING);
    }
    this.edges = this.edges.filter(({ press }) => !unseen.includes(press!));
  }

  resume(): void {
    this.#tellEnds(new Delivery());
  }

  stop(): void {
    for (const press of this.#open) press.release ??= press.forcedRelease();
    this.#tellEnds(new Delivery());
    this.edges = [];
  }

  #tellEnds(delivery: Delivery, device?: Device, tellEntities?: () => void): void {
    const state = this.#state;
    const released = this.#open.filter(({ release }) => release);
    const tell = (listener: InputHooks): void => {
      for (const press of released) {
        if (press.listeners.delete(listener)) this.#tellRelease(listener, press, delivery);
        this.#endActions(listener, press, device ?? press.notice.device!, delivery);
      }
    };
    for (const system of state.systems.toReversed()) tell(system);
    tellEntities?.();
    tell(POLLING);
    tell(state.buffer);
    this.#open = this.#open.filter(({ release, actions }) => !release || actions.length > 0);
  }

  #tellRelease(listener: InputHooks, press: Press, delivery: Delivery): void {
    const { hook, event, control, device } = press.release!;
    if (listener === POLLING) {
      const readings = this.#state.devices.readings.get(control!)?.values() ?? [];
      const isStillHeld = [...readings].some(({ held }) => held);
      this.edges.push({
        control: control!,
        ended: isStillHeld ? undefined : control,
        device: device!,
        down: false,
        press,
      });
    } else if (hook && listener[hook]) callHook(this.#state, listener, hook, delivery.eventFor(this.#state, event));
  }

  #endActions(listener: InputHooks, press: Press, device: Device, delivery: Delivery): void {
    const state = this.#state;
    for (const { action } of press.actions.filter((each) => each.listener === listener)) {
      const goesOn = state.running && state.bindings.has(action) && state.input.held(action);
      if (goesOn) continue;
      for (const other of this.#open) {
        other.actions = other.actions.filter((each) => each.listener !== listener || each.action !== action);
      }
      if (listener === POLLING) this.edges.push({ control: '', ended: action, device, down: false, press });
      else callHook(state, listener, 'actionRelease', delivery.eventFor(state, { action, device }));
    }
  }
}
