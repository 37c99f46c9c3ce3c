// Writes src/vite/hints/api.ts from the declarations that are shipped.
import { resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { entries } from './declarations.js';

/** What a parameter that holds options is called. One that is taken apart in the signature counts too. */
const OPTIONS = /^(options|style|placement|changes|__\d+)$/;

class FactFinder {
  functions = {};
  classes = {};
  options = {};
  /** The name of each list of options, by its sorted keys. */
  #lists = new Map();

  constructor(checker, folder) {
    this.checker = checker;
    this.folder = folder;
  }

  addExport(symbol) {
    const type = this.checker.getTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.Class) this.#classOf(this.checker.getDeclaredTypeOfSymbol(symbol));
    else if (symbol.flags & ts.SymbolFlags.Value)
      this.#put(this.functions, symbol.name, this.#callFacts(type.getCallSignatures()));
  }

  #put(table, name, facts) {
    if (Object.values(facts).some((value) => value !== undefined)) table[name] = facts;
  }

  #isOurs(symbol) {
    return symbol?.declarations?.[0].getSourceFile().fileName.startsWith(this.folder);
  }

  /** Notes a class of ours, and returns its name. */
  #classOf(given) {
    const { checker } = this;
    const { symbol } = checker.getNonNullableType(given);
    if (!this.#isOurs(symbol) || !(symbol.flags & ts.SymbolFlags.Class)) return undefined;
    if (this.classes[symbol.name]) return symbol.name;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const facts = { members: {} };
    this.classes[symbol.name] = facts;
    facts.base = checker.getBaseTypes(type).map((base) => this.#classOf(base))[0];
    // Even with no options, so that those of its base are not taken for its own.
    facts.members.new = { options: this.#callFacts(checker.getTypeOfSymbol(symbol).getConstructSignatures()).options };
    for (const [name, member] of symbol.members) {
      if (!/^[a-z]/.test(name) || !(member.flags & ts.SymbolFlags.ClassMember)) continue;
      const own = checker.getTypeOfSymbol(member);
      const isMethod = member.flags & ts.SymbolFlags.Method;
      this.#put(
        facts.members,
        name,
        isMethod ? this.#callFacts(own.getCallSignatures()) : { gives: this.#classOf(own) },
      );
    }
    return symbol.name;
  }

  #callFacts(signatures) {
    if (signatures.length === 0) return {};
    const { checker } = this;
    const result = signatures[0].getReturnType();
    const first = signatures[0].parameters[0];
    const givesArgument = result.isTypeParameter() && first && checker.getTypeOfSymbol(first) === result;
    const types = new Map();
    for (const { parameters } of signatures) {
      for (const [index, parameter] of parameters.entries())
        if (OPTIONS.test(parameter.name))
          types.set(index, [...(types.get(index) ?? []), checker.getTypeOfSymbol(parameter)]);
    }
    const lists = [...types].map(([index, each]) => [index, this.#listOf(each)]).filter(([, list]) => list);
    return {
      gives: givesArgument ? 'argument' : this.#classOf(result),
      isStep: ['Step', 'Script'].includes((result.aliasSymbol ?? result.symbol)?.name) || undefined,
      options: lists.length > 0 ? Object.fromEntries(lists) : undefined,
    };
  }

  #listOf(types) {
    const { checker } = this;
    const parts = types.flatMap((type) => (type.isUnion() ? type.types : type));
    const objects = parts.filter((type) => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
    const isOpen = (type) =>
      checker.getIndexInfosOfType(type).length > 0 || checker.getPropertiesOfType(type).length === 0;
    if (objects.length === 0 || objects.some((type) => isOpen(type) || type.symbol?.flags & ts.SymbolFlags.Class))
      return undefined;
    const keys = [...new Set(objects.flatMap((type) => checker.getPropertiesOfType(type).map(({ name }) => name)))]
      .filter((key) => /^[a-z]/.test(key))
      .sort();
    if (this.#lists.has(keys.join())) return this.#lists.get(keys.join());
    const own = (objects[0].aliasSymbol ?? objects[0].symbol)?.name ?? '';
    const name =
      /Options$|Style$/.test(own) && !this.options[own] ? own : `${keys.slice(0, 3).join('-')}-${keys.length}`;
    const base = [...this.#lists.keys()]
      .map((list) => list.split(','))
      .filter((list) => list.length > 3 && list.every((key) => keys.includes(key)));
    const longest = base.sort((a, b) => b.length - a.length)[0];
    if (this.options[name]) throw new Error(`Two lists of options are called ${name}.`);
    this.options[name] = [
      ...(longest ? [`+${this.#lists.get(longest.join())}`] : []),
      ...keys.filter((key) => !longest?.includes(key)),
    ];
    this.#lists.set(keys.join(), name);
    return name;
  }
}

export async function apiFactsOf(folder) {
  const files = entries.map(([, file]) => resolve(folder, `${file}.d.ts`));
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
  });
  const checker = program.getTypeChecker();
  const finder = new FactFinder(checker, folder);
  const symbols = files.flatMap((file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
  );
  for (const symbol of symbols) finder.addExport(checker.getAliasedSymbol(symbol));
  const section = (name) => [
    `  ${name}: {`,
    ...Object.keys(finder[name])
      .sort()
      .map((key) => `    ${JSON.stringify(key)}: ${JSON.stringify(finder[name][key])},`),
    '  },',
  ];
  const source = [
    '// Generated from the declarations by `npx vitest run test/package/types -u`. Do not edit.',
    "import type { ApiFacts } from './facts.js';",
    '',
    'export const API: ApiFacts = {',
    ...['functions', 'classes', 'options'].flatMap(section),
    '};',
    '',
  ].join('\n');
  return format(source, { ...(await resolveConfig('package.json')), parser: 'typescript' });
}
