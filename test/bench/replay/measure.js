import { Entity, Random, Screen } from '../../../dist/index.js';
import { portable } from '../../../dist/portable-math/functions.js';
import { beginHash } from '../../../dist/replay/state-hash.js';

const CALLS = 300_000;

/** Nanoseconds a call, at best. Each function gets a loop of its own, as it has in a game. */
function timeCalls(functions, name) {
  const [least, most] = /^a(sin|cos|tanh)$/.test(name) ? [-1, 1] : [1, 20];
  const values = Float64Array.from({ length: 1025 }, () => least + Math.random() * (most - least));
  const second = /pow|atan2|hypot/.test(name) ? ', values[(i & 1023) + 1]' : '';
  const body = `let sum = 0; for (let i = 0; i < ${CALLS}; i++) sum += functions.${name}(values[i & 1023]${second}); return sum;`;
  // oxlint-disable-next-line typescript/no-implied-eval -- A shared loop would measure its own polymorphism.
  const loop = new Function('functions', 'values', `${body} // ${Math.random()}`);
  const times = Array.from({ length: 8 }, () => {
    const start = performance.now();
    loop(functions, values);
    return performance.now() - start;
  });
  return Math.round((Math.min(...times) * 1e6) / CALLS);
}

const listOf = (length, make) => Array.from({ length }, make);
const STATES = {
  '512×512 typed array': (screen) => Object.assign(screen, { grid: new Uint8Array(512 * 512) }),
  '512×512 arrays of numbers': (screen) => Object.assign(screen, { grid: listOf(512, () => listOf(512, () => 0)) }),
  '512×512 arrays of objects': (screen) =>
    Object.assign(screen, { grid: listOf(512, () => listOf(512, () => ({ kind: 'grass', wet: 0 }))) }),
  '50,000 entities': (screen) => listOf(50_000, () => screen.add(new Entity({ x: Math.random() }))),
};

/** The dearest tick of a hash: in the first, with cold code, and the median of that over five more. */
function timeHash(fill) {
  const screen = new Screen();
  fill(screen);
  const game = { random: new Random(), stack: { buffers: [screen] } };
  const [first, ...later] = listOf(6, () => {
    const advance = beginHash(game);
    const times = [];
    for (let hash = null; hash === null;) {
      const start = performance.now();
      hash = advance();
      times.push(performance.now() - start);
    }
    return { ticks: times.length, worst: Math.max(...times) };
  });
  const usual = later.map(({ worst }) => worst).sort((a, b) => a - b)[2];
  return `${first.ticks} ticks, the worst ${usual.toFixed(1)} ms (cold: ${first.worst.toFixed(1)} ms)`;
}

export function measure() {
  const calls = Object.keys(portable).map((name) => [
    name,
    `${timeCalls(portable, name)} ns, native ${timeCalls(Math, name)} ns`,
  ]);
  const hashes = Object.entries(STATES).map(([name, fill]) => [name, timeHash(fill)]);
  return Object.fromEntries([...calls, ...hashes]);
}
