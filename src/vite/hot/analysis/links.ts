/** Reads a module's imports and exports. */
import { declaredBy, nameOf, type Syntax } from '../../syntax.js';
import { DEFAULT_EXPORT, type Link, type Links, type Source } from '../facts.js';

/** Finds the project's file that a specifier means. For a package it gives null. */
export type Resolve = (specifier: string) => Promise<Source | null>;

export interface ReadLinks {
  links: Links;
  /** For each of `links.sources`, a statement that takes names from it, if there is one. */
  statements: (Syntax | null)[];
  /** Where each imported name comes from, packages included. */
  origins: Map<string, Link>;
}

function importedName({ type, imported }: Syntax): string {
  if (type === 'ImportNamespaceSpecifier') return '*';
  return type === 'ImportDefaultSpecifier' ? 'default' : nameOf(imported)!;
}

/** The local name of what `export default` exports. */
export function defaultName({ declaration }: Syntax): string {
  return declaredBy(declaration!)[0] ?? DEFAULT_EXPORT;
}

function exportsOf(statement: Syntax, from: string | null): [string, string | Link][] {
  const { type, declaration, exported, specifiers } = statement;
  if (type === 'ExportDefaultDeclaration') return [['default', defaultName(statement)]];
  if (type === 'ExportAllDeclaration') return exported ? [[nameOf(exported)!, { from: from!, name: '*' }]] : [];
  if (type !== 'ExportNamedDeclaration') return [];
  if (declaration) return declaredBy(declaration).map((name) => [name, name]);
  return specifiers.map((specifier) => {
    const name = nameOf(specifier.local)!;
    return [nameOf(specifier.exported!)!, from === null ? name : { from, name }];
  });
}

export async function readLinks(program: Syntax, resolve: Resolve): Promise<ReadLinks> {
  const links: Links = { sources: [], imports: {}, exports: {}, stars: [], effects: [] };
  const statements: (Syntax | null)[] = [];
  const origins = new Map<string, Link>();
  for (const statement of program.body) {
    const specifier = statement.source ? nameOf(statement.source)! : null;
    const source = specifier === null ? null : await resolve(specifier);
    const from = source?.id ?? specifier;
    const takesNothing = statement.specifiers?.length === 0;
    if (source) {
      links.sources.push(source);
      statements.push(takesNothing ? null : statement);
    } else if (specifier !== null && takesNothing) {
      links.effects.push(specifier);
    }
    if (statement.type === 'ExportAllDeclaration' && !statement.exported) links.stars.push(from!);
    Object.assign(links.exports, Object.fromEntries(exportsOf(statement, from)));
    if (statement.type !== 'ImportDeclaration') continue;
    for (const each of statement.specifiers) {
      const link = { from: from!, name: importedName(each) };
      origins.set(each.local.name, link);
      if (source) links.imports[each.local.name] = link;
    }
  }
  return { links, statements, origins };
}
