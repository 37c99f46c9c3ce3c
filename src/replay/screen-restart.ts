/** The restart key of the Vite plugin, as an event that can be recorded. */
import type { RawInput } from '../internal.js';
import type { Buffer, Game } from '../index.js';

type Message = RawInput & { type: 'message' };

const ADDRESS = 'restart';

/** Whether JSON gives the same back. */
function isPlainData(value: unknown, depth = 0): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return /^(string|boolean|object)$/.test(typeof value);
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain && depth < 20 && Object.values(value).every((part) => isPlainData(part, depth + 1));
}

/** The topmost buffer that is no overlay. */
export function screenToRestart({ stack }: Game): Buffer | undefined {
  return stack.buffers.findLast(({ overlay }) => !overlay) ?? stack.current;
}

/** It carries the arguments of the screen's constructor, if they are plain data, for a replay that has no other way to know. */
export function restartEvent(given: readonly unknown[]): RawInput {
  const values = given.slice(0, given.findLastIndex((value) => value !== undefined) + 1);
  return { type: 'message', to: ADDRESS, data: isPlainData(values) ? { arguments: JSON.stringify(values) } : {} };
}

export function isRestart(raw: RawInput): raw is Message {
  return raw.type === 'message' && raw.to === ADDRESS;
}

export function restartScreen(game: Game, { data }: Message, remake: ((buffer: Buffer) => Buffer) | null): void {
  const buffer = screenToRestart(game);
  if (!buffer) return;
  if (remake) return buffer.replace(remake(buffer));
  const kind = buffer.constructor as new (...values: unknown[]) => Buffer;
  if (typeof data.arguments !== 'string') {
    throw new Error(
      `The recording restarts ${kind.name}, whose arguments are not plain data. Only the Vite plugin can replay that.`,
    );
  }
  buffer.replace(new kind(...(JSON.parse(data.arguments) as unknown[])));
}
