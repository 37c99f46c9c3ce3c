import { machinery } from '../base/machinery.js';
import { Fields } from '../assets/fields.js';
import { messageOf, refuse, unknownName } from '../base/checks.js';
import { placeOptions } from '../math/place-options.js';
import { Entity } from './entity.js';

type Maker = (new (options: never) => Entity) | ((options: never) => Entity);
type OptionsOf<M> = M extends new (options: infer O) => Entity ? O : M extends (options: infer O) => Entity ? O : never;
type Made<M> = M extends new (options: never) => infer E ? E : M extends (options: never) => infer E ? E : never;

/** One entry of a data file. Every other key is an option. */
export interface Recipe {
  /** What it is a variant of. Without one, it is a plain `Entity` that groups its children. */
  prefab?: string;
  /** Applied in order, before its own options. */
  mixins?: readonly string[];
  children?: readonly Recipe[];
  [option: string]: unknown;
}

/** What `Prefabs.define` takes. It can come from a JSON file. */
export interface PrefabData {
  /** Sets of options for prefabs to share, by name. */
  mixins?: Record<string, Recipe>;
  /** Kinds of entity, by name. */
  prefabs?: Record<string, Recipe>;
}

type Options = Record<string, unknown>;

interface Plan {
  maker?: Maker;
  options: Options;
  children: Plan[];
}

const DEEPEST = 64;
const MOST_PARTS = 100_000;

function isPlain(value: unknown): value is Options {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** Objects merge key by key, tags add up, and anything else is replaced. */
function mergeOptions(base: Options, over: Options): Options {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(over)) {
    const old = merged.get(key);
    if (key === 'tags' && isList(old) && isList(value)) merged.set(key, [...new Set([...old, ...value])]);
    else merged.set(key, isPlain(old) && isPlain(value) ? mergeOptions(old, value) : value);
  }
  return Object.fromEntries(merged);
}

/** What no copy could stand for: a function, an entity, a texture, a path, an effect and the like. */
function isShared(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isShared);
  if (isPlain(value)) return Object.values(value).some((field) => typeof field === 'function');
  if (typeof value === 'function') return true;
  const isPrimitiveOrBuiltIn = Object.prototype.toString.call(value) !== '[object Object]';
  if (isPrimitiveOrBuiltIn) return false;
  const instance = value as object;
  const belongsToEngine = instance instanceof Entity || machinery in (instance.constructor ?? {});
  const wouldCopyEmpty = instance instanceof Object && Object.keys(instance).length === 0;
  const isEffect = 'draw' in instance;
  return belongsToEngine || wouldCopyEmpty || isEffect;
}

/** Each entity gets its own data, and its own list of what is shared. */
function copyOptions(options: Options): Options {
  const all = Object.entries(options).map(([key, value]) => [key, Array.isArray(value) ? [...value] : value] as const);
  const data = Object.entries(options).filter(([, value]) => !isShared(value));
  return { ...Object.fromEntries(all), ...structuredClone(Object.fromEntries(data)) };
}

function buildEntity({ maker = Entity, options, children }: Plan, overrides: Options): Entity {
  const all = mergeOptions(copyOptions(options), overrides) as never;
  const isClass = maker === Entity || maker.prototype instanceof Entity;
  const entity = isClass
    ? new (maker as new (options: never) => Entity)(all)
    : (maker as (options: never) => Entity)(all);
  if (!(entity instanceof Entity)) refuse('What a prefab makes', 'an Entity', entity);
  for (const child of children) entity.add(buildEntity(child, {}));
  return entity;
}

/** Makes entities by name, from classes, functions and data. Each class or function gets one object of options. */
export class Prefabs<Makers extends Record<string, Maker> = Record<string, Maker>> {
  /** @internal */
  static readonly [machinery] = true;
  readonly #makers: ReadonlyMap<string, Maker>;
  #recipes = { mixin: new Map<string, unknown>(), prefab: new Map<string, unknown>() };
  #plans = new Map<string, Plan>();

  constructor(makers: Makers) {
    this.#makers = new Map(Object.entries(makers));
    for (const [name, maker] of this.#makers)
      if (typeof maker !== 'function') refuse(`The prefab "${name}"`, 'a class or a function', maker);
  }

  /** All that `make` can make. */
  get names(): string[] {
    return [...new Set([...this.#makers.keys(), ...this.#plans.keys()])];
  }

  /** Whether `make` knows a name. */
  has(name: string): boolean {
    return this.#makers.has(name) || this.#plans.has(name);
  }

  /** Adds the mixins and prefabs of a data file. All are checked now, and on an error none is added. */
  define(data: PrefabData): this {
    const file = new Fields(data, 'The prefab data');
    const recipes = {
      mixin: new Map([...this.#recipes.mixin, ...Object.entries(file.object('mixins').data)]),
      prefab: new Map([...this.#recipes.prefab, ...Object.entries(file.object('prefabs').data)]),
    };
    let parts = 0;
    const named = (kind: 'mixin' | 'prefab', name: string, path: string[]): Plan => {
      const step = `${kind} "${name}"`;
      // A data entry may refine the class or function of the same name.
      const maker = kind === 'prefab' ? this.#makers.get(name) : undefined;
      const meansTheMaker = path.at(-1) === step || !recipes.prefab.has(name);
      if (maker && meansTheMaker) return { maker, options: {}, children: [] };
      if (path.includes(step))
        throw new Error(`These form a cycle: ${[...path.slice(path.indexOf(step)), step].join(' → ')}.`);
      const known = [...recipes[kind].keys(), ...(kind === 'prefab' ? this.#makers.keys() : [])];
      if (!recipes[kind].has(name)) throw new Error(`In ${path.at(-1)}: ${unknownName(kind, name, known).message}`);
      return plan(recipes[kind].get(name), [...path, step], maker && name);
    };
    const plan = (recipe: unknown, path: string[], fallback?: string): Plan => {
      const fields = new Fields(recipe, path.at(-1)!);
      parts++;
      if (path.length > DEEPEST || parts > MOST_PARTS)
        fields.fail(`it is more than ${DEEPEST} deep, or the data has over ${MOST_PARTS} parts.`);
      const { prefab: _prefab, mixins: _mixins, children: _children, ...options } = fields.data;
      const base = fields.has('prefab') ? fields.string('prefab') : fallback;
      const layers = [
        ...(base === undefined ? [] : [named('prefab', base, path)]),
        ...fields.list('mixins').map((name) => named('mixin', String(name), path)),
        {
          options,
          children: fields
            .list('children')
            .map((child, i) => plan(child, [...path, `child ${i + 1} of ${path.at(-1)}`])),
        },
      ] as Plan[];
      return layers.reduce((a, b) => ({
        maker: b.maker ?? a.maker,
        options: mergeOptions(a.options, b.options),
        children: [...a.children, ...b.children],
      }));
    };
    for (const name of recipes.mixin.keys()) named('mixin', name, []);
    this.#plans = new Map([...recipes.prefab.keys()].map((name) => [name, named('prefab', name, [])]));
    this.#recipes = recipes;
    return this;
  }

  /** Makes an entity. It is not in a screen yet. `options` override those of the data. */
  make<K extends keyof Makers & string>(name: K, options?: Partial<OptionsOf<Makers[K]>>): Made<Makers[K]>;
  make<K extends string>(name: K extends keyof Makers ? never : K, options?: object): Entity;
  make(name: string, options: object = {}): Entity {
    if (!this.has(name)) throw unknownName('prefab', name, this.names);
    const plan = this.#plans.get(name);
    const overrides = placeOptions(options) as Options;
    if (!plan) return buildEntity({ maker: this.#makers.get(name), options: {}, children: [] }, overrides);
    try {
      return buildEntity(plan, overrides);
    } catch (cause) {
      // These are what a bad value causes. An error of the game's own class is left as it is.
      const Kind = [TypeError, RangeError, Error].find((each) => (cause as Error)?.constructor === each);
      throw Kind ? new Kind(`In the prefab "${name}": ${messageOf(cause)}`, { cause }) : cause;
    }
  }
}
