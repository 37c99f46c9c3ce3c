/** Programs that use the corners of the language, for comparing one way of running them with another. */

/** Each program logs what it sees. `tried` logs the result of a function, or the class of its error. */
const LOG = `export const seen = [];
export const log = (...values) => void seen.push(...values);
export function tried(action) { try { log(action()); } catch (error) { log(error.constructor.name); } }`;

const PROGRAMS = {
  'names and lengths': `
    const arrow = (a, b) => {}, plain = function () {}, named = function inner(a = 1) {}, Anonymous = class {};
    let later; later = () => {}; let lazy; lazy ??= class {};
    const { fallback = () => {} } = {};
    class Hero { constructor(a, { b } = {}, c) {} static make = () => {}; hit = () => {}; Inner = class {};
      names() { return [this.hit.name, this.Inner.name, Hero.make.name]; } }
    class Sized { constructor([a], b) {} } class Bare extends Sized {}
    for (const each of [arrow, plain, named, Anonymous, later, lazy, fallback, Hero, Sized, Bare]) log(each.name, each.length);
    log(new Hero().names());`,
  'names of private functions': `
    class Hero { #own = () => {}; #act() {} names() { return [this.#own.name, this.#act.name]; } } log(new Hero().names());`,
  'private members are not copied, listed or frozen': `
    let n = 0;
    class Unit { #id = ++n; #cache; open = 1; get id() { return this.#id; } get size() { return (this.#cache ??= 5); } #hide() {} }
    const unit = new Unit();
    log(Object.assign(new Unit(), unit).id, Object.freeze(unit).size, Reflect.ownKeys(unit), Reflect.ownKeys({ ...unit }));
    log(Reflect.ownKeys(Unit.prototype).map(String), Reflect.ownKeys(Unit).map(String));
    tried(() => new Proxy(unit, {}).id); tried(() => Object.create(unit).id); tried(() => Unit.prototype.id);`,
  'private members are checked': `
    class A { early = (() => tried(() => this.#late))(); #late = 1; static #count = 2; #f = function () { return this; }; #none;
      #m() { return this; } get #g() { return 3; } set #s(v) { log(v); } static #make() { return this.name; } #Kind = Map;
      static has(o) { return [#late in o, #m in o, #count in o]; } static count() { return this.#count++; }
      test(other) {
        log(this.#f() === this, this.#m() === this, this.#m === this.#m, this.#none?.(), other?.#late, other?.a.#late, new this.#Kind().size);
        [this.#late, this.#s] = [7, 8]; ({ a: this.#none = 9 } = {}); log(this.#late, this.#none, this /* . */ . #g, A.#make());
        tried(() => { this.#m = 1; }); tried(() => { this.#g = 1; }); tried(() => this.#s); tried(() => ({}).#late); tried(() => ({}).#m());
      } }
    class B extends A { #late = 'own'; own() { return this.#late; } }
    new A().test(); log(A.has(new B()), A.has(A), A.has({}), A.count(), A.count(), new B().own());
    tried(() => B.count()); tried(() => A.has(1));`,
  'private members of mixins and inner classes': `
    const Timed = (Base, name, t) => class extends Base { #t = t; [name]() { return this.#t; } };
    class Hero extends Timed(Timed(Object, 'dash', 1), 'shot', 2) { #t = 3; #u = 4;
      inner() { const hero = this; return new (class { #t = 5; read() { return [this.#t, hero.#u]; } })().read(); } }
    log(new Hero().dash(), new Hero().shot(), new Hero().inner());`,
  'the order of a class': `
    const key = (name) => (log('key', name), name);
    class Base { a = log('base field'); constructor(x = log('default')) { log('base', new.target.name, arguments.length); } static tag = 'base'; }
    class Sub extends (log('extends'), Base) { [key('f')] = log('field'); static [key('s')] = log('static', this.name, super.tag); [key('m')]() {}
      static { log('block', this === Sub, Sub.tag); } static self = Sub; static empty; static #hidden; 'quoted key' = 1; 5 = 2;
      constructor({ x } = { x: 1 }, ...rest) { log('before', rest); super(x); log('after', arguments.length); } }
    log({ ...new Sub(undefined, 2) }, Sub.self === Sub, Object.keys(Sub), Object.getOwnPropertyNames(Sub.prototype));
    class Other { constructor() { return { replaced: true }; } } log(new Other()); tried(() => Sub());
    class Failure extends Error {} class List extends Array {} log(new Failure('no').message, List.from([1, 2]).map((x) => x) instanceof List);`,
  'constants, the dead zone and hoisting': `
    tried(() => early); tried(() => Late); tried(() => { early = 1; }); log(hoisted(), typeof loose);
    let early = 1; class Late {} var loose = 2; var loose = loose + 1; var loose; function hoisted() { return 'up'; }
    const fixed = 1; tried(() => { fixed = 2; }); tried(() => fixed++); tried(() => { [fixed] = [3]; }); log(fixed, loose);
    for (var i = 0; i < 2; i++) { var inner = i; } log(i, inner); class Own { static change() { Own = 1; } } tried(Own.change);`,
  'every way to assign': `
    let a = 1, b, c = (2, 3); let { d, e: [f = d] = [], ...g } = { d: 4, h: 5 }, [, j] = 'xy';
    function change() { [a, b] = [b, a]; ({ c, d = 9, e: f } = { c: 7 }); for (j of [1, 2]) g = j++; for (a in { k: 1 }); b **= 2; return { a, b }; }
    function shadow(a) { let b = a++; { const c = 0; b += c; } try { throw 1; } catch (d) { d++; } return b; }
    log(a, b, c, d, f, g, j, change(), shadow(5), a, b, c, d, f, g, j);`,
  'functions of every kind': `
    function* count(n) { try { while (n) n -= yield n; } finally { log('closed'); } } async function* stream() { yield 1; }
    const object = () => ({ a: 1 }), pair = (a, b) => (a, b), curry = (a) => (b) => a + b, wait = async (x) => await x;
    function Old(x) { this.x = x; log(new.target === Old); } function start() { return this; }
    const steps = count(3); log(steps.next(), steps.next(1), steps.return(7), object(), pair(1, 2), curry(1)(2), new Old(1).x, start());
    for await (const x of stream()) log(x, await wait(2));
    log([count, stream, wait].map((each) => each.constructor.name));`,
  'functions that keep their results': `
    let calls = 0; const once = (f) => { let v; return () => v ??= f(); }; const first = once(() => ++calls);
    const table = { known: {}, get(k) { if (k in this.known) return this.known[k]; if (!k) throw new RangeError(); return (this.known[k] = ++calls); } };
    log(first(), first(), table.get('a'), table.get('a')); tried(() => table.get(''));`,
  'a function whose source is sent elsewhere': `
    function work(n) { return [1, 2].map((x) => x * n); } const twice = (n) => n * 2; async function later() { return 3; }
    for (const each of [work, twice, later]) log(await new Function('return (' + each + ')(3)')());`,
  'the order of awaits': `
    Promise.resolve().then(() => log(1)).then(() => log(3)).then(() => log(5)).then(() => log(7));
    const a = await 2; log(a); const [b] = [await await 4]; log(b); try { await Promise.reject(8); } catch (c) { log(c); }
    outer: for (const x of [1, 2]) { for (;;) continue outer; } if (a) log('if'); else log('else')`,
  'no semicolons': `
    let a = 1
    const f = () => {}
    ;[a].forEach((x) => log(x))
    class Terse { x = 1
      #y
      static z
      #m() { return this.#y }
      *walk() { yield this.#m() }
      get = 2 }
    a++
    log(a, [...new Terse().walk()], { ...new Terse() }) // the end`,
  'other scripts in the text': `const 名前 = '😀 é'; class Größe { #ñ = '😀'; read() { return this.#ñ + 名前; } } log(new Größe().read());`,
};

const WITH_MODULES = {
  'an import cycle': {
    'main.mjs': `import { early } from './b.js'; let count = 0; export const Late = Math.max(1, count);
      export function tally(xs) { let count = 0; for (const x of xs) count += x; return count; } export function bump() { count++; }
      export default function () { return 'default'; } log(early, count);`,
    'b.ts': `import hoisted, { bump, Late, tally } from './main.mjs'; export const early = [tally([1, 2]), hoisted()]; tried(bump); tried(() => Late);`,
  },
  'default exports': {
    'main.mjs': `import a from './a.js'; import B from './b.js'; import c from './c.js'; import D, { same } from './d.js'; import e from './e.js';
      log(a, B.name, c.name, D.name, same() === D, e.name, e().next());`,
    'a.ts': 'let x = 1; export default x; x++;',
    'b.ts': 'export default class {}',
    'c.ts': 'export default () => {};',
    'd.ts': 'export default class Named {} export const same = () => Named;',
    'e.ts': 'export default function* () {}',
  },
  'live bindings and data': {
    'main.mjs': `import * as all from './a.js'; import { count, up } from './a.js'; import data from './d.json';
      up(); log(count, Object.keys(all), all.other, { data }, data.list[0]); tried(() => { all.count = 1; });`,
    'a.ts': `export let count = 0; export const up = () => count++; export { count as other, count as 'a b' };
      export * from './b.js'; export * as b from './b.js';`,
    'b.ts': 'export const [x, { y }] = [1, { y: 2 }];',
    'd.json': '{ "list": [1] }',
  },
  TypeScript: {
    'main.mjs': `import { Dir, Hero, Space } from './a.js'; log(Dir, Space.twice(), { ...new Hero(1) });`,
    'a.ts': `export enum Dir { Up, Down = 'down' } export enum Dir { Left = 5 } export namespace Space { export const n = 2; export const twice = () => n * 2; }
      abstract class Base { declare x: number; abstract y: number; }
      export class Hero extends Base { y = 2; z!: number; constructor(public a: number, private b = 2) { super(); } }`,
  },
};

function filesOf(modules) {
  const withLog = ([name, source]) => [
    name,
    name.endsWith('.json') ? source : `import { log, seen, tried } from './log.js';\n${source}`,
  ];
  const files = { ...Object.fromEntries(Object.entries(modules).map(withLog)), 'log.ts': LOG };
  files['main.mjs'] += '\nexport { seen };';
  return files;
}

/** Each is a name and its files. `main.mjs` exports what it has `seen`. */
export const programs = [
  ...Object.entries(PROGRAMS).map(([name, source]) => [name, filesOf({ 'main.mjs': source })]),
  ...Object.entries(WITH_MODULES).map(([name, modules]) => [name, filesOf(modules)]),
];
