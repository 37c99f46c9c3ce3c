// Checks the readers against a folder of real files with an index.json of expected facts.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { startVitest } from 'vitest/node';

const [folder] = process.argv.slice(2);
if (!folder || !existsSync(resolve(folder, 'index.json'))) {
  console.error('Usage: npm run corpus -- FOLDER, where FOLDER has an index.json.');
  process.exit(2);
}
process.env.CORPUS = resolve(folder);
await startVitest('test', [], { config: 'test/corpus/vitest.config.mjs', root: '.', run: true });
