import { machinery } from '../base/machinery.js';
import { Vector2 } from 'three';
import { asPlace } from '../math/places.js';
import type { Point } from '../math/point.js';
import type { Action, Bindings } from './bindings.js';
import { type Control, type Device, isControl } from './controls.js';
import type { Devices, PointerState } from './devices.js';
import type { Controller, Pointer } from './events.js';

/** A press or release that reached one buffer in this tick. */
export interface Edge {
  control: string;
  device: Device;
  down: boolean;
  /** The control, or the action of the game's bindings, that nothing held any more after this release. */
  ended?: string;
}

/** Where an `Input` gets its facts. */
export interface InputSource {
  readonly devices: Devices;
  readonly bindings: Bindings;
  readonly localBindings: Set<Bindings>;
  readonly edges: readonly Edge[];
  /** With the id of a pointer that is down, through the camera in which it was pressed. */
  toWorld(point: Point & { id?: number }): Point;
}

/** The devices and bindings of one local player. */
export interface LocalPlayer {
  /** Default: every device. */
  devices?: readonly Device[];
  /** Default: the game's. */
  bindings?: Bindings;
}

/** Polled input, as one buffer sees it in this tick. */
export class Input {
  /** @internal */
  static readonly [machinery] = true;
  readonly #source: InputSource;
  readonly #player: LocalPlayer;

  /** @internal */
  constructor(source: InputSource, player: LocalPlayer = {}) {
    this.#source = source;
    this.#player = player;
  }

  /** Whether it is down now. Always the physical truth, whoever got the press. */
  held(name: Action | Control): boolean {
    return this.#read(name, true) > 0;
  }

  /** Whether it went down since the last tick. */
  pressed(name: Action | Control): boolean {
    return this.#changed(name, true);
  }

  /** Whether it came up since the last tick. An action comes up with the last of its controls. */
  released(name: Action | Control): boolean {
    const isOwnAction = this.#player.bindings?.has(name);
    const hasEnded = ({ ended, device }: Edge): boolean => ended === name && this.#hears(device);
    if (!isOwnAction && this.#source.edges.some(hasEnded)) return true;
    return this.#changed(name, false) && (!this.held(name) || this.pressed(name));
  }

  /** How far it is pushed, from 0 to 1. A key gives only those two. */
  value(name: Action | Control): number {
    return this.#read(name, false);
  }

  /** From -1 to 1. */
  axis(negative: Action | Control, positive: Action | Control): number {
    return this.value(positive) - this.value(negative);
  }

  /** The direction of `left`, `right`, `up` and `down`, no longer than 1, so that diagonals are not faster. */
  get direction(): Vector2 {
    const direction = new Vector2(this.axis('left', 'right'), this.axis('up', 'down'));
    return direction.lengthSq() > 1 ? direction.normalize() : direction;
  }

  /** The pointer that moved last. */
  get pointer(): Pointer {
    this.#source.devices.onPoll?.('pointer');
    return this.#view(this.#source.devices.lastPointer);
  }

  /** Every pointer that is down. */
  get pointers(): Pointer[] {
    this.#source.devices.onPoll?.('pointer');
    return [...this.#source.devices.pointers.values()].map((pointer) => this.#view(pointer));
  }

  /** The gamepads that are connected. */
  get controllers(): Controller[] {
    return [...this.#source.devices.controllers.values()];
  }

  /** The device that was pressed last, for choosing which prompts to show. On a phone it begins as `'touch'`. */
  get device(): Device {
    return this.#source.devices.lastDevice;
  }

  /** The same input, narrowed to one local player. Later changes to `player` are followed. */
  of(player: LocalPlayer): Input {
    if (player.bindings) this.#source.localBindings.add(player.bindings);
    return new Input(this.#source, player);
  }

  #view({ id, kind, x, y, buttons }: PointerState): Pointer {
    const world = this.#source.toWorld({ id, x, y });
    return asPlace({ id, kind, x, y, down: buttons.size > 0, world });
  }

  #bound(name: string): readonly string[] | undefined {
    const bindings = this.#player.bindings ?? this.#source.bindings;
    const controls = !bindings.has(name) && isControl(name) ? undefined : bindings.get(name);
    this.#source.devices.onPoll?.(name, controls);
    return controls;
  }

  #changed(name: string, down: boolean): boolean {
    const bound = this.#bound(name);
    for (const { control, device, down: isDown } of this.#source.edges) {
      const isOurs = control === name || bound?.includes(control);
      if (isDown === down && isOurs && this.#hears(device)) return true;
    }
    return false;
  }

  #read(name: string, digital: boolean): number {
    const bound = this.#bound(name);
    // On-screen controls feed an action under its own name.
    let most = this.#readControl(name, digital);
    if (bound) for (const control of bound) most = Math.max(most, this.#readControl(control, digital));
    return most;
  }

  #readControl(control: string, digital: boolean): number {
    const readings = this.#source.devices.readings.get(control);
    let most = 0;
    for (const [device, { held, value }] of readings ?? []) {
      if (this.#hears(device)) most = Math.max(most, digital ? Number(held) : value);
    }
    return most;
  }

  #hears(device: Device): boolean {
    return this.#player.devices?.includes(device) ?? true;
  }
}
