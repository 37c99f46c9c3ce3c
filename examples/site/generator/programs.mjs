// Finds the code in a page of the manual that is a whole program.

export const CODE_BLOCK = /^```ts\n([^]*?)^```$/gm;

/** The file that a block names in a first comment, as in `// src/level.ts`. */
const fileOf = (code) => /^\/\/ (\S+\.ts)\n/.exec(code)?.[1];

/** Whether `tanager play` would run this block as it stands. */
export function runsAlone(code) {
  return !fileOf(code) && /^export default class |^await new Game\(/m.test(code);
}

/** The files under `src` that a page has built up, each as it was last shown. Null unless one is `main.ts`. */
export function projectIn(markdown) {
  const blocks = Array.from(markdown.matchAll(CODE_BLOCK), ([, code]) => [fileOf(code), code]);
  const sources = blocks.filter(([file]) => file?.startsWith('src/'));
  const files = Object.fromEntries(sources.map(([file, code]) => [file.slice('src/'.length), code]));
  return 'main.ts' in files ? files : null;
}
