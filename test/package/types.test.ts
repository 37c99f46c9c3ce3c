import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { anchorOf } from '../../examples/site/generator/anchors.mjs';
import { apiFactsOf } from '../support/api-facts.js';
import { emitDeclarations, entries, problemsOf, reportOf, uncommentedNames } from '../support/declarations.js';
import { pages, programsIn } from '../support/manual.js';

const folder = resolve('.cache/types');

beforeAll(() => {
  rmSync(folder, { recursive: true, force: true });
  emitDeclarations(join(folder, 'dist'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
});

/** What the compiler says of some files, against the declarations that are shipped. */
function problemsIn(files) {
  const program = ts.createProgram(files, {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    jsx: ts.JsxEmit.ReactJSX,
    skipLibCheck: true,
    types: [],
    paths: Object.fromEntries(entries.map(([name, file]) => [name, [join(folder, 'dist', `${file}.d.ts`)]])),
  });
  return problemsOf(program);
}

test('the public API is the one in the report', async () => {
  await expect(reportOf(join(folder, 'dist'))).toMatchFileSnapshot('api-report.txt');
});

test('every public name has a comment', () => {
  expect(uncommentedNames()).toEqual([]);
});

test('the hints of development know the API as it is', async () => {
  await expect(await apiFactsOf(join(folder, 'dist'))).toMatchFileSnapshot('../../src/vite/hints/api.ts');
});

test('the code in the manual compiles against the declarations that are shipped', () => {
  const files = pages.flatMap((page) =>
    programsIn(page).map(([name, code], i, all) => {
      const replaced = all.findLastIndex(([other]) => other === name) !== i;
      const path = join(folder, page, replaced ? name.replace(/\.tsx?$/, `-${i}$&`) : name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, code);
      return path;
    }),
  );
  expect(files.length).toBeGreaterThan(25);
  expect(problemsIn([...files, 'test/package/usage.types.ts'])).toEqual([]);
});

test("a game can add to the types with declare module 'tanager'", () => {
  expect(problemsIn(['test/package/augmenting.types.ts'])).toEqual([]);
});

test.each(pages)('every link in %s leads to a file and a heading', (page) => {
  const prose = (file) => readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '');
  const anchors = (file) => [...prose(file).matchAll(/^#+ (.+)/gm)].map(([, title]) => anchorOf(title));
  const links = [
    ...prose(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (anchor && !anchors(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page of the manual', () => {
  expect(pages.slice(1).filter((page) => !readFileSync('README.md', 'utf8').includes(`(${page})`))).toEqual([]);
});

test('every path that the architecture page names exists', () => {
  const page = readFileSync('docs/architecture.md', 'utf8');
  const paths = [...page.matchAll(/`([\w.-]+\/[\w./-]*)`/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(50);
  expect(paths.filter((path) => !existsSync(path) && !existsSync(join('src', path)))).toEqual([]);
});
