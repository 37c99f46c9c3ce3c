// Usage: npm run bench:headless -- [game ...] [--profile]
import { Session } from 'node:inspector/promises';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { aliases } from '../../tools/aliases.mjs';

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { profile: { type: 'boolean' } } });
await build({
  configFile: false,
  logLevel: 'error',
  resolve: { alias: aliases },
  build: { ssr: 'test/bench/headless/play.js', outDir: '.cache/headless' },
});
const { games } = await import(new URL('../../../.cache/headless/play.js', import.meta.url).href);

/** The game's seconds for each real one. */
async function time(play) {
  const began = performance.now();
  const run = await play();
  const { ticks } = run.game;
  const speed = Math.round(ticks / 60 / ((performance.now() - began) / 1000));
  run.destroy();
  return { ticks, speed };
}

async function profile(play) {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.setSamplingInterval', { interval: 100 });
  await session.post('Profiler.start');
  await time(play);
  const { nodes, samples } = (await session.post('Profiler.stop')).profile;
  const hits = new Map();
  for (const { callFrame, hitCount } of nodes) {
    const name = callFrame.functionName || `line ${callFrame.lineNumber + 1}`;
    hits.set(name, (hits.get(name) ?? 0) + hitCount);
  }
  const top = [...hits].sort((a, b) => b[1] - a[1]).slice(0, 14);
  console.log(`  ${top.map(([name, count]) => `${name} ${Math.round((100 * count) / samples.length)}%`).join(', ')}`);
}

for (const name of positionals.length ? positionals : Object.keys(games)) {
  const runs = [];
  for (let i = 0; i < 5; i++) runs.push(await time(games[name]));
  const median = runs.map(({ speed }) => speed).sort((a, b) => a - b)[2];
  console.log(`${name}, ${runs[0].ticks} ticks: ${median}× real time, and ${runs[0].speed}× in the first run`);
  if (flags.profile) await profile(games[name]);
}
