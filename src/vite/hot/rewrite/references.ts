/**
 * Points names at the one thing that all versions of a module share.
 *
 *     score += 1         __hot().variables.score += 1      A top-level variable that is assigned to
 *     levels[0]          __hot().imported("levels")[0]     An import of JSON or other data
 *     Hero.count         __class_Hero.count                A class, inside itself
 *     this.#hp           this[__private0]                  A private member of a top-level class
 */
import { isClass, nameOf, signBetween, type Syntax } from '../../syntax.js';
import { type Draft, HOT, quote } from './draft.js';

/** The variable that holds the first version of a top-level class, which stands for all of them. */
export function identityOf(name: string): string {
  return `__class_${name}`;
}

/** The constant that holds the symbol for a private name. */
export function privateSymbol({ constants }: Draft, owner: string, name: string): string {
  const expression = `${HOT}.privateSymbol(${quote(owner)}, ${quote(name)})`;
  if (!constants.has(expression)) constants.set(expression, `__private${constants.size}`);
  return constants.get(expression)!;
}

function replace({ scopes, text }: Draft, node: Syntax, replacement: string): void {
  const parent = scopes.parentOf(node);
  const property = parent.type === 'AssignmentPattern' && parent.left === node ? scopes.parentOf(parent) : parent;
  text.update(node.start, node.end, property.shorthand ? `${node.name}: ${replacement}` : replacement);
}

function isDataImport({ links }: Draft, name: string): boolean {
  return (
    Object.hasOwn(links.imports, name) &&
    links.sources.some(({ id, isData }) => isData && id === links.imports[name].from)
  );
}

/** For an identifier, or `this`. */
export function rewriteReference(draft: Draft, node: Syntax): void {
  const { scopes, usages } = draft;
  const meaning = scopes.meaningOf(node);
  const ownClass = usages.ownClassOf(node);
  if (ownClass && !meaning?.isWrite) return replace(draft, node, identityOf(draft.named.get(ownClass)!));
  const parent = scopes.parentOf(node);
  if (meaning?.place !== 'module' || parent.type === 'ExportSpecifier') return;
  if (!meaning.isWrite) {
    if (isDataImport(draft, node.name)) replace(draft, node, `${HOT}.imported(${quote(node.name)})`);
  } else if (!scopes.topLevel.get(node.name)!.isImport) {
    draft.assigned.add(node.name);
    replace(draft, node, `${HOT}.variables.${node.name}`);
  }
}

/** A function that is assigned to a variable takes its name, and one that is assigned to a property does not. */
export function rewriteAssignment(draft: Draft, { left, right }: Syntax): void {
  if (draft.scopes.meaningOf(left)?.place === 'module') draft.keepName(right, left.name);
}

/** `new __hot().imported("Maker")()` would construct the wrong thing. */
export function rewriteNew(draft: Draft, { callee }: Syntax): void {
  let first = callee;
  while (first.type === 'MemberExpression') first = first.object;
  if (first.type === 'Identifier' && isDataImport(draft, first.name)) draft.wrap(callee, '(', ')');
}

/** The symbol for a private name, unless its class is inside a function. Such a class is never patched, and keeps real ones. */
function symbolFor(draft: Draft, privateName: Syntax): string | null {
  const name = nameOf(privateName)!;
  const declares = (node: Syntax): boolean =>
    isClass(node) &&
    node.body.body.some(({ key }) => key?.type === 'PrivateIdentifier' && key.name === privateName.name);
  const owner = draft.named.get(draft.scopes.ancestorsOf(privateName).find(declares)!);
  return owner === undefined ? null : privateSymbol(draft, owner, name);
}

/** For `object.#name`. */
export function rewritePrivateAccess(draft: Draft, { object, property, optional }: Syntax): void {
  const symbol = symbolFor(draft, property);
  if (!symbol) return;
  const start = optional ? property.start : signBetween(draft.code, '.', object.end, property.start);
  draft.text.update(start, property.end, `[${symbol}]`);
}

/** For `#name in object`. */
export function rewritePrivateTest(draft: Draft, test: Syntax): void {
  const symbol = symbolFor(draft, test.left);
  if (!symbol) return;
  const keyword = signBetween(draft.code, 'in', test.left.end, test.right.start);
  draft.text.update(test.start, keyword + 'in'.length, `${HOT}.hasPrivate(${symbol},`).appendLeft(test.end, ')');
}
