import { clamp } from '../../math/scalar.js';
import type { Client } from '../platform.js';

/** A page that may not use gamepads throws when it asks for them. */
function connected(): (Gamepad | null)[] {
  try {
    return navigator.getGamepads();
  } catch {
    return [];
  }
}

// A resting stick trembles, and every change would be an event.
function settle(value = 0): number {
  return Math.abs(value) < 0.03 ? 0 : Math.round(value * 128) / 128;
}

/** Returns a function that sends what has changed on any gamepad since it was last called. */
export function watchGamepads(client: Client): () => void {
  const known = new Map<number, { name: string; buttons: number[]; axes: number[] }>();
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
      const old = known.get(device);
      const buttons = pad.buttons.map(({ value, pressed }) => settle(value || Number(pressed)));
      const axes = [0, 1, 2, 3].map((i) => settle(pad.axes[i]));
      known.set(device, { name, buttons, axes });
      if (!old) client.send({ type: 'controllerAdd', device, name });
      buttons.forEach(
        (value, index) =>
          value !== (old?.buttons[index] ?? 0) && client.send({ type: 'padButton', device, index, value }),
      );
      for (const [i, stick] of [
        [0, 'Left'],
        [2, 'Right'],
      ] as const) {
        const [x, y] = axes.slice(i);
        if (x !== (old?.axes[i] ?? 0) || y !== (old?.axes[i + 1] ?? 0))
          client.send({ type: 'padStick', device, stick, x, y });
      }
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
