import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { unknownName } from '../base/checks.js';
import { CONFIG } from './command-settings.js';
import { ownManifest, ownTarball } from './tarball.js';
import { COINS } from './starters/coins.js';
import { PLATFORMER } from './starters/platformer.js';
import { TOP_DOWN } from './starters/top-down.js';

/** The source files of each kind of new project. The first is the default. */
export const STARTERS: Record<string, Record<string, string>> = {
  coins: COINS,
  platformer: PLATFORMER,
  'top-down': TOP_DOWN,
};

export function create(folder: string, starter = 'coins'): void {
  if (!Object.hasOwn(STARTERS, starter)) throw unknownName('starter', starter, Object.keys(STARTERS));
  const title = basename(resolve(folder));
  const { version, devDependencies: ours } = ownManifest();
  const tarball = `vendor/tanager-${version}.tgz`;
  const data = {
    'package.json': {
      name:
        title
          .toLowerCase()
          .replace(/[^a-z\d]+/g, '-')
          .replace(/^-|-$/g, '') || 'game',
      private: true,
      type: 'module',
      scripts: {
        start: 'tanager play --open',
        check: 'tsc',
        test: 'vitest run',
        explore: 'tanager explore',
        bundle: 'tsc && tanager bundle',
      },
      dependencies: { tanager: `file:${tarball}`, three: ours.three },
      devDependencies: { typescript: ours.typescript, vitest: ours.vitest },
    },
    'tsconfig.json': {
      compilerOptions: { target: 'es2023', module: 'nodenext', strict: true, noEmit: true, skipLibCheck: true },
      include: ['src', 'test'],
      // Tiled's tilesets have the extension of TypeScript with JSX.
      exclude: ['**/*.tsx'],
    },
    [CONFIG]: { file: 'src/main.ts', title },
  };
  const texts = Object.entries(data).map(([path, value]) => [path, `${JSON.stringify(value, null, 2)}\n`] as const);
  const files = [...texts, ...Object.entries(STARTERS[starter]), [tarball, ownTarball()] as const];
  const taken = files.find(([path]) => lstatSync(join(folder, path), { throwIfNoEntry: false }));
  if (taken) throw new Error(`${join(folder, taken[0])} exists already. Nothing was written.`);
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: 'wx' });
  }
  console.log(`Made ${folder}. In that folder, run: npm install && npm start`);
}
