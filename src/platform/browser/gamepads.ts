import { clamp } from '../../math/scalar.js';
import type { Client } from '../platform.js';
import { isUnmapped, type PadReading, readerFor } from './pad-layouts.js';

interface KnownPad {
  readonly name: string;
  readonly read: (pad: Gamepad) => PadReading;
  last: PadReading;
}

/** A page that may not use gamepads throws when it asks for them. */
function connected(): (Gamepad | null)[] {
  try {
    return navigator.getGamepads();
  } catch {
    return [];
  }
}

// A resting stick trembles, and every change would be an event.
function steadied(value = 0): number {
  return Math.abs(value) < 0.03 ? 0 : Math.round(value * 128) / 128;
}

function sendChanges(client: Client, pad: Gamepad, known: KnownPad): void {
  const device = pad.index;
  const { last } = known;
  const reading = known.read(pad);
  const buttons = reading.buttons.map((value) => steadied(value));
  const axes = [0, 1, 2, 3].map((i) => steadied(reading.axes[i]));
  known.last = { buttons, axes };
  for (const [index, value] of buttons.entries()) {
    if (value !== (last.buttons[index] ?? 0)) client.send({ type: 'padButton', device, index, value });
  }
  for (const [i, stick] of (['Left', 'Right'] as const).entries()) {
    const [x, y] = axes.slice(2 * i);
    if (x !== last.axes[2 * i] || y !== last.axes[2 * i + 1]) client.send({ type: 'padStick', device, stick, x, y });
  }
}

/** Returns a function that sends what has changed on any gamepad since it was last called. */
export function watchGamepads(client: Client): () => void {
  const known = new Map<number, KnownPad>();
  return () => {
    const pads = connected();
    for (const [device, { name }] of known) {
      if (pads[device]?.connected && pads[device].id === name) continue;
      known.delete(device);
      client.send({ type: 'controllerRemove', device });
    }
    for (const pad of pads) {
      if (!pad?.connected) continue;
      const { index: device, id: name } = pad;
      if (!known.has(device)) {
        known.set(device, { name, read: readerFor(pad), last: { buttons: [], axes: [0, 0, 0, 0] } });
        client.send({ type: 'controllerAdd', device, name, ...(isUnmapped(pad) && { unmapped: true }) });
      }
      sendChanges(client, pad, known.get(device)!);
    }
  };
}

export function rumble(device: number | string, strength = 1, seconds = 0.2): void {
  const duration = seconds * 1000;
  const magnitude = clamp(strength, 0, 1);
  if (device === 'touch') navigator.vibrate?.(duration);
  if (typeof device !== 'number') return;
  const effect = { duration, strongMagnitude: magnitude, weakMagnitude: magnitude };
  connected()
    [device]?.vibrationActuator?.playEffect('dual-rumble', effect)
    .catch(() => {});
}
