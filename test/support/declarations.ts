import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

/** The name of each entry point, and its file under `dist` with no extension. */
export const entries = Object.entries(exports)
  .filter(([, file]) => file.endsWith('.js'))
  .map(([path, file]) => [`tanager${path.slice(1)}`, file.replace(/^\.\/dist\/|\.js$/g, '')]);

/** Writes the declarations that the package ships, without their comments. */
export function emitDeclarations(outDir) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const changes = { outDir, emitDeclarationOnly: true, removeComments: true, noCheck: true };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(resolve('src/tsconfig.build.json'), changes, host);
  ts.createProgram(fileNames, options).emit();
}

export function problemsOf(program) {
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const place = file ? `${relative('.', file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}: ` : '';
    return place + ts.flattenDiagnosticMessageText(messageText, '\n');
  });
}

/** Each entry's exports, and then every declaration of ours that those lead to. */
export function reportOf(folder) {
  const files = entries.map(([, file]) => resolve(folder, `${file}.d.ts`));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const seen = new Set();
  const reached = [];
  const statementsOf = (symbol) =>
    (resolved(symbol).declarations ?? [])
      .filter((node) => !relative(folder, dirname(node.getSourceFile().fileName)).startsWith('..'))
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter((node) => ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent));
  const textOf = (node) =>
    node
      .getText()
      .replace(/^(export )?(declare )?/, '')
      .replace(/import\("[^"]+"\)\./g, '')
      .replace(/^ +#private;\n/m, '');
  const follow = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    for (const statement of symbol ? statementsOf(symbol) : [])
      if (!seen.has(statement) && seen.add(statement)) reached.push(statement);
    node.forEachChild(follow);
  };

  const sections = entries.map(([name], i) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[i])));
    const texts = symbols
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((symbol) => {
        const statements = statementsOf(symbol);
        const typeOnly =
          resolved(symbol).flags & ts.SymbolFlags.Value && symbol.declarations.some(ts.isTypeOnlyExportDeclaration);
        for (const statement of statements) seen.add(statement);
        return statements.length
          ? statements.map((node) => (typeOnly ? '// Only as a type\n' : '') + textOf(node))
          : `// ${symbol.name}, from three`;
      });
    return `## ${name}\n\n${texts.join('\n')}\n`;
  });
  for (const statement of seen) follow(statement);
  return [
    ...sections,
    `## Not exported, but part of the types above\n\n${reached.map(textOf).sort().join('\n')}\n`,
  ].join('\n');
}

/** The exports, and the members of exported classes and interfaces, that have no TSDoc of their own or inherited. */
export function uncommentedNames() {
  const files = entries.map(([, file]) => resolve('src', `${file}.ts`));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const exported = files
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  const members = exported
    .filter(({ flags }) => flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
    .flatMap((symbol) => [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)])
    .flatMap((type) => checker.getPropertiesOfType(type));
  const fileOf = (symbol) => symbol.declarations?.[0].getSourceFile().fileName ?? 'node_modules';
  const isPublic = (symbol) =>
    !fileOf(symbol).includes('node_modules') &&
    !symbol.name.startsWith('#') &&
    !symbol.getJsDocTags().some(({ name }) => name === 'hidden' || name === 'internal');
  return [...exported, ...members]
    .filter((symbol) => isPublic(symbol) && symbol.getDocumentationComment(checker).length === 0)
    .map((symbol) => `${symbol.name} in ${fileOf(symbol)}`);
}
