import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { entries } from '../support/declarations.js';
import { folderOf, usersEnvironment } from '../support/runs.js';

async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd, env: usersEnvironment() })).stdout;
}

test(
  'it installs from a git URL, which builds it, and its entries and command work',
  { timeout: 400_000 },
  async () => {
    // A repository of its own, with the files as they are now, committed or not.
    const repository = folderOf({});
    const git = (...args) => run('.', 'git', `--git-dir=${repository}`, `--work-tree=${resolve('.')}`, ...args);
    await run(repository, 'git', 'init', '--bare');
    await git('add', '--all');
    await git('-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', 'commit', '--no-gpg-sign', '-m', 'All');

    const project = folderOf({ 'package.json': {} });
    await run(project, 'npm', 'install', '--prefer-offline', `git+${pathToFileURL(repository)}`, 'three');
    const shipped = readdirSync(join(project, 'node_modules/tanager'));
    expect(shipped.sort()).toEqual(['LICENSE', 'README.md', 'dist', 'docs', 'package.json']);
    await run(
      project,
      'node',
      '--input-type=module',
      '-e',
      entries.map(([name]) => `await import('${name}');`).join(''),
    );
    expect(await run(project, 'npx', '--no', 'tanager', 'new', 'game')).toContain('Made game');
  },
);
