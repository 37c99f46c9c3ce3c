/** Writes a build into a folder that may hold other things. A list there says which files are ours to replace or delete. */
import { createHash } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { normalizePath } from 'vite';

/** A line for each file that was written: its hash, a space and its path. An older Tanager left it empty. */
export const MANIFEST = '.tanager-build';

function hashOf(bytes: Uint8Array): string {
  return createHash('sha1').update(bytes).digest('hex');
}

function readManifest(out: string): Map<string, string> {
  const text = existsSync(join(out, MANIFEST)) ? readFileSync(join(out, MANIFEST), 'utf8') : '';
  const lines = [...text.matchAll(/^([\da-f]{40}) (.+)$/gm)].filter(([, , path]) =>
    join(out, path).startsWith(out + sep),
  );
  return new Map(lines.map(([, hash, path]) => [path, hash]));
}

/** The link on the way from the output folder to a path in it, if there is one. What it leads to is not ours. */
function linkOnTheWay(out: string, path: string): string | undefined {
  const places = path.split('/').map((_, i, steps) => join(out, ...steps.slice(0, i + 1)));
  return places.find(
    (place) => existsSync(dirname(place)) && lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink(),
  );
}

export function checkOutput(out: string): void {
  if (!existsSync(out)) return;
  if (!statSync(out).isDirectory()) throw new Error(`${out} is a file. Choose a folder with --out.`);
  if (readdirSync(out).length > 0 && !existsSync(join(out, MANIFEST)))
    throw new Error(`${out} holds other files. Choose another folder with --out.`);
}

function removeWithEmptyFolders(file: string, out: string): void {
  rmSync(file);
  for (let folder = dirname(file); folder !== out && readdirSync(folder).length === 0; folder = dirname(folder))
    rmdirSync(folder);
}

/** Returns the files in the `web` folder that are no part of this build, and were left alone. */
export function writeOutput(out: string, files: ReadonlyMap<string, Uint8Array>): string[] {
  const earlier = readManifest(out);
  const exists = (path: string): boolean => statSync(join(out, path), { throwIfNoEntry: false })?.isFile() ?? false;
  const holds = (path: string, hash: string): boolean => exists(path) && hashOf(readFileSync(join(out, path))) === hash;
  const hashes = new Map([...files].map(([path, bytes]) => [path, hashOf(bytes)]));
  for (const [path, hash] of earlier)
    if (!files.has(path) && !linkOnTheWay(out, path) && holds(path, hash)) removeWithEmptyFolders(join(out, path), out);
  mkdirSync(out, { recursive: true });
  writeFileSync(join(out, MANIFEST), [...hashes].map(([path, hash]) => `${hash} ${path}\n`).join(''));
  for (const [path, bytes] of files) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), bytes);
  }
  const present = readdirSync(join(out, 'web'), { recursive: true, encoding: 'utf8' });
  const paths = present.map((path) => normalizePath(join('web', path)));
  return paths.filter((path) => exists(path) && !files.has(path));
}

/** Refuses to write over a file that someone else has put there. */
export function checkOverwriting(out: string, files: ReadonlyMap<string, Uint8Array>): void {
  const earlier = readManifest(out);
  const link = [...files.keys()].map((path) => linkOnTheWay(out, path)).find(Boolean);
  if (link)
    throw new Error(
      `${link} is a link, and bundle does not write through one. Remove it, or choose another folder with --out.`,
    );
  // With an empty list there is no telling, and the whole folder was ours to empty.
  if (earlier.size === 0) return;
  for (const [path, bytes] of files) {
    const isForeign = !earlier.has(path) && existsSync(join(out, path)) && statSync(join(out, path)).isFile();
    if (isForeign && !readFileSync(join(out, path)).equals(bytes))
      throw new Error(
        `${join(out, path)} was not written by bundle, and is in the way. Move it, or choose another folder with --out.`,
      );
  }
}
