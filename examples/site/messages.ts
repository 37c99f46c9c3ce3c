/**
 * What a page and its sandboxed frame say to each other.
 *
 * The frame has no origin, so it cannot fetch even from the site, unless the host sends CORS headers. The page therefore
 * hands it everything: first its script, then the program, and then each asset that it asks for.
 */

/** A program's source, by file name. It begins in `main.ts`. */
export type Files = Record<string, string>;

/** What a program may import besides its own files. */
export const LIBRARIES = [
  'tanager',
  'tanager/arcade',
  'tanager/audio',
  'tanager/debug',
  'tanager/locale',
  'tanager/matter',
  'tanager/portable-math',
  'tanager/replay',
  'tanager/save',
  'tanager/signals',
  'tanager/tilemap',
  'tanager/ui',
  'tanager/vector',
  'three',
  'howler',
  'matter-js',
  '@tweenjs/tween.js',
  'inkjs/full',
  'inkjs/engine/Story',
] as const;

export type Library = (typeof LIBRARIES)[number];

/** The name by which compiled code imports one of the program's files. */
export function moduleName(file: string): string {
  return `program/${file}`;
}

export interface Problem {
  message: string;
  file?: string;
  /** Counted from 1. */
  line?: number;
}

export type ToFrame = { kind: 'run'; modules: Files } | { kind: 'asset'; id: number; bytes: ArrayBuffer | null };

export type FromFrame =
  | { kind: 'ready' }
  | { kind: 'started' }
  | { kind: 'asset'; id: number; path: string }
  | { kind: 'log'; text: string }
  | { kind: 'problem'; problem: Problem };
