/**
 * Hands each thing that the top level does to the page. The first time, the page does it there and then. In a later
 * version it only takes note, and decides afterwards what must be done again.
 *
 *     const SPEED = 2;            let { SPEED } = __hot().value(0, () => ({ SPEED: 2 }));
 *     let [a, b] = pair();        let { a, b } = __hot().value(1, () => (([a, b]) => ({ a, b }))(pair()));
 *     class Hero {}               let { Hero } = __hot().value(2, () => ({ Hero: class Hero {} }));
 *     register(Hero);             if (__hot().statement(3)) try { register(Hero); } finally { __hot().done(); }
 */
import { declaredBy, isClass, isFunction, namesIn, signBetween, type Syntax } from '../../syntax.js';
import { defaultName } from '../analysis/links.js';
import { labelOf } from '../facts.js';
import { type Draft, HOT } from './draft.js';
import { rewriteNested } from './nested-code.js';

/** What goes before and after an expression whose value is an object of the declared names. */
type Handover = [before: string, after: string];

function asValue(unit: number): Handover {
  return [`${HOT}.value(${unit}, () => (`, '))'];
}

function awaitsIn(draft: Draft, node: Syntax): Syntax[] {
  const parts = isFunction(node) ? [] : draft.usages.eagerParts(node);
  return parts.filter((part) => part.type === 'AwaitExpression' || part.await);
}

/** Returns the number of its unit. What runs while it waits is not its doing, so it says when it does. */
function addStatement(draft: Draft, node: Syntax, label: string): number {
  rewriteNested(draft, node, label);
  const unit = draft.addStatement(node, label);
  const awaits = awaitsIn(draft, node);
  // A `for await` waits in places where nothing can be put.
  const resumes = awaits.every(({ type }) => type === 'AwaitExpression');
  for (const waiting of awaits.reverse()) {
    draft.wrap(waiting.argument ?? waiting.right, ` ${HOT}.done((`, '))');
    if (resumes) draft.wrap(waiting, `${HOT}.resume(${unit}, `, ')');
  }
  return unit;
}

/** `whole` is the expression, or its declarator if that has a pattern or no value. */
function handOver(draft: Draft, whole: Syntax, names: string[]): Handover {
  const label = names.map(labelOf).join(', ');
  const isDeclaredTwice = names.some((name) => draft.scopes.topLevel.get(name)?.isDeclaredTwice);
  if (isDeclaredTwice || awaitsIn(draft, whole).length > 0)
    return [`${HOT}.statement(${addStatement(draft, whole, label)}) ? ${HOT}.done(`, ') : {}'];
  const inner = rewriteNested(draft, whole, label)!;
  if (isClass(whole)) return asValue(inner);
  if (isFunction(whole))
    return asValue(draft.addUnit({ type: 'function', name: names[0], isHoisted: false, piece: inner }));
  const shape = whole.type === 'VariableDeclarator' ? {} : draft.usages.shapeOf(whole);
  return asValue(draft.addUnit({ type: 'value', names, piece: draft.addPieceOf(whole, label), shape }));
}

function rewriteDeclarator(draft: Draft, declarator: Syntax): void {
  const { id, init } = declarator;
  const names = namesIn(id!);
  const pattern = `{ ${names.join(', ')} }`;
  const isOneName = id!.type === 'Identifier';
  const [before, after] = handOver(draft, isOneName && init ? init : declarator, names);
  if (!init) return draft.wrap(declarator, '{ ', ` } = ${before}{}${after}`);
  const sign = signBetween(draft.code, '=', id!.end, init.start);
  draft.text.update(sign, sign + 1, isOneName ? ': (' : `) => (${pattern}))(`);
  draft.wrap(declarator, `${pattern} = ${before}${isOneName ? '{ ' : '(('}`, `${isOneName ? ') }' : ')'}${after}`);
}

function rewriteDeclaration(draft: Draft, declaration: Syntax): void {
  const { kind, start, declarations } = declaration;
  if (kind === 'const') draft.text.update(start, start + kind.length, 'let');
  for (const declarator of declarations) {
    // `var a;` does nothing where it stands.
    const doesNothing = kind === 'var' && !declarator.init;
    if (!doesNothing) rewriteDeclarator(draft, declarator);
  }
}

function rewriteFunctionDeclaration(draft: Draft, node: Syntax, name: string): void {
  draft.addUnit({ type: 'function', name, isHoisted: true, piece: rewriteNested(draft, node, labelOf(name))! });
  if (!node.id) draft.text.appendLeft(signBetween(draft.code, '(', node.start, node.body.start), ` ${name}`);
}

/** For a class or an expression, which get a `let` of their own. */
function rewriteDefaultExport(draft: Draft, statement: Syntax): void {
  const name = defaultName(statement);
  const key = labelOf(name);
  const [before, after] = handOver(draft, statement.declaration!, [name]);
  const keywordsEnd = signBetween(draft.code, 'default', statement.start, statement.end) + 'default'.length;
  const end = statement.end - Number(draft.code[statement.end - 1] === ';');
  draft.text.update(statement.start, keywordsEnd, `let { ${key}: ${name} } = ${before}{ ${key}: (`);
  draft.text.appendLeft(end, `) }${after}; export { ${name} as default };`);
}

export function rewriteTopLevel(draft: Draft, statement: Syntax): void {
  const inner = statement.declaration ?? statement;
  const isDefault = statement.type === 'ExportDefaultDeclaration';
  if (inner.type === 'FunctionDeclaration') {
    rewriteFunctionDeclaration(draft, inner, isDefault ? defaultName(statement) : inner.id!.name);
  } else if (isDefault) {
    rewriteDefaultExport(draft, statement);
  } else if (inner.type === 'VariableDeclaration') {
    rewriteDeclaration(draft, inner);
  } else if (inner.type === 'ClassDeclaration') {
    const [name] = declaredBy(inner);
    const [before, after] = handOver(draft, inner, [name]);
    draft.wrap(inner, `let { ${name} } = ${before}{ ${name}: `, ` }${after};`);
  } else if (!/^(Import|Export|Empty)/.test(inner.type)) {
    const unit = addStatement(draft, inner, 'a top-level statement');
    draft.wrap(inner, `if (${HOT}.statement(${unit})) try { `, `; } finally { ${HOT}.done(); }`);
  }
}
