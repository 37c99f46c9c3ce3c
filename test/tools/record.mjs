// Has a program play each showcase game to its ending, and keeps the recordings that the tests replay.
import { writeFileSync } from 'node:fs';
import { createServer } from 'vite';
import { aliases } from './aliases.mjs';
import { root } from './serve.mjs';

const server = await createServer({
  configFile: false,
  optimizeDeps: { noDiscovery: true },
  resolve: { alias: aliases },
  server: { middlewareMode: true, ws: false, watch: null },
});
const { headless } = await server.ssrLoadModule('tanager/testing');
const { recorderOf } = await server.ssrLoadModule('tanager/replay');

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['emberwing', 'nightjar', 'wrenhollow']) {
  const { options } = await server.ssrLoadModule(`${root}examples/${name}/rules.ts`);
  const { Title } = await server.ssrLoadModule(`${root}examples/${name}/title.ts`);
  const { play } = await server.ssrLoadModule(`${root}test/tools/players/${name}.ts`);
  const run = await headless(new Title(), {
    ...options,
    assets: `${root}examples/assets`,
    seed: 1,
    prepare: recorderOf,
  });
  console.log(name, await play(run), `${run.game.ticks} ticks`);
  writeFileSync(`${root}test/fixtures/${name}.json`, `${JSON.stringify(recorderOf(run.game).recording)}\n`);
  run.destroy();
}
await server.close();
