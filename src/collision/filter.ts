import { whole } from '../base/checks.js';

/** Chooses what meets what. Two things meet if each has a category in the other's mask. */
export interface FilterOptions {
  /** Bits that say what it is. Default 1. */
  category?: number;
  /** The categories that it meets. Default all. */
  mask?: number;
}

export type Filter = Required<FilterOptions>;

export function bitsOf(name: string, bits: number): number {
  return whole(name, bits, -(2 ** 31), 2 ** 32 - 1) | 0;
}

export function filterOf({ category = 1, mask = -1 }: FilterOptions): Filter {
  return { category: bitsOf('category', category), mask: bitsOf('mask', mask) };
}

export function canMeet(a: Filter, b: Filter): boolean {
  return (a.category & b.mask) !== 0 && (b.category & a.mask) !== 0;
}
