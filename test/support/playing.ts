import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, vi } from 'vitest';
import { play } from '../../src/cli/play.js';
import { folderOf } from './runs.js';

export const eventually = (read) => expect.poll(read, { timeout: 20_000 });

/** Runs `tanager play main.ts` on these files, and opens it. Unless it `isBroken`, it waits for the first screen. */
export async function playing(open, files, { isBroken = false, ...settings } = {}) {
  const [folder, home] = [folderOf(files), folderOf({})];
  vi.stubEnv('TANAGER_HOME', home);
  const server = await play({
    folder,
    file: join(folder, 'main.ts'),
    game: { width: 640, height: 480 },
    port: 0,
    host: '127.0.0.1',
    ...settings,
  });
  onTestFinished(() => server.close());
  const address = JSON.parse(readFileSync(join(home, 'sessions', readdirSync(join(home, 'sessions'))[0]), 'utf8'));
  const post = (body, headers = { authorization: `Bearer ${address.secret}` }) =>
    new Promise((resolve) => {
      const collect = async (response) =>
        resolve(response.statusCode === 200 ? JSON.parse((await response.toArray()).join('')) : response.statusCode);
      request({ host: '127.0.0.1', port: address.port, method: 'POST', headers }, collect).end(JSON.stringify(body));
    });
  const ask = async (code) => (await post({ code })).text;
  const page = await open({ path: `http://127.0.0.1:${server.httpServer.address().port}/`, locale: 'en' });
  const edit = async (name, from, to) => {
    await sleep(120);
    writeFileSync(
      join(folder, name),
      to === undefined ? from : readFileSync(join(folder, name), 'utf8').replace(from, to),
    );
  };
  const result = { page, ask, post, edit, address, folder, home };
  if (isBroken) return result;
  await page.waitForSelector('canvas');
  await eventually(() => ask('screen?.started')).toBe('true');
  await ask('const marker = screen');
  return result;
}
