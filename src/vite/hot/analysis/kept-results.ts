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

/** Whether something is put in what this name leads to. Setting a flag does not count. */
function isFilled(name: Syntax, scopes: Scopes, usages: Usages): boolean {
  const user = scopes.ancestorsOf(name).find(({ type }) => type !== 'MemberExpression')!;
  return usages.isChanged(name) && user.right?.type !== 'Literal';
}

/** For a function that returns what it has made once and kept: `PieceFacts.keepsResultsIn`. */
export function whereResultsAreKept(node: Syntax, scopes: Scopes, usages: Usages): string | undefined {
  const parts = usages.eagerParts(node);
  const givesResult =
    node.body.type !== 'BlockStatement' || parts.some((part) => part.type === 'ReturnStatement' && part.argument);
  const outlastsCall = (part: Syntax): boolean => {
    const meaning = scopes.meaningOf(part);
    return (
      part.type === 'ThisExpression' || (meaning !== undefined && meaning.place !== 'global' && meaning.home !== node)
    );
  };
  const subjectOf = (part: Syntax): string => part.name ?? `this.${scopes.parentOf(part).property?.name}`;
  const subjectsIn = (nodes: Syntax[]): Syntax[] =>
    nodes.flatMap((each) => partsOf(each, isFunction)).filter(outlastsCall);
  for (const lookup of givesResult ? parts.flatMap((part) => lookupAt(part, scopes) ?? []) : []) {
    const tested = subjectsIn(withOrigins(lookup.test, scopes)).map(subjectOf);
    const kept = subjectsIn(lookup.fill).find(
      (part) => tested.includes(subjectOf(part)) && isFilled(part, scopes, usages),
    );
    if (kept) return usages.topLevelName(kept) ?? (kept.type === 'ThisExpression' ? 'this' : '');
  }
  return undefined;
}

export function findCaches(program: Syntax, scopes: Scopes, usages: Usages): Cache[] {
  return partsOf(program).flatMap((node) => {
    const lookup = lookupAt(node, scopes);
    if (!lookup || !scopes.ancestorsOf(node).some(isFunction)) return [];
    const tested = usages.readsIn(withOrigins(lookup.test, scopes).flatMap((each) => partsOf(each)));
    const changed = lookup.fill
      .flatMap((each) => partsOf(each))
      .filter((part) => usages.topLevelName(part) && isFilled(part, scopes, usages));
    const names = new Set(usages.readsIn(changed).map(([name]) => name));
    const { key, reads } = usages.deepUsage(lookup.fill.flatMap((each) => withOrigins(each, scopes)));
    return [...names]
      .filter((name) => tested.some((path) => path[0] === name))
      .map((name) => ({ name, key, reads: reads.filter((path) => path[0] !== name) }));
  });
}
