/**
 * Has each function report that it runs. One that has a name at the top level passes its calls on to its newest version,
 * so that it can stay the same object through every edit.
 *
 *     function hop(height) {          function hop(height) {
 *                                       if (__hot().runs(4)) return __hot().newer(4).apply(this, arguments);
 *       ...                             ...
 *     }                               }
 *
 * A function that sets something up, keeps its results or waits also reports when it ends.
 */
import { isClass, nameOf, partsOf, type Syntax } from '../../syntax.js';
import { whereResultsAreKept } from '../analysis/kept-results.js';
import { isCall } from '../analysis/usage.js';
import { type Callable, SETUP_HOOKS } from '../facts.js';
import { type Draft, HOT, IS_AT_HOME } from './draft.js';

/** The name of a method or a field, as `MemberFacts` has it. */
export function memberName({ code }: Draft, { key, computed }: Syntax): string {
  return nameOf(key, computed) ?? `[${code.slice(key.start, key.end)}]`;
}

/** Whether evaluating these parameters twice is the same as once. */
function areRepeatable(parameters: readonly Syntax[]): boolean {
  const acts = (part: Syntax): boolean => isCall(part) || /^(Update|Assignment)Expression$/.test(part.type);
  return !parameters.some((parameter) => partsOf(parameter).some(acts));
}

/** `a` for `a` and for `a = 1`, `...a` for itself, and null for a pattern. */
function plainName(parameter: Syntax): string | null {
  if (parameter.type === 'AssignmentPattern') return plainName(parameter.left);
  if (parameter.type === 'RestElement') return parameter.argument.name ? `...${parameter.argument.name}` : null;
  return parameter.type === 'Identifier' ? parameter.name : null;
}

/** Whether any arguments at all can be given to these parameters, with no error and no effect. */
export function takeAnything(parameters: readonly Syntax[]): boolean {
  return parameters.every(plainName) && areRepeatable(parameters);
}

function passesTo({ type, params }: Syntax): Callable['passesTo'] {
  // An arrow has no `arguments`, so it can pass on only what its parameters have caught.
  if (type === 'ArrowFunctionExpression') return params.every(plainName) ? 'same parameters' : 'none';
  if (takeAnything(params)) return 'any';
  return areRepeatable(params) ? 'same parameters' : 'none';
}

function callableOf(draft: Draft, node: Syntax): Callable | undefined {
  const [member, , owner] = draft.scopes.ancestorsOf(node);
  const isMethod =
    member.type === 'MethodDefinition' && member.value === node && isClass(owner) && draft.named.has(owner);
  const id = isMethod
    ? [draft.named.get(owner), member.static, member.kind, memberName(draft, member)].join(' ')
    : draft.named.get(node);
  if (id === undefined) return undefined;
  const kind = [node.type === 'ArrowFunctionExpression', node.async, node.generator].join();
  return { id, kind, parameters: draft.keys.ofAll(node.params), passesTo: passesTo(node) };
}

function isSetupHook(draft: Draft, node: Syntax): boolean {
  const parent = draft.scopes.parentOf(node);
  if (parent.key && parent.value === node) return SETUP_HOOKS.includes(memberName(draft, parent));
  return draft.named.has(node) && SETUP_HOOKS.some((hook) => draft.links.exports[hook] === draft.named.get(node));
}

function callOfNewer({ type, params, generator }: Syntax, piece: number): string {
  if (type === 'ArrowFunctionExpression') return `${HOT}.newer(${piece})(${params.map(plainName).join(', ')})`;
  return `${generator ? 'yield* ' : ''}${HOT}.newer(${piece}).apply(this, arguments)`;
}

export function addFunctionPiece(draft: Draft, node: Syntax, label: string): number {
  return draft.addPiece(draft.usages.piece(draft.usages.eagerParts(node), draft.keys.of(node), label));
}

/** The calls that go at its beginning and at its end, if it is one whose end matters. */
function bracketsOf(draft: Draft, node: Syntax, piece: number): [beginning: string, ending: string] | null {
  const canWait = node.async || node.generator;
  if (isSetupHook(draft, node))
    return [`beginsSetup(${piece}, this, ${canWait})`, canWait ? `ends(${piece})` : 'endsSetup()'];
  if (canWait) return [`begins(${piece})`, `ends(${piece})`];
  const place = whereResultsAreKept(node, draft.scopes, draft.usages);
  if (place === undefined) return null;
  draft.pieces[piece].keepsResultsIn = place;
  return [`beginsLookup(${piece}, ${place === 'this' ? 'this' : 'null'})`, 'endsSetup()'];
}

/** For any function but a constructor. Returns the number of its piece. */
export function rewriteFunction(draft: Draft, node: Syntax, label: string): number {
  const piece = addFunctionPiece(draft, node, label);
  const callable = callableOf(draft, node);
  if (callable) draft.pieces[piece].callable = callable;
  const passesOn = callable !== undefined && callable.passesTo !== 'none';
  const report = `${IS_AT_HOME} && ${HOT}.runs(${piece})`;
  const brackets = bracketsOf(draft, node, piece);
  const before = brackets ? `${IS_AT_HOME} && ${HOT}.${brackets[0]}; try {` : '';
  const after = brackets ? `} finally { ${IS_AT_HOME} && ${HOT}.${brackets[1]}; }` : '';
  if (node.body.type === 'BlockStatement') {
    const opening = passesOn ? `if (${report}) return ${callOfNewer(node, piece)};` : `${report};`;
    draft.wrapInside(node.body, `${opening} ${before}`, after);
    return piece;
  }
  // An expression needs a function of its own to have an end, and could not await in that.
  if (brackets && !node.async) draft.wrap(node.body, `(() => { ${before} return (`, `); ${after} })()`);
  draft.wrap(node.body, passesOn ? `(${report} ? ${callOfNewer(node, piece)} : (` : `(${report}, (`, '))');
  return piece;
}
