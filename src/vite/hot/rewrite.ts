/**
 * Rewrites a module so that it can be run again in a live page. Every top-level name becomes assignable and is handed to
 * the client, which keeps all versions of the module pointing at the newest classes, functions and values. Statements
 * that ran once do not run again. `#private` members become symbol keys, since each evaluation would make them anew.
 */
import { createHash } from 'node:crypto';
import MagicString, { type SourceMap } from 'magic-string';
import { childrenOf, declaredBy, eagerParts, namesIn, parse, type Syntax } from '../syntax.js';

const HOT = '__tanager';
const quote = JSON.stringify;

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
    for (const statement of body) {
      const inner = statement.declaration ?? statement;
      const names = declaredBy(inner);
      const isConstant = inner.type === 'ImportDeclaration' || inner.kind === 'const';
      this.#names.push(...names);
      if (inner.type === 'ImportDeclaration') names.push(...inner.specifiers.map(({ local }) => local.name));
      if (isConstant || inner.type === 'VariableDeclaration')
        for (const name of names) (isConstant ? this.#constants : this.#variables).add(name);
    }
    for (const statement of body)
      this.#walk(statement, [], declaredBy(statement.declaration ?? statement)[0] ?? 'default');
    for (const statement of body) this.#topLevel(statement);
    const bindings = this.#names.map((name) => `${quote(name)}: [() => ${name}, (${HOT}_v) => ${name} = ${HOT}_v]`);
    const symbols = [...this.#privates].map(([key, name]) => `const ${name} = Symbol.for(${quote(key)});`);
    const opening = `openModule(${quote(this.#id)}, { ${bindings.join(', ')} }, ${quote([...this.#variables])}, ${quote(this.#statements)})`;
    this.text.prepend(
      `import { openModule as ${HOT}_openModule } from ${quote(client)}; ${symbols.join(' ')} const ${HOT} = ${HOT}_${opening};`,
    );
    // Vite finds this call by its text.
    this.text.append(`\n${HOT}.close(); import.meta.hot.accept();`);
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
      if (child.type !== 'PrivateIdentifier') this.#walk(child, classes, owner);
      else if (node.type === 'BinaryExpression')
        text.update(child.start, child.end, this.#privateKey(child.name, classes, owner));
      else {
        const dotted = node.type === 'MemberExpression' && !node.optional;
        text.update(
          dotted ? this.#code.lastIndexOf('.', child.start) : child.start,
          child.end,
          `[${this.#privateKey(child.name, classes, owner)}]`,
        );
        // With no semicolon, the line before would run on into the bracket.
        if (node.type !== 'MemberExpression') text.prependRight(node.start, ';');
      }
    }
    const target =
      node.type === 'AssignmentExpression' ? node.left : node.type === 'UpdateExpression' ? node.argument : null;
    if (target && namesIn(target).some((name) => this.#variables.has(name)))
      text.prependRight(node.start, `${HOT}.share(`).appendLeft(node.end, ')');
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
    if (!init) return void this.text.appendLeft(end, ` = ${HOT}.value(${name}, "", null, () => undefined)`);
    if (init.type === 'ClassExpression' && id!.type === 'Identifier') return this.#class(init, id!.name);
    const parts = eagerParts(init);
    const waits = parts.some(({ type }) => type === 'AwaitExpression');
    const constructs = parts.filter(({ type }) => type === 'NewExpression');
    if (constructs.some(({ callee }) => (callee.name ?? callee.property?.name) === 'Game'))
      this.#statements.push(this.#hash(init));
    // A plain constant is worked out again when a constant that it is made from changes.
    const uses = new Set(
      parts
        .filter(
          (part) => part.type === 'Identifier' && this.#constants.has(part.name) && !namesIn(id!).includes(part.name),
        )
        .map((part) => part.name),
    );
    const derived =
      constant && !waits && constructs.length === 0 && id!.type === 'Identifier'
        ? `() => [${[...uses].join()}]`
        : 'null';
    this.text
      .prependRight(
        init.start,
        `${waits ? 'await ' : ''}${HOT}.value(${name}, "${this.#hash(init)}", ${derived}, ${waits ? 'async ' : ''}() => (`,
      )
      .appendLeft(init.end, '))');
  }

  #class({ body }: Syntax, name: string): void {
    const { text } = this;
    const keyOf = ({ key, computed }: Syntax): string =>
      key.type === 'PrivateIdentifier'
        ? text.slice(key.start, key.end).replace(/^;?\[|\]$/g, '')
        : key.type === 'Identifier' && !computed
          ? quote(key.name)
          : text.slice(key.start, key.end);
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
