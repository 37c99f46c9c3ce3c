import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'fflate';
import { normalizePath } from 'vite';
import { packageFolder } from '../vite/library.js';

export interface Manifest {
  version: string;
  devDependencies: Record<string, string>;
}

export function ownManifest(): Manifest {
  return JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8')) as Manifest;
}

/** A header and the content, each padded to tar's blocks of 512 bytes. */
function tarEntry(path: string, content: Buffer): Buffer[] {
  const header = Buffer.alloc(512);
  const octal = (value: number, digits: number): string => value.toString(8).padStart(digits, '0');
  for (const [at, text] of [
    [0, `package/${path}`],
    [100, '0000755'],
    [108, '0000000'],
    [116, '0000000'],
    [124, octal(content.length, 11)],
    [136, octal(5e8, 11)],
    [148, '        0'],
    [257, 'ustar\x0000'],
  ] as const)
    header.write(text, at);
  header.write(
    `${octal(
      header.reduce((sum, byte) => sum + byte, 0),
      6,
    )}\0 `,
    148,
  );
  return [header, content, Buffer.alloc(-content.length & 511)];
}

function pathsUnder(folder: string): string[] {
  const paths = readdirSync(join(packageFolder, folder), { recursive: true, encoding: 'utf8' });
  return paths.map((path) => `${folder}/${normalizePath(path)}`);
}

/** This copy of Tanager as a package that installs anywhere. `npm pack` would try to build it again. */
export function ownTarball(): Uint8Array {
  const files = ['LICENSE', 'README.md', ...pathsUnder('docs'), ...pathsUnder('dist')].filter((path) =>
    statSync(join(packageFolder, path)).isFile(),
  );
  const manifest = Buffer.from(JSON.stringify({ ...ownManifest(), scripts: undefined }, null, 2));
  return gzipSync(
    Buffer.concat([
      ...tarEntry('package.json', manifest),
      ...files.flatMap((path) => tarEntry(path, readFileSync(join(packageFolder, path)))),
      Buffer.alloc(1024),
    ]),
  );
}
