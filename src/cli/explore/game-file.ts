/** Runs a game's file in Node as `tanager play` would run it in a page. Vite, in another thread, compiles its modules. */
import {
  ESModulesEvaluator,
  type EvaluatedModuleNode,
  ModuleRunner,
  type ModuleRunnerTransport,
} from 'vite/module-runner';
import { engineOf } from '../../game/game.js';
import type { GameOptions } from '../../game/options.js';
import * as library from '../../index.js';
import type { Subject } from '../../testing/explore/session.js';
import { optionsFor, type Rules } from '../../testing/explore/subject.js';
import { headless, Run } from '../../testing/run.js';
import { HOOKS } from '../hooks.js';
import { SHARED_PACKAGE } from './messages.js';

export interface GameFile {
  file: string;
  assets: string;
  /** Options from flags and the config file. */
  game: Record<string, unknown>;
}

type Exports = Record<string, unknown> & Rules & { options?: GameOptions };
type Launch = Parameters<Subject['launch']>[0];
type Invoke = NonNullable<ModuleRunnerTransport['invoke']>;

/** A game and the explorer must share one copy of Tanager and its libraries, whichever copy the project has. */
function sharingPackages(invoke: Invoke): Invoke {
  return async (payload) => {
    const { name, data } = (payload as { data: { name: string; data: unknown[] } }).data;
    const specifier = String(data[0]).replace('/@id/', '');
    const isShared = name === 'fetchModule' && SHARED_PACKAGE.test(specifier);
    return isShared ? { result: { externalize: specifier, type: 'builtin' } } : invoke(payload);
  };
}

/** Has a module run again at its next import. What Vite made of it is kept. */
function forget(module: EvaluatedModuleNode): void {
  Object.assign(module, { evaluated: false, promise: undefined, exports: undefined });
}

function firstClassOf(exported: Exports): (new () => library.Buffer) | null {
  const given = exported.default as (new () => library.Buffer) | undefined;
  if (given?.prototype instanceof library.Buffer) return given!;
  const hooks = HOOKS.filter((name) => typeof exported[name] === 'function');
  if (hooks.length === 0) return null;
  class Plain extends library.Screen {}
  for (const name of hooks) Reflect.set(Plain.prototype, name, exported[name]);
  return Plain;
}

export class FileSubject implements Subject {
  witness: Subject['witness'];
  readonly #settings: GameFile;
  readonly #runner: ModuleRunner;
  #exported: Exports = {};
  /** A file that exports its first screen is run once. Any other keeps its state in variables, and is run for each game. */
  #isReusable = false;
  #launch!: Launch;
  #started: Promise<Run> | null = null;

  constructor(settings: GameFile, invoke: Invoke) {
    const evaluator = new ESModulesEvaluator();
    const Game = new Proxy(library.Game, {
      construct: (_kind, [options], actual) =>
        Object.setPrototypeOf(this.#makeGame(options as GameOptions), actual.prototype as object) as object,
    });
    evaluator.runExternalModule = async (specifier) => {
      if (specifier === 'tanager') return { ...library, Game };
      const module = (await import(specifier)) as { default?: object };
      // Node finds no named exports in these.
      return /^(matter-js|howler)$/.test(specifier) ? { ...module.default, ...module } : module;
    };
    this.#settings = settings;
    this.#runner = new ModuleRunner({ transport: { invoke: sharingPackages(invoke) }, hmr: false }, evaluator);
  }

  get check(): Rules['check'] {
    return this.#exported.check;
  }

  get progress(): Rules['progress'] {
    return this.#exported.progress;
  }

  renew(): void {
    this.#isReusable = false;
    this.#runner.evaluatedModules.idToModuleMap.forEach(forget);
  }

  async launch(launch: Launch): Promise<Run> {
    const { file, assets, game } = this.#settings;
    this.#launch = launch;
    this.#started = null;
    if (!this.#isReusable) await this.#evaluate(file);
    if (this.#started) return this.#started;
    const First = firstClassOf(this.#exported);
    if (!First)
      throw new Error(`${file} starts no game, and exports neither a Buffer class by default nor update or draw.`);
    this.#isReusable = First === this.#exported.default;
    return headless(() => new First(), optionsFor({ ...this.#exported.options, ...game, assets }, launch));
  }

  async #evaluate(file: string): Promise<void> {
    this.#runner.evaluatedModules.getModulesByFile(file)?.forEach(forget);
    try {
      this.#exported = await this.#runner.import(file);
    } catch (error) {
      const needsPage =
        error instanceof ReferenceError && /^(document|window|location|navigator|localStorage)\b/.test(error.message);
      if (!needsPage) throw error;
      const advice =
        'There is no page here. Keep such code behind a test of game.window.element, which is null headless.';
      throw new Error(`${error.message}. ${advice}`, { cause: error });
    }
  }

  /** Stands in for `new Game` in a file that starts its own. */
  #makeGame(options: GameOptions = {}): library.Game {
    const all = optionsFor({ ...options, assets: this.#settings.assets }, this.#launch);
    const run = new Run(all);
    const { game } = run;
    const engine = game[engineOf];
    const start = engine.start.bind(engine);
    all.prepare!(game);
    engine.start = (first) => {
      const starting = start(first);
      this.#started = starting.then(() => run.settle());
      // If the file awaits the start too, its failure is the one that is heard.
      this.#started.catch(() => {});
      return starting;
    };
    return game;
  }
}
