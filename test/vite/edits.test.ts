// Rules 2 and 3 of live coding, by difference: an edited game is compared with a fresh start of the edited source.
import * as T from 'tanager';
import { expect, test } from 'vitest';
import { Page } from '../support/hot.js';

/**
 * A game whose screen gives `read` when asked, and kept `kept` as it started. `play` changes state that no edit touches.
 */
function game({ top = '', read = '0', kept = '0', members = '', files = {} }) {
  const main = `import * as T from 'tanager';
${top}
let coins = 0; const bag = { items: [] as number[] };
export default class Main extends T.Screen {
  score = 0; ${members}
  start() { this.kept = ${kept}; }
  read() { return ${read}; }
  play() { this.score++; coins++; bag.items.push(1); }
  progress() { return [this.score, coins, bag.items.length]; }
}`;
  return { 'main.ts': main, ...files };
}

const view = ({ screen }) => JSON.stringify([screen.read(), screen.kept]);

const AT_ONCE = {
  'an inherited static': [
    {
      top: 'class A { static n = 41; static f() { return this.n; } } class B extends A {} const X = B.n, Y = B.f();',
      read: '[X, Y]',
    },
    '41',
    '2',
  ],
  'a field of a top-level object': [
    { top: 'class S { n = 41; } const s = new S(); const X = s.n;', read: 'X' },
    '41',
    '2',
  ],
  "a library's object for a literal": [
    { top: 'const P = T.palette;', read: '[P, T.palette.gold]' },
    '= T.palette',
    '= { gold: 1 }',
  ],
  'another row of imported data': [
    {
      top: `import rows from './d.json'; const NOW = rows.find(({ n }) => n === 41);`,
      read: '[NOW, rows]',
      files: { 'd.json': '[{ "n": 41 }, { "n": 2 }]' },
    },
    '41',
    '2',
  ],
  'the cost of a flow field': [
    {
      top: `import { FlowField } from 'tanager/tilemap'; const N = 41;`,
      members:
        'flow = new FlowField({ columns: 4, rows: 1, cellSize: 10, cost: () => N }); update() { this.flow.aimAt({ x: 5, y: 5 }); }',
      read: 'this.flow.distanceAt({ x: 35, y: 5 })',
    },
    '41',
    '2',
  ],
  'another item, from a function': [
    { top: 'const L = [{ a: 1 }, { a: 2 }]; const at = (i) => L[i]; const NOW = at(0);', read: '[L, NOW]' },
    'at(0)',
    'at(1)',
  ],
  'a constant': [{ top: 'const A = 1;', read: 'A' }, '1', '2'],
  'spaces in a text': [{ top: `const ROWS = ['  -- '];`, read: 'ROWS' }, '  -- ', '   --'],
  'a vector from a constant': [{ top: 'const G = 900; const V = new T.Vector2(0, G);', read: 'V' }, '900', '5'],
  'a destructured constant': [{ top: 'const C = { speed: 100 }; const { speed } = C;', read: 'speed' }, '100', '7'],
  'the result of a function': [
    { top: 'const inner = () => [1]; function waves() { return inner(); } const W = waves();', read: 'W' },
    '[1]',
    '[1, 2]',
  ],
  'the result of a callback': [
    { top: 'function parse(x) { return x * 2; } const W = [1, 2].map(parse);', read: 'W' },
    '* 2',
    '* 3',
  ],
  'a callback in a table': [{ top: 'const N = 41; const O = { a: [1].map((x) => x * N) };', read: 'O' }, '41', '2'],
  'the result of a getter': [
    { top: 'const N = 41; const C = { get n() { return N; } }; const O = { a: C.n };', read: 'O' },
    '41',
    '2',
  ],
  'the result of a static method': [
    { top: 'class M { static f() { return 1; } } const W = { a: M.f() };', read: 'W' },
    'return 1',
    'return 2',
  ],
  'a number from an object': [{ top: 'class H { hp = 31; } const HP = new H().hp;', read: 'HP' }, '31', '4'],
  'a closure from a factory': [
    { top: 'const by = (n) => (x) => x * n; const F = { go: by(12) };', read: 'F.go(1)' },
    '12',
    '3',
  ],
  'a function in a table': [
    {
      top: `function chase() { return 'old'; } const S = new Map([[1, chase]]);`,
      read: '[S.get(1)(), S.get(1) === chase]',
    },
    'old',
    'new',
  ],
  'a function that becomes a generator': [
    { top: 'function f() { return [1]; } const S = { f };', read: '[...S.f()]' },
    'function f() { return [1]; }',
    'function* f() { yield 2; }',
  ],
  'an arrow that gains a parameter': [
    { top: 'const f = (a) => a; const S = [f];', read: 'S[0](1, 2)' },
    '(a) => a',
    '(a, b) => a + b',
  ],
  'a default parameter': [
    { top: 'function f(a = 41) { return a; } const g = (a = 41) => a;', read: '[f(), g()]' },
    /41.*41/,
    '1) { return a; } const g = (a = 2',
  ],
  'a function that becomes a value': [
    { top: 'function f() { return 1; }', read: 'f()' },
    'function f() { return 1; }',
    'const f = Math.abs.bind(0, 2);',
  ],
  'a method of an object': [
    { top: 'const O = { get n() { return 1; }, f() { return 1; } };', read: '[O.n, O.f()]' },
    /1.*1/,
    '2; }, f() { return 3',
  ],
  'keys that are added, removed and moved': [
    { top: 'const O = { a: 1, b: 2, c: 3 }; const K = Object.keys(O);', read: '[O, K]' },
    'a: 1, b: 2, c: 3',
    'c: 3, d: 4, a: 1',
  ],
  'a shorter list': [{ top: 'const L = [[1], [2], [3]]; const N = L.length;', read: '[L, N]' }, '[1], ', ''],
  'a spread': [{ top: 'const B = { hp: 11 }; const O = { ...B, x: 1 };', read: 'O' }, '11', '2'],
  'a frozen object': [{ top: 'const O = Object.freeze({ hp: 11 });', read: 'O' }, '11', '2'],
  'another item of a list': [
    { top: 'const L = [{ a: 1 }, { a: 2 }]; const NOW = L[0];', read: '[L, NOW]' },
    'L[0]',
    'L[1]',
  ],
  'an enum': [{ top: 'enum Dir { Up, Down }', read: 'Dir' }, 'Up, Down', 'Left, Up'],
  'a static': [
    {
      top: 'const G = 90; class H { static jump = G / 10; static twice = this.jump * 2; static #p = G; static p() { return H.#p; } }',
      read: '[H.jump, H.twice, H.p()]',
    },
    '90',
    '50',
  ],
  'a static that comes and one that goes': [
    { top: 'class H { static a = 1; }', read: '{ ...H }' },
    'static a = 1',
    'static b = 2',
  ],
  'a static read through a list': [
    { top: 'class H { static id = 11; } const IDS = [H].map((k) => k.id);', read: 'IDS' },
    '11',
    '2',
  ],
  'a class as a key': [
    {
      top: `class H { say() { return 'old'; } }`,
      members: 'parts = new Map([[H, new H()]]);',
      read: 'this.parts.get(H).say()',
    },
    'old',
    'new',
  ],
  'a bound method': [
    {
      top: `class H { say() { return 'old'; } }`,
      members: 'h = new H(); say = this.h.say.bind(this.h); was = this.h.say;',
      read: '[this.say(), this.was === this.h.say]',
    },
    'old',
    'new',
  ],
  'a class in a table of prefabs': [
    {
      top: 'class Bat extends T.Entity { constructor(o) { super(o); this.width = 81; } } const P = new T.Prefabs({ bat: Bat });',
      read: `P.make('bat').width`,
    },
    '81',
    '9',
  ],
  'a constructor with a pattern': [
    {
      top: 'let made = 0; class V { n = ++made; constructor({ x }) { this.x = x; } } class W extends V {}',
      read: '[-made + new W([5]).n, new W([5]).x]',
    },
    '{ x }',
    '[x]',
  ],
  'a method under a mixin': [
    {
      top: `const Hurt = (B) => class extends B { hp = 3; }; class H extends Hurt(T.Entity) { say() { return 'old' + this.hp; } }`,
      members: 'h = new H();',
      read: 'this.h.say()',
    },
    'old',
    'new',
  ],
  'a method that was copied to another class': [
    {
      top: `class J { jump() { return 'old'; } } class H {} H.prototype.jump = J.prototype.jump;`,
      read: 'new H().jump()',
    },
    'old',
    'new',
  ],
  'a class that a statement has added to': [
    {
      top: `class H { say() { return 'old'; } } Object.assign(H.prototype, { jump: () => 1 });`,
      read: '[new H().say(), new H().jump()]',
    },
    'old',
    'new',
  ],
  'super, getters and an override': [
    {
      top: 'class A { get n() { return 1; } f() { return 1; } } class B extends A { /**/ }',
      members: 'b = new B();',
      read: '[this.b.n, this.b.f()]',
    },
    '/**/',
    'get n() { return super.n + 1; } f() { return super.f() + 2; }',
  ],
  'a deleted override': [
    {
      top: 'class A { f() { return 1; } } class B extends A { f() { return 2; } }',
      members: 'b = new B();',
      read: 'this.b.f()',
    },
    'f() { return 2; }',
    '',
  ],
  'new private members': [
    { top: 'class H { #a = 1; f() { return this.#a; } }', members: 'h = new H();', read: 'this.h.f()' },
    'f() { return this.#a; }',
    '#b = [this.#a]; #g() { return this.#b; } f() { return this.#g(); }',
  ],
  'a new field on an object in a closure': [
    {
      top: 'class H { f() { return 0; } } const hide = (h) => () => h.f();',
      members: 'f = hide(new H());',
      read: 'this.f()',
    },
    'f() { return 0; }',
    'a = 1; #b = 2; f() { return this.a + this.#b; }',
  ],
  'a literal that a subclass overrides': [
    {
      top: 'class A { n = 11; } class B extends A { n = 11 ; }',
      members: 'all = [new A(), new B()];',
      read: 'this.all',
    },
    '11;',
    '2;',
  ],
  'a computed method': [
    {
      top: `const K = Symbol(); class H { [K]() { return 'old'; } *[Symbol.iterator]() { yield this[K](); } }`,
      members: 'h = new H();',
      read: '[...this.h]',
    },
    'old',
    'new',
  ],
  'a new class and a new constant': [
    { top: 'const f = () => 0;', read: 'f()' },
    'const f = () => 0;',
    'const N = 3; class A { static n = N; #p = 1; p() { return this.#p; } } class B extends A {} const f = () => B.n + new B().p();',
  ],
  'a default export': [
    { top: `import c from './c.js';`, read: 'c.speed', files: { 'c.ts': 'export default { speed: 100 };' } },
    '100',
    '2',
    'c.ts',
  ],
  'a default export that is a number': [
    { top: `import c from './c.js'; const D = c * 2;`, read: 'D', files: { 'c.ts': 'export default 100;' } },
    '100',
    '2',
    'c.ts',
  ],
  'a default function': [
    {
      top: `import c from './c.js'; const D = c();`,
      read: 'D',
      files: { 'c.ts': 'export default function () { return 100; }' },
    },
    '100',
    '2',
    'c.ts',
  ],
  'a constant through a barrel': [
    {
      top: `import * as all from './b.js'; const D = all.c.N * 2 + all.N;`,
      read: 'D',
      files: { 'b.ts': `export * from './c.js'; export * as c from './c.js';`, 'c.ts': 'export const N = 100;' },
    },
    '100',
    '2',
    'c.ts',
  ],
  'a constant in an import cycle': [
    {
      top: `import { f } from './c.js'; export const N = 100;`,
      read: 'f()',
      files: { 'c.ts': `import { N } from './main.js'; export const f = () => N + 1;` },
    },
    '+ 1',
    '+ 2',
    'c.ts',
  ],
  'an import from another file': [
    {
      top: `import { N } from './a.js'; const D = N * 2;`,
      read: '[N, D]',
      files: { 'a.ts': 'export const N = 1;', 'b.ts': 'export const N = 2;' },
    },
    './a.js',
    './b.js',
  ],
  'imported JSON': [
    {
      top: `import data from './d.json'; const D = data.n * 2; const O = { f: () => data.n };`,
      read: '[D, O.f()]',
      files: { 'd.json': '{ "n": 100 }' },
    },
    '100',
    '2',
    'd.json',
  ],
  'a callback that reads a constant': [{ top: 'const N = 11;', members: 'f = () => N;', read: 'this.f()' }, '11', '2'],
  'a constant beside one that a statement uses': [
    { top: 'const C = { a: 1, b: 11 }; const all = []; all.push(C.a);', read: '[C, all]' },
    '11',
    '2',
  ],
};

const AT_F2 = {
  'a literal that start read from an entity': [
    { top: 'class S extends T.Entity { n = 41; }', kept: 'this.add(new S()).n' },
    '41',
    '2',
  ],
  'a literal that start took by a pattern': [
    { members: 'n = 41; f() { const { n } = this; return n; }', kept: 'this.f()' },
    '41',
    '2',
  ],
  'a promise of a constant': [
    {
      top: 'const N = 41; const P = Promise.resolve().then(() => N);',
      members: 'async load() { this.n = await P; }',
      read: 'this.n',
    },
    '41',
    '2',
  ],
  'a cache in a top-level object': [
    {
      top: `const N = 41;
        class Art { known = new Map(); get(k) { if (!this.known.has(k)) this.known.set(k, N); return this.known.get(k); } }
        const art = new Art();`,
      kept: 'art.get(1)',
    },
    '41',
    '2',
  ],
  'a cache that is given its maker': [
    { top: 'const N = 41; const known = {}; const get = (k, make) => (known[k] ??= make());', read: 'get(1, () => N)' },
    '41',
    '2',
  ],
  'a top-level entity that is on screen': [
    { top: 'const hero = new T.Entity({ x: 41 });', kept: 'this.add(hero).x', read: 'hero.screen === this' },
    '41',
    '2',
  ],
  start: [{ kept: '41' }, '41', '2'],
  'a constant that start read': [
    { top: `const ROWS = ['  -- '];`, kept: `ROWS.map((row) => row.indexOf('-'))` },
    '  -- ',
    '   --',
  ],
  'a function that start called': [
    { top: 'const inner = () => 41; function build() { return inner(); }', kept: 'build()' },
    '41',
    '2',
  ],
  'a method that start called': [{ members: 'build() { return 41; }', kept: 'this.build()' }, '41', '2'],
  'a literal that start read': [{ members: 'speed = 41;', kept: 'this.speed' }, '41', '2'],
  'a literal that the game has changed': [
    { top: 'class H { hp = 41; }', members: 'h = new H();', kept: '--this.h.hp', read: 'this.h' },
    '41',
    '9',
  ],
  'a field from a constant': [{ top: 'const N = 41;', members: 'n = N;', read: 'this.n' }, '41', '2'],
  'a field that is a function': [{ members: 'f = () => 41;', read: 'this.f()' }, '41', '2'],
  'a deleted field': [{ members: 'n = 1;', read: 'this.n' }, 'n = 1;', ''],
  'fields in another order': [
    { members: 'all = []; a = this.all.push(1); b = this.all.push(2);', read: 'this.all' },
    /a = this.*2\);/,
    'b = this.all.push(2); a = this.all.push(1);',
  ],
  'a new constructor': [{ members: '/**/', read: 'this.n' }, '/**/', 'constructor() { super(); this.n = 1; }'],
  'the start of an entity': [
    { top: 'class E extends T.Entity { /**/ }', members: 'e = this.add(new E());', read: 'this.e.x' },
    '/**/',
    'start() { this.x = 5; }',
  ],
  'an override of what a constructor called': [
    {
      top: 'class A { n = this.f(); f() { return 1; } } class B extends A { /**/ }',
      members: 'b = new B();',
      read: 'this.b',
    },
    '/**/',
    'f() { return 2; }',
  ],
  'a static read by this.constructor': [
    { top: 'class A { static n = 41; n = this.constructor.n; }', members: 'a = new A();', read: 'this.a' },
    '41',
    '2',
  ],
  'a helper that has been thrown away': [{ top: 'class Maze { cells = [41]; }', kept: 'new Maze().cells' }, '41', '2'],
  'what load does after an await': [
    {
      top: 'const build = () => 41;',
      members: 'async load() { await 0; this.n = this.make(); } make() { return build(); }',
      read: 'this.n',
    },
    '41',
    '2',
  ],
  'a class in a map': [
    {
      top: 'const KINDS = { bat: class extends T.Entity { n = 41; } };',
      members: 'bat = new KINDS.bat();',
      read: 'this.bat.n',
    },
    '41',
    '2',
  ],
  'a top-level object': [{ top: 'class World { size = [41]; } const world = new World();', read: 'world' }, '41', '2'],
  'a top-level object from a constant': [
    { top: 'const N = 41; class W { constructor(public n) {} } const all = { w: new W(N) };', read: 'all' },
    '41',
    '2',
  ],
  'a lazy variable': [
    { top: 'const N = 41; let cache; const level = () => (cache ??= [N]);', read: 'level()' },
    '41',
    '2',
  ],
  'a table of results': [
    {
      top: `const known = new Map(); const work = (k) => k + 41;
        function get(k) { if (known.has(k)) return known.get(k); const v = work(k); known.set(k, v); return v; }`,
      kept: 'get(1)',
    },
    '41',
    '2',
  ],
  'a running script': [
    {
      members: '*run() { for (;;) { this.n = 41; yield* T.wait(0.01); } } task = this.script(() => this.run());',
      read: 'this.n',
    },
    '41',
    '2',
  ],
  'a callback that an update handed over': [
    { members: 'update() { this.timer ??= this.agenda.each(() => { this.n = 41; }); }', read: 'this.n' },
    '41',
    '2',
  ],
};

const BY_PAGE = {
  'a function that a statement calls later': [
    { top: 'const D = {}; function init() { D.n = 41; } Promise.resolve().then(init);', read: 'D' },
    '41',
    '2',
  ],
  'a cache in a closure': [
    {
      top: 'const N = 41; function once(f) { let v; return () => (v ??= f()); } const art = once(() => N * 10);',
      kept: 'art()',
    },
    '41',
    '2',
  ],
  'a static cache': [
    {
      top: 'const N = 41; class A { static known = new Map(); static get(k) { if (!this.known.has(k)) this.known.set(k, N); return this.known.get(k); } }',
      kept: 'A.get(1)',
    },
    '41',
    '2',
  ],
  'a private singleton': [
    {
      top: 'const N = 41; class B { static #one; n = N; static get one() { return (this.#one ??= new B()); } }',
      kept: 'B.one.n',
    },
    '41',
    '2',
  ],
  'a statement': [{ top: 'const L = []; L.push(41);', read: 'L' }, '41', '2'],
  'a constant of a statement': [
    { top: 'const N = 3; const L = []; for (let i = 0; i < N; i++) L.push(i);', read: 'L' },
    '= 3',
    '= 2',
  ],
  'a function of a statement': [{ top: 'const L = []; function fill() { L.push(41); } fill();', read: 'L' }, '41', '2'],
  'a table that a statement fills': [{ top: 'const L = [41]; L.push(1);', read: 'L' }, '41', '2'],
  'a static block': [{ top: 'class H { static { this.n = 41; } }', read: 'H.n' }, '41', '2'],
  'a constant that registers itself': [
    { top: 'const L = []; const add = (x) => L.push(x); const A = add(41);', read: 'L' },
    '41',
    '2',
  ],
  'such a constant that is deleted': [
    { top: 'const L = []; const A = L.push(1);', read: 'L' },
    'const A = L.push(1);',
    '',
  ],
  'a constant that changes its argument': [
    { top: 'const L = []; const put = (list, x) => { list[list.length] = x; }; const A = put(L, 41);', read: 'L' },
    '41',
    '2',
  ],
  'a constant that draws from a generator': [
    { top: 'const dice = new T.Random(1); const A = dice.range(0, 41);', read: 'A' },
    '41',
    '2',
  ],
  'a constant that counts in a closure': [
    { top: 'const next = ((n) => () => ++n)(0); const A = next() + 41;', read: 'A' },
    '41',
    '2',
  ],
  'a constant from a table that was filled later': [
    { top: 'const L = []; const A = L.length + 41; L.push(1);', read: 'A' },
    '41',
    '2',
  ],
  'an awaited constant': [{ top: 'const A = await 41;', read: 'A' }, '41', '2'],
  'a mixin': [
    {
      top: 'const M = (B) => class extends B { n() { return 41; } }; class H extends M(Object) {}',
      read: 'new H().n()',
    },
    '41',
    '2',
  ],
  'another base class': [
    { top: 'class A { n = 1; } class B { n = 2; } class H extends A {}', read: 'new H()' },
    'extends A',
    'extends B',
  ],
  'a renamed class': [{}, 'class Main', 'class Level'],
  'a moved class': [
    { top: 'class H { n = 1; }', members: 'h = new H();', files: { 'h.ts': 'export class H { n = 1; }' } },
    'class H { n = 1; }',
    `import { H } from './h.js';`,
  ],
  'an export of something else': [
    { top: `import { N } from './a.js';`, read: 'N', files: { 'a.ts': 'const a = 1, b = 2; export { a as N };' } },
    'a as',
    'b as',
    'a.ts',
  ],
  'a new export of a module that is listed': [
    { top: `import * as all from './a.js';`, read: 'Object.keys(all)', files: { 'a.ts': 'export const a = 1;' } },
    '1',
    '1, b = 2',
    'a.ts',
  ],
  'an import that is dropped': [
    {
      top: `import { L } from './a.js'; import './b.js';`,
      read: 'L',
      files: { 'a.ts': 'export const L = [];', 'b.ts': `import { L } from './a.js'; L.push(1);` },
    },
    `import './b.js';`,
    '',
  ],
  'objects that a statement made': [
    { top: 'class H { n = [41]; } const L = []; L.push(new H());', read: 'L' },
    '41',
    '2',
  ],
  'objects in a top-level pool': [
    {
      top: 'class H { n = [41]; } const pool = []; function take() { if (pool.length < 1) pool.push(new H()); return pool[0]; }',
      kept: 'take()',
    },
    '41',
    '2',
  ],
  'a callback that outlives the screen': [
    { top: 'const L = [];', kept: '!L.push(() => 41)', members: 'update() { this.n = L[0](); }', read: 'this.n' },
    '41',
    '2',
  ],
};

async function edited([parts, from, to, file = 'main.ts']) {
  const page = await Page.open(game(parts));
  await page.run.step(3);
  const before = view(page);
  page.screen.play();
  await page.edit(file, from, to);
  await page.run.step(3);
  const fresh = await Page.open(page.files, { hot: false });
  await fresh.run.step(3);
  expect(page.errors).toEqual([]);
  return { page, before, fresh: view(fresh) };
}

test.each(Object.entries(AT_ONCE))('%s takes effect at once, and the rest stays', async (_name, edit) => {
  const { page, before, fresh } = await edited(edit);
  expect([page.restarted, page.notice]).toEqual([null, null]);
  expect(fresh).not.toBe(before);
  expect([view(page), page.screen.progress()]).toEqual([fresh, [1, 1, 1]]);
  await page.pressF2();
  expect([view(page), page.restarted]).toEqual([fresh, null]);
});

test.each(Object.entries(AT_F2))('%s is said to wait, and F2 brings it in', async (_name, edit) => {
  const { page, before, fresh } = await edited(edit);
  expect(fresh).not.toBe(before);
  expect([page.restarted, page.notice?.restarts, page.screen.progress()]).toEqual([null, 'the screen', [1, 1, 1]]);
  // A later edit does not make it forget.
  await page.edit('main.ts', 'coins++', 'coins += 1');
  expect(page.notice?.restarts).toBe('the screen');
  await page.pressF2();
  await page.run.step(3);
  expect([view(page), page.restarted, page.notice]).toEqual([fresh, null, null]);
});

test.each(Object.entries(BY_PAGE))('%s restarts the page, at once or with notice at F2', async (_name, edit) => {
  const { page } = await edited(edit);
  if (!page.restarted) {
    expect(page.notice).not.toBeNull();
    await page.pressF2();
    await page.run.step(3);
  }
  expect(page.restarted).toMatch(/changed/);
});

test.each([...Object.entries(AT_ONCE), ...Object.entries(AT_F2), ...Object.entries(BY_PAGE)])(
  'beside %s, an edit of something else touches nothing',
  async (_name, [parts]) => {
    const page = await Page.open(game(parts));
    await page.run.step(3);
    const { screen } = page;
    const [before, names] = [view(page), { ...page.program.topLevelNames() }];
    for (const name of Object.keys(page.files).filter((each) => each.endsWith('.ts')))
      await page.save(name, `${page.files[name]}\nconst unused = 1;`);
    await page.edit('main.ts', 'coins++', 'coins += 1');
    await page.run.step(3);
    expect([view(page), page.restarted, page.notice, page.errors]).toEqual([before, null, null, []]);
    const now = page.program.topLevelNames();
    expect(Object.keys(names).filter((name) => name !== 'made' && now[name] !== names[name])).toEqual([]);
    expect(page.screen).toBe(screen);
  },
);

test.each([
  ['a key beside the edited one', `const p = { n: 0, color: 'red' };`, 'p.n'],
  ['a nested key', `const p = { hero: { stats: [0, 1], color: 'red' } };`, 'p.hero.stats[0]'],
  ['an object beside the edited key', `const p = { at: new T.Vector2(), color: 'red' };`, 'p.at.x'],
  ['a key beside an edited constant', `const C = 'red'; const p = { n: 0, color: C };`, 'p.n'],
  ['a key beside an edited method', `const p = { n: 0, draw() { return 'red'; } };`, 'p.n'],
  ['a variable beside another in a pattern', `let [n, color] = [0, 'red'];`, 'n'],
  ['a variable from a constant that comes to the same', `const C = 'red'; let n = typeof C === 'string' ? 0 : 1;`, 'n'],
  [
    'a key of an object from a function',
    `function fresh() { return { n: 0, color: 'red' }; } const p = fresh();`,
    'p.n',
  ],
  ['a row of a computed list', `const p = ['red', 'a'].map((id) => ({ id, n: 0 }));`, 'p.at(-1).n'],
  ['a static', `class H { static n = 0; static color = 'red'; }`, 'H.n'],
  ['a property of a function', `function f() { return 'red'; } f.n = 0;`, 'f.n'],
  ['an object whose method is edited', `class H { n = 0; draw() { return 'red'; } } const h = new H();`, 'h.n'],
  ['an object from another key', `const C = { n: 0, color: 'red' }; const v = new T.Vector2(C.n, 0);`, 'v.x'],
])('%s keeps what the game has put there', async (_name, top, place) => {
  const page = await Page.open(game({ top, read: `++${place}` }));
  page.screen.read();
  await page.edit('main.ts', 'red', 'blue');
  expect([page.screen.read(), page.restarted]).toEqual([2, null]);
});

test('rows keep their identity and their state when others are inserted, deleted, moved or edited', async () => {
  const random = new T.Random(1);
  let rows = ['a', 'b', 'c'].map((id) => ({ id, price: 1, owned: false }));
  const sourceOf = () => game({ top: `const ITEMS = ${JSON.stringify(rows)};`, read: 'ITEMS' })['main.ts'];
  const page = await Page.open({ 'main.ts': sourceOf() });
  page.screen.read().push('added by the game');
  for (let step = 0; step < 40; step++) {
    const before = new Map(page.screen.read().map((row) => [row.id, row]));
    for (const { id } of rows) before.get(id).owned = id;
    const at = Math.floor(random.range(0, rows.length));
    const edits = [
      () => rows.toSpliced(at, 0, { id: `new${step}`, price: 1, owned: false }),
      () => (rows.length > 2 ? rows.toSpliced(at, 1) : rows),
      () => [rows[at], ...rows.toSpliced(at, 1)],
      () => rows.with(at, { ...rows[at], price: step }),
      () => [{ id: `new${step}`, price: 1, owned: false }, ...rows.with(at, { ...rows[at], price: 100 + step })],
    ];
    rows = random.pick(edits)();
    await page.save('main.ts', sourceOf());
    const now = page.screen.read();
    expect(now).toEqual([...rows.map((row) => ({ ...row, owned: before.has(row.id) && row.id })), 'added by the game']);
    expect(now.filter((row) => before.has(row.id) && before.get(row.id) !== row)).toEqual([]);
  }
});

test('an export can be renamed one file at a time', async () => {
  const page = await Page.open(
    game({ top: `import { N } from './a.js';`, read: 'N', files: { 'a.ts': 'export const N = 1;' } }),
  );
  const told = [];
  page.program.events.on('unfinished', (text) => told.push(text));
  await page.edit('a.ts', 'N = 1', 'M = 2');
  expect([told, page.screen.read()]).toEqual([[expect.stringMatching(/a\.ts no longer exports N/)], 1]);
  await page.save('main.ts', page.files['main.ts'].replace(/\bN\b/g, 'M'));
  expect([page.screen.read(), page.restarted]).toEqual([2, null]);
});

test('an edit of a function wins over what was assigned to its name', async () => {
  const page = await Page.open(game({ top: 'function f() { return 41; }', read: 'f()' }));
  page.program.topLevelNames().f = () => 9;
  await page.edit('main.ts', 'coins++', 'coins += 1');
  expect(page.screen.read()).toBe(9);
  await page.edit('main.ts', '41', '2');
  expect(page.screen.read()).toBe(2);
});

test('old closures, new code and importers share a variable through many edits', async () => {
  const files = { 'a.ts': 'export let n = 0; export const counter = () => () => ++n; export const step = 0;' };
  const page = await Page.open(game({ top: `import { counter, n } from './a.js';`, read: '[counter(), n]', files }));
  const counters = [];
  for (let i = 0; i < 5; i++) {
    counters.push(page.screen.read()[0]);
    await page.edit('a.ts', `step = ${i}`, `step = ${i + 1}`);
    if (i % 2) await page.edit('main.ts', 'play()', `extra${i}() {} play()`);
  }
  expect([counters.map((count) => count()), page.screen.read()[1]]).toEqual([[1, 2, 3, 4, 5], 5]);
});

test('a name can be deleted, come back, and turn from any kind of thing into any other', async () => {
  const kinds = [
    '',
    'const A = 1;',
    'const A = { n: 1 };',
    'function A() {}',
    'const A = () => 1;',
    'class A { static n = 1; }',
    'let [A] = [2];',
  ];
  const sourceOf = (top) => game({ top, read: top ? '[typeof A, A.name, A.n, A > 1]' : '0' })['main.ts'];
  const expected = [];
  for (const top of kinds) expected.push(view(await Page.open({ 'main.ts': sourceOf(top) }, { hot: false })));
  const page = await Page.open({ 'main.ts': sourceOf('') });
  for (const i of kinds.flatMap((_, from) => kinds.flatMap((_top, to) => [from, to]))) {
    await page.save('main.ts', sourceOf(kinds[i]));
    expect([view(page), page.restarted, page.errors], kinds[i]).toEqual([expected[i], null, []]);
  }
});

test('after an F2 that failed, edits are still told', async () => {
  const page = await Page.open(game({ members: 'n = [41];', kept: '7' }));
  await page.edit('main.ts', '[41]', 'typo');
  await expect(page.pressF2()).rejects.toThrow(/typo/);
  await page.edit('main.ts', 'typo', '[2]');
  expect(page.notice).toEqual({ causes: ['Main.n'], restarts: 'the screen' });
});

test('a value that throws keeps what it had, and the fix may be in another file', async () => {
  const files = { 'a.ts': 'export const table = {};' };
  const page = await Page.open(
    game({ top: `import { table } from './a.js'; const A = [table, 1][1]; const B = A * 2;`, read: 'B', files }),
  );
  page.screen.play();
  await page.edit('main.ts', '[table, 1][1]', 'table.bat.hp');
  expect([page.errors.map(String), page.screen.read()]).toEqual([[expect.stringMatching(/TypeError.*hp/)], 2]);
  await page.edit('a.ts', '{}', '{ bat: { hp: 4 } }');
  expect([page.errors, page.screen.read(), page.screen.progress(), page.restarted]).toEqual([[], 8, [1, 1, 1], null]);
});

const LEVEL =
  'class Level extends T.Screen { constructor(public given) { super(); } start() { this.kept = JSON.stringify(this.given); } read() {} }';

test.each([
  ['a list in a list', 'const ALL = [[1], [41]];', 'ALL[1]', 'the screen'],
  ['a text in a list', `const ALL = ['a', '41'];`, 'ALL[1]', 'the screen'],
  ['a number', 'const N = 41;', 'N', 'the page'],
  ['a literal', '', '41', 'the page'],
  ['the result of a function', 'const make = () => [41];', 'make()', 'the page'],
])('a screen that was given %s gets the new one', async (_name, top, argument, restarts) => {
  const files = game({
    top: `${top} ${LEVEL}`,
    members: `go() { const given = ${argument}; this.push(new Level(given)); }`,
  });
  const toLevel = async (page) => {
    page.screen.go();
    await page.run.step(2);
    return page;
  };
  const page = await toLevel(await Page.open(files));
  await page.edit('main.ts', '41', '2');
  expect(page.notice.restarts).toBe(restarts);
  await page.pressF2();
  const fresh = await toLevel(await Page.open(page.files, { hot: false }));
  if (restarts === 'the page') expect(page.restarted).toMatch(/changed/);
  else expect([view(page), page.restarted]).toEqual([view(fresh), null]);
});

test('what the first screen does as the game starts is no part of the statement that starts it', async () => {
  const main = `import { Entity, Game, Screen } from 'tanager';
class Pet extends Entity { start() { this.x = 1; } }
class Play extends Screen { pet = this.add(new Pet()); system = this.use({ start: () => { this.n = 2; } }); resize() { this.m = 3; } }
await new Game().start(new Play());`;
  const page = await Page.open({ 'main.ts': main });
  for (const n of ['1', '2', '3']) await page.edit('main.ts', `= ${n}`, '= 7');
  expect([page.restarted, page.notice.restarts]).toEqual([null, 'the screen']);
});

test('F2 cannot know which row is meant once rows have moved, and restarts the page', async () => {
  const page = await Page.open(
    game({ top: `const ALL = [{ id: 1 }, { id: 2 }]; ${LEVEL}`, members: 'go() { this.push(new Level(ALL[1])); }' }),
  );
  page.screen.go();
  await page.run.step(2);
  await page.edit('main.ts', '[{', '[{ id: 0 }, {');
  expect(page.notice.restarts).toBe('the page');
});

test('F2 gives a screen its arguments as they were, but leaves alone what others share', async () => {
  const top = `const run = { deaths: 0 };
    class Level extends T.Screen { constructor(public given) { super(); }
      start() { this.seen = JSON.stringify(this.given); this.given.foes.pop(); this.given.hurt = 1; run.deaths++; } }`;
  const page = await Page.open(game({ top, members: 'go() { this.push(new Level({ foes: [1, 2], run })); }' }));
  page.screen.go();
  await page.run.step(2);
  await page.pressF2();
  await page.pressF2();
  expect(JSON.parse(page.screen.seen)).toEqual({ foes: [1, 2], run: { deaths: 2 } });
});

test('the fix of a start that threw at F2 does not restart the page', async () => {
  const page = await Page.open(game({ kept: '41' }));
  await page.edit('main.ts', '41', 'typo');
  await expect(page.pressF2()).rejects.toThrow(/typo/);
  await page.edit('main.ts', 'typo', '2');
  await page.run.step(2);
  await page.pressF2();
  expect([page.restarted, page.screen.kept]).toEqual([null, 2]);
});

test('an edit of a covered screen is told at once, and again when it is on top', async () => {
  const page = await Page.open(game({ top: LEVEL, kept: '41', members: 'go() { this.push(new Level()); }' }));
  page.screen.go();
  await page.run.step(2);
  await page.edit('main.ts', '41', '2');
  expect(page.notice).toEqual({ causes: ['Main.start'], restarts: 'that screen once it is on top' });
  await page.pressF2();
  expect([page.notice, page.restarted]).toEqual([null, null]);
  page.screen.pop();
  await page.run.step(2);
  expect(page.notice).toEqual({ causes: ['Main.start'], restarts: 'the screen' });
});

test.each([
  ['gains a default', 'coins: 0', 'coins: 0, gems: 5'],
  ['gains a version', 'defaults', 'version: 2, migrations: { 2: (old) => ({ coins: old.coins * 10 }) }, defaults'],
])('a save slot that %s is as it would be after a reload', async (_name, from, to) => {
  const top = `import { savesOf } from 'tanager/save'; const P = { name: 'a', defaults: { coins: 0 } };`;
  const page = await Page.open(game({ top, kept: 'savesOf(this.game).slot(P)', read: 'savesOf(this.game)' }));
  page.screen.kept.data.coins = 3;
  page.screen.kept.save();
  await page.edit('main.ts', from, to);
  await page.pressF2();
  const fresh = await Page.open(page.files, { hot: false });
  fresh.screen.read().store = page.screen.read().store;
  fresh.screen.kept.load();
  expect(page.screen.kept.data).toEqual(fresh.screen.kept.data);
  expect(page.screen.kept.data).not.toEqual({ coins: 3 });
});
