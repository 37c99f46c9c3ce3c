import MagicString from 'magic-string';
import { isClass, isFunction, type Syntax } from '../../syntax.js';
import { Keys } from '../analysis/keys.js';
import { defaultName, type ReadLinks } from '../analysis/links.js';
import { Scopes } from '../analysis/scopes.js';
import { Usages } from '../analysis/usage.js';
import type { Links, PieceFacts, UnitFacts } from '../facts.js';

/** The function that gives a module its `Version`. It is hoisted, so it works when an import cycle calls in early. */
export const HOT_NAME = '__hot';
export const HOT = `${HOT_NAME}()`;
/** False where the source of a function has been sent elsewhere, as to a worker. */
export const IS_AT_HOME = `typeof ${HOT_NAME} === 'function'`;

export const quote = JSON.stringify;

const LONGEST_EXCERPT = 40;

/** What a top-level statement gives a name to, with that name. */
function namedBy(statement: Syntax): [Syntax, string][] {
  if (statement.type === 'ExportDefaultDeclaration') return [[statement.declaration!, defaultName(statement)]];
  const inner = statement.declaration ?? statement;
  if (inner.type !== 'VariableDeclaration') return inner.id ? [[inner, inner.id.name]] : [];
  return inner.declarations.flatMap(({ id, init }): [Syntax, string][] =>
    init && id!.type === 'Identifier' ? [[init, id!.name]] : [],
  );
}

/** A module as it is being rewritten: its text, what is known of it, and the facts that have been gathered. */
export class Draft {
  readonly code: string;
  readonly text: MagicString;
  readonly links: Links;
  readonly scopes: Scopes;
  readonly keys: Keys;
  readonly usages: Usages;
  /** The functions, classes and other values that the top level names. */
  readonly named: ReadonlyMap<Syntax, string>;
  readonly units: UnitFacts[] = [];
  readonly pieces: PieceFacts[] = [];
  /** The top-level variables that some code assigns to. */
  readonly assigned = new Set<string>();
  /** Constants that the rewritten code needs, from their expressions to their names. */
  readonly constants = new Map<string, string>();

  constructor(code: string, program: Syntax, { links, origins }: ReadLinks) {
    this.code = code;
    this.text = new MagicString(code);
    this.links = links;
    this.scopes = new Scopes(program);
    this.keys = new Keys(this.scopes, origins);
    const isDeclaredOnce = ([node, name]: [Syntax, string]): boolean =>
      !this.scopes.topLevel.get(name)?.isDeclaredTwice &&
      !(isClass(node) && node.superClass?.type === 'AwaitExpression');
    this.named = new Map(program.body.flatMap(namedBy).filter(isDeclaredOnce));
    const classes = new Map([...this.named].filter(([node]) => isClass(node)));
    this.usages = new Usages(this.scopes, this.keys, origins, classes);
  }

  /** Returns its number. */
  addPiece(piece: PieceFacts): number {
    return this.pieces.push(piece) - 1;
  }

  /** Returns its number. */
  addUnit(unit: UnitFacts): number {
    return this.units.push(unit) - 1;
  }

  /** Adds a unit that can run only once, and returns its number. */
  addStatement(node: Syntax, label: string): number {
    const text = this.code.slice(node.start, node.end).replace(/\s+/g, ' ');
    const excerpt = text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}…` : text;
    return this.addUnit({ type: 'statement', excerpt, piece: this.addPieceOf(node, label) });
  }

  /** Adds the piece of an expression or a statement. */
  addPieceOf(node: Syntax, label: string): number {
    const parts = isFunction(node) ? [] : this.usages.eagerParts(node);
    return this.addPiece(this.usages.piece(parts, this.keys.ofAll([node]), label));
  }

  /** What is put around a node later goes outside this. */
  wrap({ start, end }: Pick<Syntax, 'start' | 'end'>, before: string, after: string): void {
    this.text.prependRight(start, before).appendLeft(end, after);
  }

  /** Puts code just inside the braces of a block. */
  wrapInside({ start, end }: Syntax, before: string, after: string): void {
    this.text.update(start, start + 1, `{ ${before}`);
    this.text.update(end - 1, end, `${after} }`);
  }

  /** Gives an anonymous function or class the name that it would get from standing after `name =`. */
  keepName(node: Syntax, name: string): void {
    if (/^(Arrow|Function|Class)/.test(node.type) && !node.id)
      this.wrap(node, `({ ${quote(name)}: `, ` })[${quote(name)}]`);
  }
}
