// Builds the site as static files, in build/site. Every address in it is relative.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writePages } from './generator/pages.mjs';
import { root } from './generator/paths.mjs';
import { writePlayground } from './generator/playground.mjs';
import { render } from './generator/render.mjs';

const out = join(root, 'build/site');
const scratch = mkdtempSync(join(tmpdir(), 'tanager-site-'));
try {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out, { recursive: true });
  await render(writePages(join(scratch, 'pages')), out);
  await writePlayground(out, scratch);
} finally {
  rmSync(scratch, { recursive: true });
}
console.log(`The site is in ${out}`);
