/**
 * Rewrites a module so that a newer version of it can be loaded beside it. Until that happens it does what it did before.
 * No line is moved. docs/architecture.md has the overview, and `../client/version.ts` is what the new code calls.
 */
import type { SourceMap } from 'magic-string';
import { isClass, parse, partsOf, type Syntax } from '../../syntax.js';
import { findCaches, findConstructions } from '../analysis/kept-results.js';
import { hashOf } from '../analysis/keys.js';
import { readLinks, type Resolve } from '../analysis/links.js';
import { DEFAULT_EXPORT, type ModuleFacts } from '../facts.js';
import { Draft, HOT, HOT_NAME, quote } from './draft.js';
import { identityOf } from './references.js';
import { rewriteTopLevel } from './top-level.js';

export interface RewriteOptions {
  /** The file, from the project's root. */
  id: string;
  /** The module that exports `openVersion`. */
  client: string;
  resolve: Resolve;
}

/** Why a module is left as it is. */
export type Unpatched = 'handles its own updates' | 'is a plain script' | 'has a top-level "using"';

function reasonToLeave(program: Syntax): Unpatched | null {
  const usesHot = (node: Syntax): boolean => node.object?.type === 'MetaProperty' && node.property.name === 'hot';
  if (partsOf(program).some(usesHot)) return 'handles its own updates';
  // It may be loaded as a worklet or by a script element, where an import would be an error.
  if (!program.body.some(({ type }) => /^(Import|Export)/.test(type))) return 'is a plain script';
  return program.body.some(({ kind }) => kind?.endsWith('using')) ? 'has a top-level "using"' : null;
}

/** An object through which the page reads and sets the top-level names. */
function bindingsOf({ scopes, links }: Draft): string {
  const names = [...scopes.topLevel].filter(([, { isImport }]) => !isImport).map(([name]) => name);
  if (links.exports.default === DEFAULT_EXPORT) names.push(DEFAULT_EXPORT);
  const accessors = names.map(
    (name) => `get ${name}() { return ${name}; }, set ${name}(__value) { ${name} = __value; }`,
  );
  return `{ ${accessors.join(', ')} }`;
}

/** An object through which the module's own code assigns to them. */
function variablesOf({ scopes, assigned }: Draft): string {
  const accessors = [...assigned].map((name) => {
    const setter = scopes.topLevel.get(name)!.isConstant
      ? `${HOT}.refuseAssignment();`
      : `${name} = __value; ${HOT}.share(${quote(name)}, __value);`;
    return `get ${name}() { return ${name}; }, set ${name}(__value) { ${setter} }`;
  });
  return `{ ${accessors.join(', ')} }`;
}

/** Imports each source whole as well, so that the page can see when what it exports has changed. */
function importWhole({ code }: Draft, statements: readonly (Syntax | null)[]): { imports: string; list: string } {
  const imports = statements.map((statement, i) =>
    statement ? `import * as __source${i} from ${code.slice(statement.source!.start, statement.end)};` : '',
  );
  const names = statements.map((statement, i) => (statement ? `__source${i}` : 'null'));
  return { imports: imports.join(' '), list: `[${names.join(', ')}]` };
}

export async function rewriteModule(
  code: string,
  { id, client, resolve }: RewriteOptions,
): Promise<{ code: string; map: SourceMap } | Unpatched> {
  const program = parse(code);
  const reason = reasonToLeave(program);
  if (reason) return reason;
  const read = await readLinks(program, resolve);
  const draft = new Draft(code, program, read);
  const { text, scopes, usages, units, pieces } = draft;
  for (const statement of program.body) rewriteTopLevel(draft, statement);
  const facts: ModuleFacts = {
    id,
    key: hashOf(code),
    ...read.links,
    units,
    pieces,
    constructions: findConstructions(program, scopes, usages),
    caches: findCaches(program, scopes, usages),
  };
  const sources = importWhole(draft, read.statements);
  const identities = [...draft.named].filter(([node]) => isClass(node)).map(([, name]) => identityOf(name));
  const constants = [...draft.constants].map(([expression, name]) => `const ${name} = ${expression};`);
  // Vite finds the call of accept by its text.
  const opening = `import { openVersion as __openVersion } from ${quote(client)}; import.meta.hot.accept(${HOT}.accept);`;
  if (code.startsWith('#!')) text.update(0, 2, '//');
  text.prepend(`${opening} ${constants.join(' ')} `);
  text.append(`
;${HOT}.close();
${sources.imports}
var ${['__version', ...identities].join(', ')};
function ${HOT_NAME}() { return __version ?? __open(); }
function __open() {
  __version = __openVersion({
    facts: JSON.parse(${quote(quote(facts))}),
    url: import.meta.url,
    bindings: ${bindingsOf(draft)},
    variables: ${variablesOf(draft)},
    sources: ${sources.list},
  });
  return __version;
}
`);
  return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
}
