import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { Screen } from 'tanager';
import { headless } from 'tanager/testing';
import { onTestFinished } from 'vitest';

/** A headless run that ends with the test. */
export async function start(first, options = {}) {
  const run = await headless(first, options);
  onTestFinished(() => run.destroy());
  return run;
}

/** A run of one plain screen. */
export async function startScreen(options = {}) {
  const screen = new Screen();
  return { screen, run: await start(screen, options) };
}

/** A temporary folder with these files. Objects are written as JSON. */
export function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'tanager-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** The environment for a command, without what the test runner and npm have put there. */
export function usersEnvironment() {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV|MODE|npm_(package|lifecycle))/.test(name),
  );
  return { ...Object.fromEntries(own), NO_COLOR: '1' };
}

/** A PNG. `paint` gives each pixel as [r, g, b, a]. */
export function png(width, height, paint = () => [255, 255, 255, 255]) {
  const image = new PNG({ width, height });
  for (let i = 0; i < width * height; i++) image.data.set(paint(i % width, Math.floor(i / width)), i * 4);
  return PNG.sync.write(image);
}

/** Loads one asset from a folder of files. */
export async function load(loader, files) {
  const screen = new Screen();
  const art = screen.preload({ asset: loader });
  await start(screen, { assets: typeof files === 'string' ? files : folderOf(files) });
  return art.asset;
}

/** The same text as people's editors save it. */
export function savedAs(text) {
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  return {
    bom: `\ufeff${text}`,
    crlf: text.replace(/\n/g, '\r\n'),
    utf16le: utf16,
    utf16be: Buffer.from(utf16).swap16(),
  };
}
