/**
 * Rewrites a module so that it can be run again in a live page. Every top-level name becomes assignable and is handed to
 * the client, which keeps all versions of the module pointing at the newest classes, functions and values. Statements
 * that ran once do not run again. `#private` members become symbol keys, since each evaluation would make them anew.
 *
 *   const SPEED = 2;         let SPEED = __tanager.value("SPEED", "<hash>", () => [], () => (2));
 *   let score = 0;           let score = __tanager.value("score", "<hash>", null, () => (0));
 *   class Hero {             class Hero {
 *     #hp = 3;                 ;[__tanager_p0] = 3;
 *     win() { score++; }       win() { __tanager.share(score++); }
 *   }                          ;static { __tanager.defined("Hero", this, [<its fields>]); } }
 *   console.log(SPEED);      if (__tanager.first) console.log(SPEED);
 *
 * Before all that goes one line that opens `__tanager`, an `Evaluation` of `client/modules.ts`. No line is added or moved.
 */
import { createHash } from 'node:crypto';
import MagicString, { type SourceMap } from 'magic-string';
import { childrenOf, declaredBy, eagerParts, namesIn, parse, type Syntax } from '../syntax.js';

const HOT = '__tanager';
const quote = JSON.stringify;

/** What a node assigns to, if it is an assignment or an update. */
function targetOf(node: Syntax): Syntax | null {
  if (node.type === 'AssignmentExpression') return node.left;
  return node.type === 'UpdateExpression' ? node.argument : null;
}

class Rewrite {
  readonly text: MagicString;
  readonly #code: string;
  readonly #id: string;
  readonly #privates = new Map<string, string>();
  readonly #variables = new Set<string>();
  readonly #constants = new Set<string>();
  readonly #names: string[] = [];
  readonly #statements: string[] = [];

  constructor(code: string, id: string) {
    this.text = new MagicString(code);
    this.#code = code;
    this.#id = id;
  }

  run(client: string): void {
    const { body } = parse(this.#code);
    for (const statement of body) this.#noteNames(statement.declaration ?? statement);
    for (const statement of body) {
      const [owner = 'default'] = declaredBy(statement.declaration ?? statement);
      this.#walk(statement, [], owner);
    }
    for (const statement of body) this.#topLevel(statement);
    this.text.prepend(this.#opening(client));
    // Vite finds this call by its text.
    this.text.append(`\n${HOT}.close(); import.meta.hot.accept();`);
  }

  #noteNames(statement: Syntax): void {
    const names = declaredBy(statement);
    this.#names.push(...names);
    if (statement.type === 'ImportDeclaration') {
      for (const { local } of statement.specifiers) this.#constants.add(local.name);
    } else if (statement.type === 'VariableDeclaration') {
      const kind = statement.kind === 'const' ? this.#constants : this.#variables;
      for (const name of names) kind.add(name);
    }
  }

  #opening(client: string): string {
    const accessorOf = (name: string): string => `${quote(name)}: [() => ${name}, (${HOT}_v) => ${name} = ${HOT}_v]`;
    const accessors = `{ ${this.#names.map(accessorOf).join(', ')} }`;
    const facts = [quote(this.#id), accessors, quote([...this.#variables]), quote(this.#statements)];
    const importing = `import { openModule as ${HOT}_openModule } from ${quote(client)};`;
    const symbols = [...this.#privates].map(([key, name]) => `const ${name} = Symbol.for(${quote(key)});`);
    const opening = `const ${HOT} = ${HOT}_openModule(${facts.join(', ')});`;
    return [importing, ...symbols, opening].join(' ');
  }

  #hash({ start, end }: Syntax): string {
    return createHash('sha1')
      .update(this.#code.slice(start, end).replace(/\s+/g, ' '))
      .digest('base64url')
      .slice(0, 10);
  }

  #privateKey(name: string, classes: readonly Syntax[], owner: string): string {
    const depth = classes.findLastIndex(({ body }) =>
      body.body.some(({ key }) => key?.type === 'PrivateIdentifier' && key.name === name),
    );
    const key = `${this.#id} ${owner} ${depth} #${name}`;
    if (!this.#privates.has(key)) this.#privates.set(key, `${HOT}_p${this.#privates.size}`);
    return this.#privates.get(key)!;
  }

  #walk(node: Syntax, outer: readonly Syntax[], owner: string): void {
    const { text } = this;
    const classes = /^Class(Declaration|Expression)$/.test(node.type) ? [...outer, node] : outer;
    for (const child of childrenOf(node)) {
      if (child.type === 'PrivateIdentifier')
        this.#replacePrivate(child, node, this.#privateKey(child.name, classes, owner));
      else this.#walk(child, classes, owner);
    }
    const target = targetOf(node);
    const assignsVariable = target && namesIn(target).some((name) => this.#variables.has(name));
    if (assignsVariable) text.prependRight(node.start, `${HOT}.share(`).appendLeft(node.end, ')');
  }

  /** `#a in b` becomes `key in b`, `b.#a` becomes `b[key]`, and the member `#a` becomes `;[key]`. */
  #replacePrivate(name: Syntax, parent: Syntax, key: string): void {
    const { text } = this;
    if (parent.type === 'BinaryExpression') {
      text.update(name.start, name.end, key);
    } else if (parent.type === 'MemberExpression') {
      const start = parent.optional ? name.start : this.#code.lastIndexOf('.', name.start);
      text.update(start, name.end, `[${key}]`);
    } else {
      text.update(name.start, name.end, `[${key}]`);
      // With no semicolon, the line before would run on into the bracket.
      text.prependRight(parent.start, ';');
    }
  }

  #topLevel(statement: Syntax): void {
    const { text } = this;
    const inner = statement.declaration ?? statement;
    if (inner.type === 'VariableDeclaration') {
      if (inner.kind === 'const') text.update(inner.start, inner.start + 5, 'let');
      for (const declarator of inner.declarations) this.#variable(declarator, inner.kind === 'const');
    } else if (inner.type === 'ClassDeclaration') {
      this.#class(inner, inner.id?.name ?? 'default');
    } else if (!/^(Import|Export|Function|Empty)/.test(statement.type)) {
      this.#statements.push(this.#hash(statement));
      text.prependRight(statement.start, `if (${HOT}.first) `);
    }
  }

  #variable({ id, init, end }: Syntax, constant: boolean): void {
    const name = quote(namesIn(id!).join());
    if (!init) {
      this.text.appendLeft(end, ` = ${HOT}.value(${name}, "", null, () => undefined)`);
      return;
    }
    const isOneName = id!.type === 'Identifier';
    if (init.type === 'ClassExpression' && isOneName) return this.#class(init, id!.name);
    const parts = eagerParts(init);
    const waits = parts.some(({ type }) => type === 'AwaitExpression');
    const constructs = parts.filter(({ type }) => type === 'NewExpression');
    const makesGame = constructs.some(({ callee }) => (callee.name ?? callee.property?.name) === 'Game');
    if (makesGame) this.#statements.push(this.#hash(init));
    // A plain constant is worked out again when a constant that it is made from changes.
    const isPlainValue = !waits && constructs.length === 0;
    const readInputs =
      constant && isOneName && isPlainValue ? `() => [${this.#constantsIn(parts, id!.name).join()}]` : 'null';
    const call = `${HOT}.value(${name}, "${this.#hash(init)}", ${readInputs}`;
    const before = waits ? `await ${call}, async () => (` : `${call}, () => (`;
    this.text.prependRight(init.start, before).appendLeft(init.end, '))');
  }

  #constantsIn(parts: readonly Syntax[], except: string): string[] {
    const names = parts.filter(({ type }) => type === 'Identifier').map(({ name }) => name);
    return [...new Set(names)].filter((name) => name !== except && this.#constants.has(name));
  }

  #class({ body }: Syntax, name: string): void {
    const { text } = this;
    const keyOf = ({ key, computed }: Syntax): string => {
      const source = text.slice(key.start, key.end);
      if (key.type === 'PrivateIdentifier') return source.replace(/^;?\[|\]$/g, '');
      return key.type === 'Identifier' && !computed ? quote(key.name) : source;
    };
    const fields = body.body
      .filter(({ type }) => type === 'PropertyDefinition')
      .map((field) => {
        const { value } = field;
        const literal =
          value?.type === 'Literal' || (value?.type === 'UnaryExpression' && value.argument.type === 'Literal');
        const make = `make() { return (${value ? text.slice(value.start, value.end) : 'undefined'}); }`;
        return `{ key: ${keyOf(field)}, hash: "${value ? this.#hash(value) : ''}", isStatic: ${field.static}, literal: ${literal}, ${make} }`;
      });
    const constructor = body.body.find(({ kind }) => kind === 'constructor')?.value;
    if (constructor) text.appendLeft(constructor.body.end - 1, `;${HOT}.constructed(this, arguments);`);
    text.appendLeft(body.end - 1, `;static { ${HOT}.defined(${quote(name)}, this, [${fields.join(', ')}]); }`);
  }
}

export function rewriteModule(code: string, id: string, client: string): { code: string; map: SourceMap } {
  const rewrite = new Rewrite(code, id);
  rewrite.run(client);
  return { code: rewrite.text.toString(), map: rewrite.text.generateMap({ hires: 'boundary' }) };
}
