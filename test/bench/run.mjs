// Usage: npm run bench -- [load ...] [--only Engine,Engine] [--scale 10] [--rounds 5] [--profile]
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build, preview } from 'vite';
import { aliases } from '../tools/aliases.mjs';
import { launchChrome } from '../tools/chrome.mjs';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    scale: { type: 'string', default: '1' },
    rounds: { type: 'string', default: '5' },
    profile: { type: 'boolean' },
  },
});
const root = fileURLToPath(new URL('.', import.meta.url));
const loads = positionals.length ? positionals : readdirSync(`${root}loads`).map((file) => file.replace('.js', ''));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

// Isolation gives performance.now() its full resolution.
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const config = {
  root,
  configFile: false,
  logLevel: 'error',
  resolve: { alias: aliases },
  build: { outDir: '../../.cache/bench', emptyOutDir: true, minify: false },
  preview: { host: '127.0.0.1', port: 0, headers },
};
await build(config);
const server = await preview(config);
const browser = await launchChrome(['--disable-gpu-watchdog']);

async function openPage() {
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(error));
  await page.goto(server.resolvedUrls.local[0]);
  return page;
}

/** Sampled by V8, with what was collected since counted too. */
async function allocation(page, frames) {
  const session = await page.context().newCDPSession(page);
  const counted = { includeObjectsCollectedByMajorGC: true, includeObjectsCollectedByMinorGC: true };
  await session.send('HeapProfiler.startSampling', { samplingInterval: 512, ...counted });
  await page.evaluate((count) => bench.run(count), frames);
  const { profile } = await session.send('HeapProfiler.stopSampling');
  const flatten = (node) => [node, ...node.children.flatMap(flatten)];
  const nodes = flatten(profile.head);
  if (flags.profile)
    report(
      'bytes a frame',
      nodes.map((node) => [node.callFrame.functionName, node.selfSize / frames]),
    );
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
  return { bytes: nodes.reduce((sum, node) => sum + node.selfSize, 0) / frames, heap: usedSize + backingStorageSize };
}

function report(unit, entries) {
  const totals = new Map();
  for (const [name, amount] of entries)
    totals.set(name || '(anonymous)', (totals.get(name || '(anonymous)') ?? 0) + amount);
  const top = [...totals].sort((a, b) => b[1] - a[1]).slice(0, 14);
  console.log(`  ${unit}: ${top.map(([name, amount]) => `${name} ${amount.toFixed(amount > 99 ? 0 : 2)}`).join(', ')}`);
}

async function profile(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Profiler.enable');
  await session.send('Profiler.setSamplingInterval', { interval: 100 });
  await session.send('Profiler.start');
  const { length: frames } = await page.evaluate(() => bench.time(200, false));
  const { nodes, startTime, endTime, samples } = (await session.send('Profiler.stop')).profile;
  const each = (endTime - startTime) / 1000 / samples.length / frames;
  report(
    'ms a frame',
    nodes.map((node) => [node.callFrame.functionName, node.hitCount * each]),
  );
}

async function race(load) {
  const scout = await openPage();
  const about = await scout.evaluate((name) => bench.enginesOf(name), load);
  await scout.close();
  const racers = [];
  for (const name of about.engines.filter(
    (each) => !flags.only || flags.only.split(',').includes(each.split(',')[0]),
  )) {
    const page = await openPage();
    await page.evaluate((args) => bench.setUp(...args), [load, name, Number(flags.scale)]);
    racers.push({ name, page, main: [], whole: [] });
  }
  // Many short turns, so that a slow spell of the machine falls on every engine alike.
  for (let turn = 0; turn < Number(flags.rounds) * 4; turn++)
    for (const { page, main } of racers) main.push(...(await page.evaluate(() => bench.time(15, false))));
  for (let round = 0; round < Number(flags.rounds); round++)
    for (const { page, whole } of racers) whole.push(...(await page.evaluate(() => bench.time(3, true))).slice(1));
  console.log(`\n${about.title}${flags.scale === '1' ? '' : `, times ${flags.scale}`}`);
  const rows = {};
  for (const { name, page, main, whole } of racers) {
    const { drawCalls, painted, work } = await page.evaluate(() => bench.inspect());
    if (flags.profile) await profile(page);
    const { bytes, heap } = await allocation(page, median(main) > 50 ? 1 : 10);
    const round = (value, digits) => Number(value.toFixed(digits));
    rows[name] = {
      'main ms': round(median(main), 3),
      'whole ms': round(median(whole), 1),
      draws: drawCalls,
      'kB a frame': round(bytes / 1000, 1),
      'heap MB': round(heap / 1e6, 1),
      painted: round(painted, 3),
      ...work,
    };
    await page.close();
  }
  console.table(rows);
  judge(about, rows);
}

function judge({ lead }, rows) {
  const most = Math.max(...Object.values(rows).map((row) => row.painted));
  for (const [name, { painted }] of Object.entries(rows)) {
    if (painted > 0 && painted > most * 0.7) continue;
    console.error(`${name} did not draw the same picture: it painted ${painted} of the canvas, against ${most}.`);
    process.exitCode = 1;
  }
  const ours = rows.Tanager;
  const peers = Object.entries(rows).flatMap(([name, row]) => (name.startsWith('Tanager') ? [] : row));
  if (!ours || peers.length === 0) return;
  for (const [column, target] of [
    ['main ms', lead],
    ['whole ms', 1],
  ]) {
    const ratio = Math.min(...peers.map((row) => row[column])) / ours[column];
    const verdict = target ? `, target ${target}×: ${ratio >= target ? 'met' : 'MISSED'}` : '';
    console.log(`${column}: ${ratio.toFixed(2)}× the fastest peer${verdict}`);
  }
}

console.log(`Chromium ${browser.version()}, software GL, ${cpus().length} cores of ${cpus()[0].model}`);
try {
  for (const load of loads) await race(load);
} finally {
  await browser.close();
  await server.close();
}
