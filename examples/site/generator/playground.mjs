// Writes what the pages load: their script, the sandbox's, the examples, and the project that a download starts from.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { build } from 'vite';
import { aliases } from '../../../test/tools/aliases.mjs';
import { assetList } from './assets.mjs';
import { examples } from './contents.mjs';
import { filesIn, read, root } from './paths.mjs';

/** What `tanager new` makes, without its game. */
function emptyProject(scratch) {
  const folder = join(scratch, 'game');
  execFileSync(process.execPath, [join(root, 'dist/cli/main.js'), 'new', folder]);
  const kept = filesIn(folder).filter((path) => !/^(src|test)\//.test(path));
  return zipSync(Object.fromEntries(kept.map((path) => [path, readFileSync(join(folder, path))])), { level: 0 });
}

function buildScript(entry, out, rolldownOptions) {
  return build({
    configFile: false,
    root: join(root, 'examples/site'),
    base: './',
    logLevel: 'warn',
    resolve: { alias: aliases },
    build: {
      outDir: join(out, 'code'),
      emptyOutDir: false,
      modulePreload: false,
      chunkSizeWarningLimit: 2500,
      rolldownOptions: { input: join(root, 'examples/site', entry), ...rolldownOptions },
    },
  });
}

export async function writePlayground(out, scratch) {
  const flat = { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js', assetFileNames: '[name][extname]' };
  await buildScript('page/site.ts', out, { output: flat });
  await buildScript('frame/frame.ts', out, {
    // Errors name Tanager's classes, so those keep their names.
    output: { ...flat, format: 'iife', keepNames: true },
    // Only Vite's preloader reads this, and one file has nothing to preload.
    transform: { define: { 'import.meta': '{}' } },
  });
  await build({ root: join(root, 'examples'), logLevel: 'warn', build: { outDir: join(out, 'run') } });

  const { dependencies, devDependencies } = JSON.parse(read('package.json'));
  const data = join(out, 'data');
  mkdirSync(join(data, 'examples'), { recursive: true });
  for (const { name, files } of examples) writeFileSync(join(data, `examples/${name}.json`), JSON.stringify(files));
  writeFileSync(join(data, 'assets.json'), JSON.stringify(assetList()));
  writeFileSync(join(data, 'versions.json'), JSON.stringify({ ...dependencies, ...devDependencies }));
  writeFileSync(join(data, 'project.zip'), emptyProject(scratch));
}
