import { execFile, spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { screenshot, useBrowser } from '../support/browser.js';
import { entries } from '../support/declarations.js';
import { programsIn } from '../support/manual.js';
import { folderOf, png, usersEnvironment } from '../support/runs.js';

const open = useBrowser();
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

test(
  'from the packed package through new, play, an edit, the REPL and bundle, to the game under a nested path',
  { timeout: 400_000 },
  async () => {
    const home = folderOf({ 'package.json': {} });
    const project = join(home, 'my <game>');
    const env = { ...usersEnvironment(), TANAGER_HOME: home };
    const run = (cwd, command, ...args) =>
      new Promise((done) =>
        execFile(command, args, { cwd, env }, (error, out, err) => done({ code: error?.code ?? 0, out, err })),
      );
    const succeed = async (...args) => {
      const { code, out, err } = await run(...args);
      expect(code, out + err).toBe(0);
      return out + err;
    };
    const cli = (cwd) => join(cwd, 'node_modules/tanager/dist/cli/main.js');
    const tanager = (...args) => [project, 'node', cli(project), ...args];

    const tarball = join(home, `tanager-${JSON.parse(readFileSync('package.json', 'utf8')).version}.tgz`);
    await succeed('.', 'npm', 'pack', '--pack-destination', home);
    await succeed(home, 'npm', 'install', '--prefer-offline', tarball);
    const names = entries.map(([name]) => name);
    await succeed(home, 'node', '--input-type=module', '-e', names.map((name) => `await import('${name}');`).join(''));
    await succeed('.', 'npx', 'publint', 'run', '--strict', tarball);
    await succeed('.', 'npx', 'attw', '--profile', 'esm-only', tarball);
    expect(readdirSync(join(home, 'node_modules/tanager')).sort()).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'docs',
      'package.json',
    ]);
    const imports = names
      .filter((name) => name !== 'tanager/vite')
      .map((name, i) => `export * as entry${i} from '${name}';`);
    writeFileSync(join(home, 'all.mts'), imports.join('\n'));
    // The new project, below, resolves them as nodenext does.
    const flags = '--noEmit --strict --target es2023 --module esnext --moduleResolution bundler'.split(' ');
    await succeed(home, 'node', resolve('node_modules/typescript/bin/tsc'), ...flags, 'all.mts');
    await succeed(home, 'node', cli(home), 'new', project);
    await succeed(project, 'npm', 'install', '--prefer-offline');
    await succeed(project, 'npm', 'test');
    writeFileSync(join(project, 'src/tiles.tsx'), '<?xml version="1.0"?><tileset/>');
    await succeed(project, 'npm', 'run', 'check');
    rmSync(join(project, 'src/tiles.tsx'));
    expect(await succeed(project, 'npm', 'run', 'explore', '--', '--runs', '4')).toMatch(/nothing wrong.* 4 runs/);

    for (const args of [
      ['new', '.'],
      ['play', 'gone.ts'],
      ['play', '--width', 'wide'],
      ['play', '--nonsense'],
      ['bundel'],
      ['repl'],
      ['explore', '--seconds', 'many'],
      ['play', '--replay', 'package.json'],
      ['bundle', '--out', 'src'],
    ]) {
      expect(await run(...tanager(...args))).toMatchObject({ code: 1, err: expect.stringMatching(/^tanager: .+\n$/) });
    }
    expect(await succeed(...tanager('bundle', '--help'))).toContain('--single-file');

    const server = spawn('node', [cli(project), 'play', '--port', '0', '--host', '127.0.0.1'], { cwd: project, env });
    onTestFinished(() => server.kill());
    let output = '';
    server.stdout.on('data', (chunk) => {
      output += chunk;
    });
    await eventually(() => output).toMatch(/http:\S+/);
    const page = await open({ path: /http:\S+/.exec(output)[0], locale: 'en' });
    await page.getByRole('button', { name: 'Play', exact: true }).last().waitFor({ state: 'attached' });
    await page.keyboard.press('Enter');
    const ask = async (code) => (await run(...tanager('repl', '-e', code))).out.trim();
    await eventually(() => ask('screen.constructor.name')).toBe('"Level"');
    await ask('screen.score = 7');
    const edit = (file, from, to) =>
      writeFileSync(join(project, file), readFileSync(join(project, file), 'utf8').replace(from, to));
    edit('src/level.ts', 'Coins:', 'Gold:');
    await eventually(() => ask('screen.label.text')).toBe('"Gold: 7"');
    await page.goto('about:blank');
    server.kill();

    writeFileSync(
      join(project, 'src/dot.png'),
      png(1, 1, () => [0, 255, 0, 255]),
    );
    writeFileSync(join(project, 'src/.secret'), 'no');
    edit(
      'src/main.ts',
      /Screen }([^]*)start\(\) {/,
      `Screen, Sprite, texture }$1art = this.preload({ dot: texture('dot.png') });
      unused = ['Dot.PNG', '</script>'];
      start() { this.add(new Sprite(this.art.dot, { scale: 200 }));`,
    );
    expect(await succeed(...tanager('bundle'))).toMatch(/gzipped[^]*asks for "Dot.PNG", but the file is dot.png/);
    const files = unzipSync(readFileSync(join(project, 'build/my <game>.zip')));
    expect(Object.keys(files).sort()).toEqual(['dot.png', 'game.js', 'index.html']);
    expect(Buffer.from(files['game.js']).toString()).not.toMatch(/lil-gui|tanager:eval/);
    await page.route('**/games/42/*', (route) => {
      const name = route.request().url().split('/').pop();
      return route.fulfill({
        body: Buffer.from(files[name]),
        contentType: { js: 'text/javascript', html: 'text/html' }[name.split('.')[1]],
      });
    });
    await succeed(...tanager('bundle', '--single-file'));
    expect(existsSync(join(project, 'build/web/dot.png'))).toBe(false);
    for (const url of [`${page.site}games/42/index.html`, pathToFileURL(join(project, 'build/web/index.html')).href]) {
      await page.goto(url);
      await eventually(async () => (await screenshot(page)).rgb(20, 20)).toEqual([0, 255, 0]);
      expect(await page.title()).toBe('my <game>');
    }

    for (const [file, code] of programsIn('docs/tutorial.md')) writeFileSync(join(project, file), code);
    expect(await succeed(project, 'npm', 'test')).toMatch(/2 passed/);
  },
);
