import { parse } from 'es-module-lexer/js';
import { transform } from 'sucrase';
import { type Files, LIBRARIES, moduleName, type Problem } from '../messages.js';

/** Sucrase keeps every statement on its line, so the browser's line numbers are those of the source. */
const STRIP_TYPES = { transforms: ['typescript' as const], disableESTransforms: true };

export interface Compiled {
  modules: Files;
  problems: Problem[];
  /** The libraries that the program imports. */
  libraries: Set<string>;
}

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split('\n').length;
}

/** The file of the program that an import means, as `./level.js` means `level.ts`. */
function fileMeantBy(specifier: string, files: Files): string | undefined {
  if (!specifier.startsWith('./')) return undefined;
  const name = specifier.slice(2);
  return [name, name.replace(/(\.js)?$/, '.ts')].find((file) => Object.hasOwn(files, file));
}

function whyUnknown(specifier: string, files: Files): string {
  const known = specifier.startsWith('.') ? Object.keys(files) : LIBRARIES;
  return `There is no module "${specifier}" here. There are: ${known.join(', ')}.`;
}

function compileScript(file: string, files: Files, into: Compiled): string {
  let { code } = transform(files[file], STRIP_TYPES);
  const [imports] = parse(code);
  // From the last to the first, so that the places of the others stay as they are.
  for (const { n: specifier, s: start, e: end, se: statementEnd, d: dynamicStart } of imports.toReversed()) {
    if (specifier === undefined) continue;
    const own = fileMeantBy(specifier, files);
    if (own) {
      // A JSON file becomes a script, so its `with { type: 'json' }` goes too.
      const [from, to] = dynamicStart < 0 ? [start - 1, statementEnd] : [start, end];
      code = code.slice(0, from) + JSON.stringify(moduleName(own)) + code.slice(to);
    } else if (LIBRARIES.some((library) => library === specifier)) {
      into.libraries.add(specifier);
    } else {
      into.problems.push({ message: whyUnknown(specifier, files), file, line: lineAt(code, start) });
    }
  }
  return code;
}

function compileJson(source: string): string {
  JSON.parse(source);
  return `export default JSON.parse(${JSON.stringify(source)});`;
}

function syntaxProblem(error: Error & { loc?: { line: number } }, file: string, source: string): Problem {
  const [, position] = /position (\d+)/.exec(error.message) ?? [];
  const [, line] = /line (\d+)/.exec(error.message) ?? [];
  const lineInJson = position ? lineAt(source, Number(position)) : Number(line ?? 1);
  return { message: error.message.replace(/ \(\d+:\d+\)$/, ''), file, line: error.loc?.line ?? lineInJson };
}

/** Turns a program into modules that the frame can run. Types are dropped, not checked. */
export function compile(files: Files): Compiled {
  const compiled: Compiled = { modules: {}, problems: [], libraries: new Set() };
  for (const [file, source] of Object.entries(files)) {
    try {
      compiled.modules[file] = file.endsWith('.json') ? compileJson(source) : compileScript(file, files, compiled);
    } catch (error) {
      compiled.problems.push(syntaxProblem(error as Error, file, source));
    }
  }
  return compiled;
}

/** A file that fails to load has no place in a stack. Its place is taken to be the line that names it. */
export function placeByName(problem: Problem, files: Files): Problem {
  if (problem.file) return problem;
  for (const [file, source] of Object.entries(files)) {
    const names = Array.from(source.matchAll(/['"`]([\w./ -]+\.\w+)['"`]/g));
    const named = names.find(([, name]) => problem.message.includes(name));
    if (named) return { ...problem, file, line: lineAt(source, named.index) };
  }
  return problem;
}
