import { analyze, type Reference, type Variable } from 'eslint-scope';
import { childrenOf, partsOf, type Syntax } from '../../syntax.js';

/** What an identifier that is used, and not declared, stands for. */
export interface Meaning {
  /** `class` is a class's own name, as its body sees it. */
  place: 'module' | 'class' | 'local' | 'global';
  isWrite: boolean;
  /** The declarator, class, parameter's function or other node that declares it. */
  declaration: Syntax | null;
  /** The function or module whose variable it is. */
  home: Syntax | null;
}

export interface TopLevelName {
  isConstant: boolean;
  isImport: boolean;
  /** As `var` allows. */
  isDeclaredTwice: boolean;
}

function meaningOf(reference: Reference): Meaning {
  const isWrite = reference.isWrite();
  const variable = reference.resolved;
  if (!variable) return { place: 'global', isWrite, declaration: null, home: null };
  const { type, variableScope } = variable.scope;
  return {
    place: type === 'module' || type === 'class' ? type : 'local',
    isWrite,
    declaration: (variable.defs[0]?.node ?? null) as Syntax | null,
    home: variableScope.block as unknown as Syntax,
  };
}

function describe({ defs }: Variable): TopLevelName {
  const [{ type, parent }] = defs;
  return {
    isConstant: (parent as Syntax | null)?.kind === 'const',
    isImport: type === 'ImportBinding',
    isDeclaredTwice: defs.length > 1,
  };
}

/** A module's syntax tree, with each node's parent and each name's meaning. */
export class Scopes {
  readonly topLevel: ReadonlyMap<string, TopLevelName>;
  readonly #meanings = new Map<Syntax, Meaning>();
  readonly #parents = new Map<Syntax, Syntax>();

  constructor(program: Syntax) {
    const { scopes } = analyze(program as never, { ecmaVersion: 2026, sourceType: 'module', ignoreEval: true });
    const { variables } = scopes.find(({ type }) => type === 'module')!;
    this.topLevel = new Map(variables.map((variable) => [variable.name, describe(variable)]));
    for (const reference of scopes.flatMap(({ references }) => references))
      if (!reference.init) this.#meanings.set(reference.identifier as unknown as Syntax, meaningOf(reference));
    for (const node of partsOf(program)) for (const child of childrenOf(node)) this.#parents.set(child, node);
  }

  meaningOf(node: Syntax): Meaning | undefined {
    return this.#meanings.get(node);
  }

  /** Any node but the program has one. */
  parentOf(node: Syntax): Syntax {
    return this.#parents.get(node)!;
  }

  /** From its parent up to the program. */
  ancestorsOf(node: Syntax): Syntax[] {
    const ancestors: Syntax[] = [];
    for (let above = this.#parents.get(node); above; above = this.#parents.get(above)) ancestors.push(above);
    return ancestors;
  }
}
