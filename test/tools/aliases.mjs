import { fileURLToPath } from 'node:url';

const src = fileURLToPath(new URL('../../src/', import.meta.url));

/** Points the package's own name at its source, for the examples, tests and benchmarks. */
export const aliases = [
  { find: /^tanager$/, replacement: `${src}index.ts` },
  { find: /^tanager\/(.+)$/, replacement: `${src}$1/index.ts` },
];
