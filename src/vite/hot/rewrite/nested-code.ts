import { childrenOf, isClass, isFunction, type Syntax } from '../../syntax.js';
import { ClassRewrite } from './classes.js';
import type { Draft } from './draft.js';
import { rewriteFunction } from './functions.js';
import {
  rewriteAssignment,
  rewriteNew,
  rewritePrivateAccess,
  rewritePrivateTest,
  rewriteReference,
} from './references.js';

/**
 * Rewrites a node and all in it, from the inside out. For a function it returns the number of its piece, and for a class
 * that of its unit.
 */
export function rewriteNested(draft: Draft, node: Syntax, label: string): number | undefined {
  if (isClass(node)) {
    const rewrite = new ClassRewrite(draft, node, label, (part, partLabel) => rewriteNested(draft, part, partLabel));
    rewrite.run();
    return rewrite.unit;
  }
  const children = node.shorthand ? [node.value!] : childrenOf(node);
  for (const child of children) rewriteNested(draft, child, label);
  if (isFunction(node)) return rewriteFunction(draft, node, label);
  if (node.type === 'Identifier' || node.type === 'ThisExpression') rewriteReference(draft, node);
  else if (node.type === 'AssignmentExpression' || node.type === 'AssignmentPattern') rewriteAssignment(draft, node);
  else if (node.type === 'NewExpression') rewriteNew(draft, node);
  else if (node.property?.type === 'PrivateIdentifier') rewritePrivateAccess(draft, node);
  else if (node.left?.type === 'PrivateIdentifier') rewritePrivateTest(draft, node);
  return undefined;
}
