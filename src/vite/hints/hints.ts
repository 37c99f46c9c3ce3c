/** Finds two mistakes that would otherwise pass in silence: an option that does not exist, and a step that is never run. */
import { parseAst } from 'vite';
import { unknownName } from '../../base/checks.js';
import { nameOf, partsOf, type Syntax } from '../syntax.js';
import { API } from './api.js';
import { Guesses } from './guesses.js';

export interface Hint {
  /** From 1. */
  readonly line: number;
  readonly text: string;
}

function optionsIn(list: string): string[] {
  return API.options[list].flatMap((name) => (name.startsWith('+') ? optionsIn(name.slice(1)) : name));
}

function nameOfCall({ callee }: Syntax): string {
  return callee.type === 'Super' ? 'super' : ((callee.property ?? callee).name ?? '');
}

function unknownOptions(call: Syntax, guesses: Guesses): [Syntax, string][] {
  const spreadAt = call.arguments.findIndex(({ type }) => type === 'SpreadElement');
  return Object.entries(guesses.factsOf(call)?.options ?? {}).flatMap(([index, list]) => {
    const argument = call.arguments[Number(index)] as Syntax | undefined;
    if (argument?.type !== 'ObjectExpression' || (spreadAt >= 0 && spreadAt < Number(index))) return [];
    const known = optionsIn(list);
    return argument.properties.flatMap((property): [Syntax, string][] => {
      const name = property.key && nameOf(property.key, property.computed);
      if (!name || known.includes(name)) return [];
      return [[property, unknownName(`option of ${nameOfCall(call)}:`, name, known).message]];
    });
  });
}

/** Whether Tanager is given a function, as an argument or as an option such as `onComplete`, and ignores what it returns. */
function isCallback(arrow: Syntax, guesses: Guesses): boolean {
  const parent = guesses.parentOf(arrow)!;
  const isOption = parent.type === 'Property' && /^on[A-Z]/.test(parent.key.name);
  const call = isOption ? guesses.parentOf(guesses.parentOf(parent)!)! : parent;
  return Boolean(call.callee) && nameOfCall(call) !== 'script' && guesses.factsOf(call) !== undefined;
}

/** Whether the value of an expression goes nowhere. */
function isDropped(node: Syntax, guesses: Guesses): boolean {
  const parent = guesses.parentOf(node)!;
  switch (parent.type) {
    case 'ExpressionStatement':
      return true;
    case 'LogicalExpression':
    case 'ConditionalExpression':
    case 'ChainExpression':
    case 'ParenthesizedExpression':
      return isDropped(parent, guesses);
    case 'ArrowFunctionExpression':
      return isCallback(parent, guesses);
    case 'VariableDeclarator': {
      const scope = guesses.parentOf(guesses.parentOf(parent)!)!;
      const isExported = scope.type === 'ExportNamedDeclaration';
      const isHoisted = guesses.parentOf(parent)!.kind === 'var';
      const uses = partsOf(scope).filter(({ type, name }) => type === 'Identifier' && name === parent.id!.name);
      return !isExported && !isHoisted && uses.length === 1;
    }
    default:
      return false;
  }
}

function idleStep(call: Syntax, guesses: Guesses): [Syntax, string][] {
  if (!guesses.factsOf(call)?.isStep || !isDropped(call, guesses)) return [];
  const name = nameOfCall(call);
  return [
    [call, `${name}(...) does nothing until a script reaches it. Write yield* before it, or give it to this.script.`],
  ];
}

/** Code that cannot be parsed has no hints, since the compiler will speak of it. */
export function hintsFor(code: string, lang: 'js' | 'jsx' | 'ts' | 'tsx'): Hint[] {
  let program: Syntax;
  try {
    program = parseAst(code, { lang }) as unknown as Syntax;
  } catch {
    return [];
  }
  const guesses = new Guesses(program);
  return partsOf(program)
    .filter(({ type }) => type === 'CallExpression' || type === 'NewExpression')
    .flatMap((call) => [...unknownOptions(call, guesses), ...idleStep(call, guesses)])
    .map(([{ start }, text]) => ({ line: code.slice(0, start).split('\n').length, text }))
    .sort((a, b) => a.line - b.line);
}
