import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tanager } from 'tanager/vite';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { hintsFor } from '../../src/vite/hints/hints.js';
import { pages, programsIn } from '../support/manual.js';
import { folderOf } from '../support/runs.js';

// A line that should get a hint says which in its comment.
const GAME = `
import { animate, Game, type Graphics, Screen, sequence, Sprite, Text as Words, wait } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { Button } from 'tanager/ui';
import { Other, tween } from './other.js';

// Größe 🐦
class Hero extends Sprite {
  constructor(art, options) {
    super(art, { ...options, ancorX: 0 }); // "ancorX". Nearest: "anchorX"
  }
  start() {
    this.screen.every(1, () => {}, { times: 3 }); // option of every: "times"
    this.screen.script(this.patrol());
    this.patrol(); // patrol(...) does nothing
  }
  *patrol() {
    wait(1); // wait(...) does nothing
    if (this.x) yield* wait(1);
    const unused = wait(2); // wait(...) does nothing
    const used = wait(2);
    yield* sequence(used, () => animate(this, { x: 1 })); // animate(...) does nothing
    this.x > 0 && wait(1); // wait(...) does nothing
    return wait(1);
  }
  draw(g) {
    g.text('a', 0, 0, { colour: 'red' }); // Nearest: "color"
  }
}
class Coin extends Sprite {}
class Play extends Screen {
  physics = this.use(new ArcadePhysics({ gravityY: 9 })); // Nearest: "gravity"
  hero!: Hero;
  start() {
    const { camera } = this;
    camera.follow(this.hero, { lerp: 0.1 }); // option of follow: "lerp"
    this.physics.add(new Coin(art, { points: 5 })); // option of Coin: "points"
    this.physics.add(new Hero(art, { health: 3 }), { immovable: true }); // option of add: "immovable"
    this.hero.play('run', { loop: true }); // option of play: "loop"
    this.add(new Words('a', { fontSize: 3 })); // option of Words: "fontSize"
    this.script(function* () {
      this.tween(this.hero, { whatever: 1 }, { easing: 'quadIn' }); // Nearest: "ease"
    });
    this.script(() => wait(1));
    new Button('a', { onPress: () => wait(1) }); // wait(...) does nothing
    [1].map(() => wait(1));
    [].push(1, { a: 1 });
    tween({}, {}, { easing: 1 });
    const shadow = (wait, Game) => [new Game({ a: 1 }), void wait(1)];
    return { start() { this.tween({}, {}, { easing: 1 }); } };
  }
}
class Foreign extends Other {
  draw(g) {
    g.text('a', 0, 0, { colour: 'red' });
    this.tween({}, {}, { easing: 1 });
  }
}
function paint(g: Graphics) {
  g.rect(0, 0, 1, 1, { color: 'red' }); // option of rect: "color"
}
new Game({ pixelart: true }); // Nearest: "pixelArt"
`;

test('unknown options and idle steps are found at their lines, and nothing else is', () => {
  const expected = GAME.split('\n').flatMap((code, i) => {
    const text = /; \/\/ (.*)/.exec(code)?.[1];
    return text ? { line: i + 1, text: expect.stringContaining(text) } : [];
  });
  expect(hintsFor(GAME, 'ts')).toEqual(expected);
  expect(hintsFor('class {', 'js')).toEqual([]);
});

test('the examples and the manual, which the compiler accepts, get no hint', () => {
  const files = readdirSync('examples', { recursive: true }).filter((name) => /^(?!node_modules).*\.ts$/.test(name));
  const programs = [
    ...files.map((name) => [name, readFileSync(join('examples', name), 'utf8')]),
    ...pages.flatMap(programsIn),
  ];
  expect(programs.length).toBeGreaterThan(100);
  expect(
    programs.flatMap(([name, code]) => hintsFor(code, name.split('.').at(-1)).map((hint) => ({ name, ...hint }))),
  ).toEqual([]);
});

test('the server tells the terminal and the page', async () => {
  const root = folderOf({ 'main.js': "import { wait } from 'tanager';\nwait(1);\n" });
  const said = [];
  const customLogger = { warn: (text) => said.push(text), info() {}, warnOnce() {}, error() {} };
  const plugins = tanager({ repl: false }).filter(({ name }) => name.includes('hints'));
  const server = await createServer({
    root,
    configFile: false,
    customLogger,
    plugins,
    resolve: { alias: { tanager: join(root, 'main.js') } },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  onTestFinished(() => server.close());
  const { code } = await server.transformRequest('/main.js');
  expect(said).toEqual([expect.stringMatching(/^\[tanager\] main.js:2: wait/)]);
  expect(code).toContain(`console.warn(${JSON.stringify(said[0])})`);
});
