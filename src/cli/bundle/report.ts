import type { Files } from './site.js';

/** What itch.io takes in a game that is played in the browser. The sizes are those of the files once unzipped. */
const ITCH = { files: 1000, pathLength: 240, fileBytes: 200_000_000, totalBytes: 500_000_000 };
const MOST_NAMED = 8;

export function sizeOf(bytes: number): string {
  return bytes < 10_000_000 ? `${(bytes / 1000).toFixed(1)} kB` : `${(bytes / 1_000_000).toFixed(1)} MB`;
}

export function totalOf(files: Files): number {
  return [...files.values()].reduce((sum, { length }) => sum + length, 0);
}

export function someOf(paths: readonly string[]): string {
  const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '';
  return paths.slice(0, MOST_NAMED).join(', ') + more;
}

/** A line for each, largest first. */
export function listOf(files: Files): string {
  const sorted = [...files].sort(([aPath, a], [bPath, b]) => b.length - a.length || aPath.localeCompare(bPath));
  return sorted.map(([path, { length }]) => `${sizeOf(length).padStart(10)}  ${path}`).join('\n');
}

export function caseWarnings(files: Files): string[] {
  const byLowerCase = new Map([...files.keys()].map((path) => [path.toLowerCase(), path]));
  const doubles = [...files.keys()].filter((path) => byLowerCase.get(path.toLowerCase()) !== path);
  return doubles.map((path) => `${path} and ${byLowerCase.get(path.toLowerCase())} are one file on Windows and macOS.`);
}

export function itchWarnings(files: Files): string[] {
  const long = [...files.keys()].filter(({ length }) => length > ITCH.pathLength);
  const large = [...files].filter(([, { length }]) => length > ITCH.fileBytes).map(([path]) => path);
  const total = totalOf(files);
  return [
    files.size > ITCH.files &&
      `itch.io takes at most ${ITCH.files} files, and this has ${files.size}. Pack images into atlases.`,
    long.length > 0 && `itch.io takes paths of at most ${ITCH.pathLength} characters: ${someOf(long)}.`,
    large.length > 0 && `itch.io takes files of at most ${sizeOf(ITCH.fileBytes)}: ${someOf(large)}.`,
    total > ITCH.totalBytes &&
      `itch.io takes at most ${sizeOf(ITCH.totalBytes)} in all, and this has ${sizeOf(total)}.`,
  ].filter((warning) => warning !== false);
}
