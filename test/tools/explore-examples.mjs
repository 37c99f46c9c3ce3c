// Has the play-tester play every example for a few runs, and fails if it finds anything. Further arguments go to it.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';

// One thread each, since the examples run side by side, and every thread has to load and warm up the game.
const flags = process.argv.length > 2 ? process.argv.slice(2) : ['--runs', '8', '--seed', '1', '--jobs', '1'];
const waiting = readdirSync('examples').filter((each) => existsSync(`examples/${each}/main.ts`));

async function explore(name) {
  const command = ['dist/cli/main.js', 'explore', `examples/${name}/main.ts`, '--assets', 'examples/assets'];
  const report = ['--report', `build/explored/${name}`];
  try {
    const { stdout } = await promisify(execFile)(process.execPath, [...command, ...report, ...flags]);
    console.log(`${name}: ${/Found.*/.exec(stdout)[0]}`);
  } catch (error) {
    console.log(`${name}: ${error.stdout ?? ''}${error.message}`);
    process.exitCode = 1;
  }
}

async function exploreUntilNoneWaits() {
  while (waiting.length > 0) await explore(waiting.shift());
}

await Promise.all(Array.from({ length: availableParallelism() }, exploreUntilNoneWaits));
