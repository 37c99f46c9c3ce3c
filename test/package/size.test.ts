import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { aliases } from '../tools/aliases.mjs';

test('a game with a sprite, a text and a pause screen does not grow past 180 kB gzipped, and holds no optional library', async () => {
  const options = { write: false, modulePreload: false, rolldownOptions: { input: 'examples/first/main.ts' } };
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    mode: 'production',
    resolve: { alias: aliases },
    build: options,
  });
  const size = output.reduce((sum, { code }) => sum + gzipSync(code).length, 0);
  const modules = output
    .flatMap((chunk) => Object.entries(chunk.modules))
    .filter(([, { renderedLength }]) => renderedLength > 0);
  const libraries = new Set(modules.flatMap(([id]) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1] ?? []));
  expect([...libraries].sort()).toEqual(['@tweenjs/tween.js', 'three']);
  // This guards against growth. The target is 155 kB, and docs/performance.md says how far off that is.
  expect(size).toBeLessThanOrEqual(180_000);
});
