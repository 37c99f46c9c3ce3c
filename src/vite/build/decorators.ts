import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { parseAst, type Plugin } from 'vite';
import { isProjectScript } from '../library.js';
import { parse, partsOf, type Syntax } from '../syntax.js';

function findIn(program: Syntax): Syntax | undefined {
  return partsOf(program).find(({ type }) => type === 'Decorator' || type === 'AccessorProperty');
}

/** Where it is in the file, whose lines are not those of the compiled code. */
function placeIn(file: string): string {
  const source = readFileSync(file, 'utf8');
  const found = findIn(parseAst(source, { lang: file.endsWith('x') ? 'tsx' : 'ts' }) as unknown as Syntax);
  return found ? `:${source.slice(0, found.start).split('\n').length}` : '';
}

/** Vite lets standard decorators through, and no browser runs them. Without this, a build would succeed and the game not start. */
export function refuseDecorators(): Plugin {
  let root = '';
  return {
    name: 'tanager:decorators',
    // Another plugin may translate them, or JSX.
    enforce: 'post',
    configResolved(config) {
      root = config.root;
    },
    transform(code, id) {
      const [file] = id.split('?worker_file');
      const mayHaveOne = isProjectScript(file) && /@|\baccessor\b/.test(code);
      const found = mayHaveOne && findIn(parse(code));
      if (!found) return;
      const what = found.type === 'Decorator' ? 'a standard decorator' : 'an "accessor" field';
      throw new Error(
        `${relative(root, file)}${placeIn(file)} has ${what}, which browsers cannot run and Vite does not translate. ` +
          'Do without it, or use the older kind by setting "experimentalDecorators" in tsconfig.json.',
      );
    },
  };
}
