// Rule 1 of live coding: until there is an edit, a program does the same as written, rewritten and bundled.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { compile } from '../../src/cli/bundle/compile.js';
import { Page } from '../support/hot.js';
import { programs } from '../support/programs.js';
import { folderOf } from '../support/runs.js';

async function seenBy(files, hot) {
  const page = await Page.open(files, { hot, entry: 'main.mjs' });
  expect(page.program.modules.has('main.mjs')).toBe(hot);
  return page.main.seen;
}

test.each(programs)('%s: the rewrite changes nothing', async (_name, files) => {
  const original = await seenBy(files, false);
  expect(original.length).toBeGreaterThan(0);
  expect(await seenBy(files, true)).toEqual(original);
});

test('nor does a bundle', async () => {
  // The bundler refuses an assignment to a constant or an import, and says why. It shortens private names.
  const chosen = programs.filter(([name]) => !/^(constants|live bindings|names of private)/.test(name));
  const files = chosen.flatMap(([, each], i) => Object.entries(each).map(([name, source]) => [`${i}/${name}`, source]));
  const imports = chosen.map((_, i) => `import { seen as seen${i} } from './${i}/main.mjs';`);
  const report = `console.log(JSON.stringify([${chosen.map((_, i) => `seen${i}`).join()}])); process.exit();`;
  const folder = folderOf({ ...Object.fromEntries(files), 'main.ts': imports.join('') + report });
  writeFileSync(join(folder, 'game.mjs'), (await compile({ folder, file: join(folder, 'main.ts'), game: {} })).code);
  const bundled = JSON.parse((await promisify(execFile)(process.execPath, [join(folder, 'game.mjs')])).stdout);
  for (const [i, [name, each]] of chosen.entries())
    expect.soft(bundled[i], name).toEqual(JSON.parse(JSON.stringify(await seenBy(each, false))));
});
