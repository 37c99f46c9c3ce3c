// Usage: npm run bench:headless
import { build } from 'vite';
import { aliases } from '../../tools/aliases.mjs';

const TARGET = 500;
await build({
  configFile: false,
  logLevel: 'error',
  resolve: { alias: aliases },
  build: { ssr: 'test/bench/headless/play.js', outDir: '.cache/headless' },
});
const { play } = await import(new URL('../../../.cache/headless/play.js', import.meta.url).href);
const runs = [];
for (let i = 0; i < 5; i++) runs.push(await play());
const median = runs.map(({ speed }) => speed).sort((a, b) => a - b)[2];
console.log(`The brick-breaker, ${runs[0].ticks} ticks. First run: ${runs[0].speed.toFixed(0)}× real time.`);
console.log(`Median of five: ${median.toFixed(0)}×, target ${TARGET}×: ${median >= TARGET ? 'met' : 'MISSED'}`);
