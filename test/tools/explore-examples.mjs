// Has the play-tester play every example for a few runs, and fails if it finds anything. Further arguments go to it.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';

const flags = process.argv.length > 2 ? process.argv.slice(2) : ['--runs', '8', '--seed', '1'];

for (const name of readdirSync('examples').filter((each) => existsSync(`examples/${each}/main.ts`))) {
  const command = ['dist/cli/main.js', 'explore', `examples/${name}/main.ts`, '--assets', 'examples/assets'];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...command, '--report', `build/explored/${name}`, ...flags],
    { encoding: 'utf8' },
  );
  console.log(status === 0 ? `${name}: ${/Found.*/.exec(stdout)[0]}` : stdout + stderr);
  if (status !== 0) process.exitCode = 1;
}
