/** A loose view of ESTree, enough for the rewrites. */
import { parseAst } from 'vite';

export interface Syntax {
  type: string;
  start: number;
  end: number;
  name: string;
  kind: string;
  static: boolean;
  computed: boolean;
  optional: boolean;
  id: Syntax | null;
  key: Syntax;
  value: Syntax | null;
  init: Syntax | null;
  operator: string;
  left: Syntax;
  right: Syntax;
  argument: Syntax;
  object: Syntax;
  property: Syntax;
  callee: Syntax;
  local: Syntax;
  declaration: Syntax | null;
  declarations: Syntax[];
  specifiers: Syntax[];
  params: Syntax[];
  /** A list in a program, a block or a class body. */
  body: Syntax & Syntax[];
}

export function parse(code: string): Syntax {
  return parseAst(code) as unknown as Syntax;
}

export function childrenOf(node: Syntax): Syntax[] {
  return (Object.values(node).flat() as (Syntax | null)[]).filter(
    (value): value is Syntax => typeof value?.type === 'string',
  );
}

/** A node and all within it, except what is inside functions and classes. */
export function eagerParts(node: Syntax): Syntax[] {
  return /Function|Class/.test(node.type) ? [node] : [node, ...childrenOf(node).flatMap(eagerParts)];
}

/** The names that a pattern declares or assigns. */
export function namesIn(pattern: Syntax): string[] {
  if (pattern.type === 'Identifier') return [pattern.name];
  if (pattern.type === 'MemberExpression') return [];
  if (pattern.type === 'AssignmentPattern') return namesIn(pattern.left);
  return (pattern.type === 'Property' ? [pattern.value!] : childrenOf(pattern)).flatMap(namesIn);
}

/** The names that a top-level statement declares. */
export function declaredBy(statement: Syntax): string[] {
  if (statement.type === 'VariableDeclaration') return statement.declarations.flatMap(({ id }) => namesIn(id!));
  return /^(Function|Class)Declaration$/.test(statement.type) && statement.id ? [statement.id.name] : [];
}
