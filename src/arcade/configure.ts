import { nonNegative } from '../internal.js';

/** Copies options onto a controller. Every number that a controller has is 0 or more. */
export function configure<T extends object>(controller: T, options: Partial<T>): void {
  for (const [name, value] of Object.entries(options)) {
    if (typeof value === 'number' && value !== Infinity) nonNegative(name, value);
    if (value !== undefined) Reflect.set(controller, name, value);
  }
}
