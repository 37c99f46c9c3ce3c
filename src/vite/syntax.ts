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
  async: boolean;
  await: boolean;
  generator: boolean;
  shorthand: boolean;
  method: boolean;
  test: Syntax;
  consequent: Syntax;
  expression: Syntax;
  superClass: Syntax | null;
  source: Syntax | null;
  imported: Syntax;
  exported: Syntax | null;
  arguments: Syntax[];
  properties: Syntax[];
  elements: (Syntax | null)[];
  expressions: Syntax[];
  quasis: Syntax[];
  /** A list in a program, a block or a class body. */
  body: Syntax & Syntax[];
}

export function parse(code: string): Syntax {
  return parseAst(code, { range: true }) as unknown as Syntax;
}

export function childrenOf(node: Syntax): Syntax[] {
  return (Object.values(node).flat() as (Syntax | null)[]).filter(
    (value): value is Syntax => typeof value?.type === 'string',
  );
}

/** A node and all within it, parents first. It does not look into a node for which `isClosed` says so. */
export function partsOf(node: Syntax, isClosed: (part: Syntax) => boolean = () => false): Syntax[] {
  const parts: Syntax[] = [];
  const visit = (part: Syntax): void => {
    parts.push(part);
    if (part === node || !isClosed(part)) childrenOf(part).forEach(visit);
  };
  visit(node);
  return parts;
}

export function isFunction({ type }: Syntax): boolean {
  return type === 'FunctionDeclaration' || type === 'FunctionExpression' || type === 'ArrowFunctionExpression';
}

export function isClass({ type }: Syntax): boolean {
  return type === 'ClassDeclaration' || type === 'ClassExpression';
}

/** What a literal stands for. */
export function valueOf(literal: Syntax): unknown {
  return literal.value;
}

/** The name that a key, a property or a specifier spells out, or null if it is worked out as the code runs. */
export function nameOf(key: Syntax, isComputed = false): string | null {
  if (key.type === 'Literal') return String(valueOf(key));
  if (isComputed) return null;
  return key.type === 'PrivateIdentifier' ? `#${key.name}` : key.name;
}

/** Where a sign such as `=` is between two places that have only brackets and comments besides. */
export function signBetween(code: string, sign: string, start: number, end: number): number {
  const withoutComments = code
    .slice(start, end)
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, (comment) => ' '.repeat(comment.length));
  return start + withoutComments.indexOf(sign);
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
