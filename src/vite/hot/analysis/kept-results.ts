/** Finds two places where a result of old code would outlast a restart of the screen: its arguments, and a cache. */
import { childrenOf, isFunction, partsOf, type Syntax } from '../../syntax.js';
import type { Cache, Construction } from '../facts.js';
import type { Scopes } from './scopes.js';
import type { Usages } from './usage.js';

/** An expression, and those that its local variables were made from. */
function withOrigins(expression: Syntax, scopes: Scopes): Syntax[] {
  const found = new Set([expression]);
  for (const node of found) {
    for (const part of partsOf(node)) {
      const { place, declaration } = scopes.meaningOf(part) ?? {};
      if (place !== 'local' || declaration?.type !== 'VariableDeclarator') continue;
      const loop = scopes.parentOf(scopes.parentOf(declaration));
      const origin = declaration.init ?? (loop.type === 'ForOfStatement' ? loop.right : null);
      if (origin) found.add(origin);
    }
  }
  return [...found];
}

export function findConstructions(program: Syntax, scopes: Scopes, usages: Usages): Construction[] {
  return partsOf(program).flatMap((node) => {
    const callee = node.type === 'NewExpression' && node.arguments.length > 0 && usages.pathOf(node.callee);
    return callee
      ? { callee, arguments: node.arguments.map((each) => usages.deepUsage(withOrigins(each, scopes))) }
      : [];
  });
}

/** Whether a test is true when its subject is missing (`!cache`), or when it is there (`cache.has(key)`), or neither. */
function senseOf(test: Syntax): 'missing' | 'there' | null {
  if (test.operator === '!') return 'missing';
  if (test.type !== 'BinaryExpression') return test.type === 'LogicalExpression' ? null : 'there';
  if (test.operator === 'in') return 'there';
  const isNothing = test.right.name === 'undefined' || (test.right.type === 'Literal' && test.right.value === null);
  if (!isNothing) return null;
  return test.operator.startsWith('!') ? 'there' : 'missing';
}

function returns(statement: Syntax): boolean {
  const last = statement.type === 'BlockStatement' ? statement.body.at(-1) : statement;
  return last?.type === 'ReturnStatement';
}

/** For `if (!cache) ...`, `if (cache) return cache; ...` and `cache ??= ...`: the test, and what runs if it finds nothing. */
function lookupAt(node: Syntax, scopes: Scopes): { test: Syntax; fill: Syntax[] } | null {
  if (/^(\?\?|\|\|)=?$/.test(node.operator ?? '')) return { test: node.left, fill: [node] };
  if (node.type !== 'IfStatement') return null;
  const sense = senseOf(node.test);
  if (sense === 'missing') return { test: node.test, fill: [node.consequent] };
  if (sense !== 'there' || !returns(node.consequent)) return null;
  return { test: node.test, fill: childrenOf(scopes.parentOf(node)).filter(({ start }) => start >= node.end) };
}

export function findCaches(program: Syntax, scopes: Scopes, usages: Usages): Cache[] {
  const isFlag = (name: Syntax): boolean => scopes.parentOf(name).right?.type === 'Literal';
  return partsOf(program).flatMap((node) => {
    const lookup = lookupAt(node, scopes);
    if (!lookup || !scopes.ancestorsOf(node).some(isFunction)) return [];
    const tested = usages.readsIn(withOrigins(lookup.test, scopes).flatMap((each) => partsOf(each)));
    const changed = lookup.fill
      .flatMap((each) => partsOf(each))
      .filter((part) => usages.topLevelName(part) && usages.isChanged(part) && !isFlag(part));
    const names = new Set(usages.readsIn(changed).map(([name]) => name));
    const { key, reads } = usages.deepUsage(lookup.fill.flatMap((each) => withOrigins(each, scopes)));
    return [...names]
      .filter((name) => tested.some((path) => path[0] === name))
      .map((name) => ({ name, key, reads: reads.filter((path) => path[0] !== name) }));
  });
}
