import { readdirSync, readFileSync } from 'node:fs';

export const pages = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

/** The TypeScript in a page, by file name. A block may name its file in a first comment, and a later one replaces it. */
export function programsIn(page) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```(tsx?)\n([^]*?)^```/gm)];
  return blocks.map(([, kind, code], i) => [/^\/\/ (\S+\.tsx?)\n/.exec(code)?.[1] ?? `block-${i + 1}.${kind}`, code]);
}
