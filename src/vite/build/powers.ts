/**
 * Makes `**` go by the portable `pow`, where that is in use. An operator cannot be replaced at run time, so it is rewritten:
 *
 *     zoom *= 0.999 ** dy;    becomes    zoom *= __power(0.999, dy);
 */
import MagicString, { type SourceMap } from 'magic-string';
import type { Plugin } from 'vite';
import { POWER_OPERATOR } from '../../portable-math/install.js';
import { isProjectScript } from '../library.js';
import { childrenOf, parse, signBetween, type Syntax } from '../syntax.js';

const HELPER = `
function __power(a, b) {
  const pow = globalThis.${POWER_OPERATOR};
  return pow && typeof a === 'number' ? pow(a, b) : a ** b;
}
`;

/** Whether reading it twice is the same as reading it once. */
function isRepeatable(node: Syntax): boolean {
  const isSimple = /^(Identifier|PrivateIdentifier|Literal|ThisExpression|MemberExpression|BinaryExpression)$/;
  return isSimple.test(node.type) && childrenOf(node).every(isRepeatable);
}

export function rewritePowers(code: string): { code: string; map: SourceMap } | undefined {
  const text = new MagicString(code);
  const visit = (node: Syntax): void => {
    childrenOf(node).forEach(visit);
    if (node.operator !== '**' && node.operator !== '**=') return;
    const at = signBetween(code, '**', node.left.end, node.right.start);
    // A square is x * x everywhere, and is often in a hot loop.
    if (code.slice(node.right.start, node.right.end) === '2') return;
    if (node.operator === '**') text.update(at, at + 2, ',').prependRight(node.start, '__power(');
    else if (isRepeatable(node.left)) text.update(at, at + 3, `= __power(${code.slice(node.start, at)},`);
    else return;
    text.appendLeft(node.end, ')');
  };
  visit(parse(code));
  if (!text.hasChanged()) return undefined;
  return { code: text.append(HELPER).toString(), map: text.generateMap({ hires: 'boundary' }) };
}

export function portablePowers(): Plugin {
  return {
    name: 'tanager:powers',
    // The minifier would turn `Math.pow(a, b)` into `a ** b`, in libraries too.
    config: (_config, { command }) => (command === 'build' ? { define: { 'Math.pow': 'globalThis.Math.pow' } } : {}),
    transform(code, id) {
      return isProjectScript(id) && /[^/]\*\*(?!\/)/.test(code) ? rewritePowers(code) : undefined;
    },
  };
}
