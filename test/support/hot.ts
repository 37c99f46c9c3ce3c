/**
 * A page under development, in Node. Modules are compiled and rewritten as the plugin does it, written to files, and loaded
 * by Node's own loader. After an edit the file and its importers get new addresses, as they do from Vite.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import MagicString from 'magic-string';
import * as library from 'tanager';
import { transformWithOxc } from 'vite';
import { onTestFinished } from 'vitest';
import { Run } from '../../src/testing/run.js';
import { LiveGames } from '../../src/vite/hot/client/live-games.js';
import { Program } from '../../src/vite/hot/client/program.js';
import { rewriteModule } from '../../src/vite/hot/rewrite/module.js';
import { parse } from '../../src/vite/syntax.js';
import { folderOf } from './runs.js';

const CLIENT = 'hot-client';
const compiled = new Map();
globalThis.packagesOfPages ??= new Map();

function fileFor(specifier, importer) {
  return specifier.startsWith('.') ? posix.join(posix.dirname(importer), specifier).replace(/\.js$/, '.ts') : null;
}

async function compile(name, source, isHot) {
  if (name.endsWith('.json')) return `export default ${source};`;
  // As Vite does, since JSON has become a module.
  const plain = source.replaceAll(" with { type: 'json' }", '');
  const { code } = name.endsWith('.ts') ? await transformWithOxc(plain, name, { tsconfig: false }) : { code: plain };
  if (!isHot) return code;
  const resolve = async (specifier) => {
    const id = fileFor(specifier, name);
    return id && { id, isData: id.endsWith('.json') };
  };
  const result = await rewriteModule(code, { id: name, client: CLIENT, resolve });
  return result.code?.replace('import.meta.hot.accept', 'void ') ?? code;
}

export class Page {
  program = new Program();
  live = new LiveGames(this.program);
  /** What the overlay would say. */
  notice = null;
  restarted = null;
  errors = [];
  /** The exports of the first version of main.ts. */
  main;
  run;
  files;
  #options;
  #folder = join(folderOf({}), 'node_modules');
  #packages = new Map();
  /** For each file that has been written, its newest name there and the files that it imports. */
  #written = new Map();
  #count = 0;

  /** With `hot: false` the modules are not rewritten. Other options go to the game. */
  static async open(files, options = {}) {
    const page = new Page(files, options);
    page.main = await page.#load(options.entry ?? 'main.ts');
    const First = page.main.default;
    if (First?.prototype instanceof library.Buffer) await page.#makeGame(page.main.options).start(new First());
    await page.run?.settle();
    return page;
  }

  constructor(files, { hot = true, entry: _entry, ...game }) {
    this.files = { ...files };
    this.#options = { hot, game };
    mkdirSync(this.#folder);
    globalThis.packagesOfPages.set(this.#folder, this.#packages);
    onTestFinished(() => this.close());
    this.live.events.on('notice', (notice) => Object.assign(this, { notice }));
    this.live.events.on('restart', (restarted) => {
      if (restarted.includes('could not be applied')) throw new Error(restarted);
      this.restarted = restarted;
    });
    this.live.events.on('errors', (errors) => Object.assign(this, { errors }));
  }

  get screen() {
    return this.run.game.stack.current;
  }

  close() {
    this.run?.destroy();
    globalThis.packagesOfPages.delete(this.#folder);
  }

  async edit(name, from, to) {
    const source = this.files[name].replace(from, () => to);
    if (source === this.files[name]) throw new Error(`${name} has no ${from}`);
    await this.save(name, source);
  }

  async save(name, source) {
    this.files[name] = source;
    const importersOf = (file) =>
      [...this.#written].filter(([, { imports }]) => imports.has(file)).map(([each]) => each);
    const accepting = name.endsWith('.json') ? importersOf(name) : [name];
    const stale = new Set([name]);
    for (const file of stale) for (const importer of importersOf(file)) stale.add(importer);
    if (!this.#written.has(name)) return;
    for (const file of stale) this.#written.get(file).isStale = true;
    for (const file of accepting) await this.#load(file);
    await sleep(1);
  }

  async pressF2() {
    this.live.restartScreens();
    if (!this.restarted) await this.run?.step(2);
  }

  #makeGame(options) {
    this.run = new Run({ seed: 1, ...options, ...this.#options.game });
    this.live.adopt(this.run.game);
    return this.run.game;
  }

  async #load(name) {
    return import(/* @vite-ignore */ pathToFileURL(join(this.#folder, await this.#write(name))).href);
  }

  async #packageFor(specifier) {
    if (specifier === CLIENT) return { openVersion: (opening) => this.program.open(opening) };
    if (specifier !== 'tanager')
      return import(/* @vite-ignore */ specifier.replace(/^tanager\/(.+)/, '../../src/$1/index.ts'));
    return { ...library, Game: new Proxy(library.Game, { construct: (_kind, [options]) => this.#makeGame(options) }) };
  }

  async #writePackage(specifier) {
    const file = `${specifier.replace(/\W/g, '-')}.mjs`;
    if (this.#packages.has(specifier)) return file;
    const exported = await this.#packageFor(specifier);
    this.#packages.set(specifier, exported);
    const source = `globalThis.packagesOfPages.get(${JSON.stringify(this.#folder)}).get('${specifier}')`;
    writeFileSync(join(this.#folder, file), `export const { ${Object.keys(exported).join()} } = ${source};`);
    return file;
  }

  async #write(name) {
    const known = this.#written.get(name);
    if (known && !known.isStale) return known.file;
    this.#count++;
    const record = { file: `${this.#count}.mjs`, imports: new Set() };
    this.#written.set(name, record);
    const key = [name, this.#options.hot, this.files[name]].join();
    if (!compiled.has(key)) compiled.set(key, await compile(name, this.files[name], this.#options.hot));
    const text = new MagicString(compiled.get(key));
    for (const { source } of parse(text.original).body) {
      if (!source) continue;
      const imported = fileFor(source.value, name);
      if (imported) record.imports.add(imported);
      text.update(
        source.start,
        source.end,
        `'./${await (imported ? this.#write(imported) : this.#writePackage(source.value))}'`,
      );
    }
    writeFileSync(join(this.#folder, record.file), text.toString());
    return record.file;
  }
}
