import { type Control, type Device, PAD_BUTTONS, type PadButton, POINTER_BUTTONS } from './controls.js';
import type { Controller, InputHook, PointerKind } from './events.js';
import type { RawInput, RawPointer } from './raw.js';

/** One thing to tell the buffers. */
export interface Notice {
  hook?: InputHook;
  event?: object;
  /** The control, or on-screen action, that it concerns. */
  control?: string;
  device?: Device;
  /** The id of the pointer, for a press, a move or a release. */
  pointer?: number;
  /** An `echo` is an auto-repeat or typed text. It goes only where the press went. */
  edge?: 'press' | 'release' | 'echo';
}

export interface PointerState {
  id: number;
  kind: PointerKind;
  x: number;
  y: number;
  buttons: Set<RawPointer['button']>;
}

interface ControlReading {
  value: number;
  held: boolean;
}

// An analogue control goes down at one level and comes up at a lower one, so that a trembling thumb does not retrigger.
const PRESS_LEVEL = 0.5;
const RELEASE_LEVEL = 0.35;
const NO_MODIFIERS = { repeat: false, shift: false, ctrl: false, alt: false, meta: false };

/** What is physically held, as of the events that the simulation has taken in. */
export class Devices {
  /** The fraction of a stick's travel that counts as rest. */
  deadZone = 0.2;
  readonly readings = new Map<string, Map<Device, ControlReading>>();
  readonly pointers = new Map<number, PointerState>();
  readonly controllers = new Map<number, Controller>();
  lastPointer: PointerState = { id: 0, kind: 'mouse', x: 0, y: 0, buttons: new Set() };
  lastDevice: Device = 'keyboard';
  /** Told of each action or control that the game polls, with the action's controls, and of `'pointer'`. */
  onPoll: ((name: string, controls?: readonly string[]) => void) | null = null;

  /** Takes in an event and returns what buffers should hear of it. With no `default`, the compiler asks for each type. */
  apply(raw: RawInput): Notice[] {
    switch (raw.type) {
      case 'key': {
        const { down, code, repeat } = raw;
        const edge = this.#set('keyboard', code, Number(down));
        if (!down && !edge) return [];
        const event = { ...NO_MODIFIERS, ...raw, repeat: down && (repeat || !edge) };
        return [
          {
            hook: down ? 'keyPress' : 'keyRelease',
            event,
            control: code,
            device: 'keyboard',
            edge: event.repeat ? 'echo' : edge,
          },
        ];
      }
      case 'text':
        return [{ hook: 'textInput', event: raw, control: raw.code, device: 'keyboard', edge: raw.code && 'echo' }];
      case 'pointerPress':
      case 'pointerRelease':
      case 'pointerMove':
        return this.#applyPointer(raw);
      case 'padButton':
        return raw.index < PAD_BUTTONS.length
          ? this.#applyPadButton(raw.device, PAD_BUTTONS[raw.index], raw.value)
          : [];
      case 'padStick':
        return this.#applyStick(raw.device, raw.stick, raw.x, raw.y);
      case 'action': {
        const edge = this.#set('touch', raw.action, raw.value);
        return edge ? [{ control: raw.action, device: 'touch', edge }] : [];
      }
      case 'controllerAdd': {
        const event = { device: raw.device, name: raw.name, ...(raw.unmapped && { unmapped: true }) };
        this.controllers.set(raw.device, event);
        return [{ hook: raw.type, event }];
      }
      case 'controllerRemove': {
        const event = this.controllers.get(raw.device);
        this.controllers.delete(raw.device);
        const releases = this.#letGoOfPad(raw.device);
        return event ? [...releases, { hook: raw.type, event }] : releases;
      }
      case 'windowBlur':
      case 'windowHide':
        return [...this.#letGo(), { hook: raw.type }];
      case 'letGo':
        return this.#letGo();
      case 'touchScreen':
        this.lastDevice = 'touch';
        return [];
      case 'arrival':
      case 'message':
        return [];
      case 'wheel':
      case 'resize':
      case 'windowFocus':
      case 'windowShow':
      case 'pointerEnter':
      case 'pointerLeave':
        return [{ hook: raw.type, event: raw }];
    }
  }

  /** Forgets everything, for a new run. */
  reset(): void {
    for (const map of [this.readings, this.pointers, this.controllers]) map.clear();
    this.lastPointer = { id: 0, kind: 'mouse', x: 0, y: 0, buttons: new Set() };
    this.lastDevice = 'keyboard';
  }

  #active(device: Device): string[] {
    return [...this.readings].filter(([, each]) => each.get(device)?.value).map(([control]) => control);
  }

  #set(device: Device, control: string, value: number): 'press' | 'release' | undefined {
    const readings = this.readings.get(control) ?? new Map<Device, ControlReading>();
    const was = readings.get(device)?.held ?? false;
    const held = value >= (was ? RELEASE_LEVEL : PRESS_LEVEL);
    this.readings.set(control, readings.set(device, { value, held }));
    if (held === was) return undefined;
    if (held) this.lastDevice = device;
    return held ? 'press' : 'release';
  }

  #applyPointer(raw: RawPointer): Notice[] {
    const { type, id, kind, x, y, button } = raw;
    const pointer = this.pointers.get(id) ?? { id, kind, x, y, buttons: new Set() };
    if (type === 'pointerPress' && pointer.buttons.has(button)) {
      // The release in between was lost, as when a browser's own menu took it.
      return [
        ...this.#applyPointer({ ...raw, type: 'pointerRelease', dx: 0, dy: 0, clicks: 0 }),
        ...this.#applyPointer(raw),
      ];
    }
    if (type === 'pointerRelease' && !pointer.buttons.has(button)) return [];
    if (type === 'pointerRelease') pointer.buttons.delete(button);
    if (type === 'pointerPress') pointer.buttons.add(button);
    this.lastPointer = Object.assign(pointer, { x, y });
    const down = pointer.buttons.size > 0;
    if (down) this.pointers.set(id, pointer);
    else this.pointers.delete(id);
    const notice = { hook: type, event: { ...raw, down }, pointer: id };
    if (type === 'pointerMove') return [notice];
    this.#set('keyboard', button, Number([...this.pointers.values()].some((each) => each.buttons.has(button))));
    this.lastDevice = kind === 'touch' ? 'touch' : 'keyboard';
    return [{ ...notice, control: button, device: 'keyboard', edge: type === 'pointerPress' ? 'press' : 'release' }];
  }

  #applyPadButton(device: number, button: PadButton, value: number): Notice[] {
    const edge = this.#set(device, button, value);
    const hook = edge === 'press' ? 'controllerPress' : 'controllerRelease';
    return edge ? [{ hook, event: { device, button }, control: button, device, edge }] : [];
  }

  #applyStick(device: number, stick: 'Left' | 'Right', x: number, y: number): Notice[] {
    const length = Math.sqrt(x * x + y * y);
    const gain = length > this.deadZone ? (Math.min(length, 1) - this.deadZone) / (1 - this.deadZone) / length : 0;
    const axes = [
      ['X', 'Left', 'Right', x],
      ['Y', 'Up', 'Down', y],
    ] as const;
    return axes.flatMap(([axis, back, forth, position]) => {
      const value = position * gain + 0;
      const read = (way: string): number => this.readings.get(`${stick}Stick${way}`)?.get(device)?.value ?? 0;
      if (value === read(forth) - read(back)) return [];
      return [
        { hook: 'controllerMove', event: { device, axis: `${stick}Stick${axis}`, value } } as const,
        ...this.#applyPadButton(device, `${stick}Stick${back}`, Math.max(-value, 0)),
        ...this.#applyPadButton(device, `${stick}Stick${forth}`, Math.max(value, 0)),
      ];
    });
  }

  /** A window that has lost focus hears no releases, so they are made here. */
  #letGo(): Notice[] {
    const pointers = [...this.pointers.values()].flatMap(({ buttons, ...at }) =>
      [...buttons].map((button): RawInput => ({ ...at, type: 'pointerRelease', dx: 0, dy: 0, button, clicks: 0 })),
    );
    const keys = this.#active('keyboard')
      .filter((control) => !(POINTER_BUTTONS as readonly Control[]).includes(control as Control))
      .map((code) => ({ type: 'key', down: false, code, key: '' }) as RawInput);
    const released = [...pointers, ...keys].flatMap((raw) => this.apply(raw));
    const padNotices = [...this.controllers.keys()].flatMap((device) => [
      ...this.#applyStick(device, 'Left', 0, 0),
      ...this.#applyStick(device, 'Right', 0, 0),
      ...this.#letGoOfPad(device),
    ]);
    return [...released, ...padNotices];
  }

  #letGoOfPad(device: number): Notice[] {
    return this.#active(device).flatMap((button) => this.#applyPadButton(device, button as PadButton, 0));
  }
}
