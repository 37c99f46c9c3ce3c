/**
 * Works out, from one module alone, which of Tanager's functions a call means.
 *
 * It follows imports, `this`, fields, constants and type annotations. Where it cannot be sure it gives nothing, so that a hint
 * is never about someone else's function.
 */
import { childrenOf, declaredBy, isClass, isFunction, nameOf, namesIn, type Syntax } from '../syntax.js';
import { API } from './api.js';
import type { MemberFacts } from './facts.js';

/** One of Tanager's classes by its name, or a class of this module. */
type Kind = string | Syntax;

/** The fields of TypeScript's own syntax that are read here. */
interface Typed {
  typeAnnotation?: Typed;
  typeName?: Syntax;
}

const OURS = /^tanager(\/|$)/;
const WRAPPERS = /^(ParenthesizedExpression|TSNonNullExpression|TSSatisfiesExpression|ChainExpression)$/;
const DRAW_HOOKS = /^(draw|beforeDraw|afterDraw|render)$/;
/** Constants and fields may refer to each other in a ring. */
const DEEPEST = 40;

function own<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export class Guesses {
  readonly #parents = new Map<Syntax, Syntax>();
  #depth = 0;

  constructor(program: Syntax) {
    const note = (node: Syntax): void => {
      for (const child of childrenOf(node)) {
        this.#parents.set(child, node);
        note(child);
      }
    };
    note(program);
  }

  parentOf(node: Syntax): Syntax | undefined {
    return this.#parents.get(node);
  }

  /** For a call or a `new`. A generator of the module's own counts as giving a step. */
  factsOf({ type, callee }: Syntax): MemberFacts | undefined {
    if (type === 'NewExpression') return this.#member(this.#classNamed(callee), 'new');
    if (callee.type === 'Super') return this.#member(this.#baseOf(this.#classAround(callee)), 'new');
    if (callee.type === 'MemberExpression')
      return this.#member(this.#kindOf(callee.object), nameOf(callee.property, callee.computed));
    if (callee.type !== 'Identifier') return undefined;
    const declaration = this.#declarationOf(callee);
    return declaration?.generator && !declaration.async
      ? { isStep: true }
      : own(API.functions, this.#importedName(declaration));
  }

  /** The import's specifier, the class, the function, the declarator or the parameter that a name refers to. */
  #declarationOf(identifier: Syntax): Syntax | undefined {
    const { name } = identifier;
    for (let scope = this.parentOf(identifier); scope; scope = this.parentOf(scope)) {
      const parameters = isFunction(scope) ? scope.params : [(scope as { param?: Syntax }).param ?? []].flat();
      const parameter = parameters.find((each) => namesIn(each).includes(name));
      if (parameter) return parameter;
      for (const statement of childrenOf(scope).map((child) => child.declaration ?? child)) {
        const specifier =
          statement.type === 'ImportDeclaration' && statement.specifiers.find(({ local }) => local.name === name);
        if (specifier) return specifier;
        if (!declaredBy(statement).includes(name)) continue;
        return statement.declarations?.find(({ id }) => namesIn(id!).includes(name)) ?? statement;
      }
    }
    return undefined;
  }

  /** Empty unless it is an import from Tanager. */
  #importedName(declaration: Syntax | undefined): string {
    if (declaration?.type !== 'ImportSpecifier') return '';
    return OURS.test(nameOf(this.parentOf(declaration)!.source!)!) ? nameOf(declaration.imported)! : '';
  }

  #classNamed(name: Syntax | null | undefined): Kind | undefined {
    const declaration = name?.type === 'Identifier' ? this.#declarationOf(name) : undefined;
    return declaration && isClass(declaration) ? declaration : this.#importedName(declaration) || undefined;
  }

  #baseOf(kind: Kind | undefined): Kind | undefined {
    if (typeof kind === 'string') return own(API.classes, kind)?.base;
    const base = this.#classNamed(kind?.superClass);
    return base === kind ? undefined : base;
  }

  /** What `this` is at a place. In a generator that is given to `this.script`, it stays the same. */
  #classAround(node: Syntax): Syntax | undefined {
    for (let at = this.parentOf(node); at; at = this.parentOf(at)) {
      const parent = this.parentOf(at);
      if (at.type === 'MethodDefinition' || at.type === 'PropertyDefinition')
        return at.static ? undefined : this.parentOf(parent!);
      if (!isFunction(at) || at.type === 'ArrowFunctionExpression' || parent?.type === 'MethodDefinition') continue;
      const isScript = parent?.callee?.object?.type === 'ThisExpression' && parent.callee.property.name === 'script';
      if (!isScript) return undefined;
    }
    return undefined;
  }

  /** A class and its bases, the nearest first. */
  #lineOf(kind: Kind | undefined): Kind[] {
    const line: Kind[] = [];
    for (let at = kind; at && !line.includes(at); at = this.#baseOf(at)) line.push(at);
    return line;
  }

  /** The definition of a member in this module, or what is known of it if it is Tanager's. */
  #find(kind: Kind | undefined, name: string | null): { definition?: Syntax; facts?: MemberFacts } {
    if (name === null) return {};
    for (const each of this.#lineOf(kind)) {
      if (typeof each === 'string') {
        const facts = own(own(API.classes, each)?.members ?? {}, name);
        if (facts) return { facts };
        continue;
      }
      const wanted = name === 'new' ? 'constructor' : name;
      const definition = each.body.body.find(
        (member) => member.key && !member.static && nameOf(member.key, member.computed) === wanted,
      );
      if (definition) return { definition };
    }
    return {};
  }

  #member(kind: Kind | undefined, name: string | null): MemberFacts | undefined {
    const { definition, facts } = this.#find(kind, name);
    return definition?.value?.generator && !definition.value.async ? { isStep: true } : facts;
  }

  #kindOf(expression: Syntax | null): Kind | undefined {
    if (!expression || this.#depth > DEEPEST) return undefined;
    this.#depth++;
    const kind = this.#kindOfExpression(expression);
    this.#depth--;
    return kind;
  }

  #kindOfExpression(expression: Syntax): Kind | undefined {
    const { type } = expression;
    if (WRAPPERS.test(type)) return this.#kindOf(expression.expression);
    if (type === 'ThisExpression') return this.#classAround(expression);
    if (type === 'NewExpression') return this.#classNamed(expression.callee);
    if (type === 'Identifier') return this.#kindOfVariable(expression);
    if (type === 'MemberExpression')
      return this.#kindOfMember(expression.object, nameOf(expression.property, expression.computed));
    const gives = type === 'CallExpression' ? this.factsOf(expression)?.gives : undefined;
    return gives === 'argument' ? this.#kindOf(expression.arguments[0]) : gives;
  }

  #kindOfMember(object: Syntax | null, name: string | null): Kind | undefined {
    const { definition, facts } = this.#find(this.#kindOf(object), name);
    if (definition?.type !== 'PropertyDefinition') return facts?.gives;
    return this.#annotated(definition) ?? this.#kindOf(definition.value);
  }

  #kindOfVariable(identifier: Syntax): Kind | undefined {
    const declaration = this.#declarationOf(identifier);
    if (declaration?.type === 'Identifier') return this.#annotated(declaration) ?? this.#kindOfParameter(declaration);
    if (declaration?.type !== 'VariableDeclarator') return undefined;
    const { id, init } = declaration;
    const isConstant = this.parentOf(declaration)!.kind === 'const';
    if (id!.type === 'Identifier') return this.#annotated(id!) ?? (isConstant ? this.#kindOf(init) : undefined);
    const property = id!.properties?.find(({ value }) => value?.name === identifier.name);
    return isConstant && property ? this.#kindOfMember(init, nameOf(property.key, property.computed)) : undefined;
  }

  /** The first parameter of a draw hook is known without an annotation. */
  #kindOfParameter(parameter: Syntax): Kind | undefined {
    const owner = this.parentOf(parameter)!;
    const method = this.parentOf(owner);
    const isHook =
      method?.type === 'MethodDefinition' && DRAW_HOOKS.test(method.key.name) && owner.params[0] === parameter;
    return isHook && this.#lineOf(this.#classAround(owner)).some((kind) => typeof kind === 'string')
      ? 'Graphics'
      : undefined;
  }

  #annotated(node: Syntax): Kind | undefined {
    return this.#classNamed((node as Typed).typeAnnotation?.typeAnnotation?.typeName);
  }
}
