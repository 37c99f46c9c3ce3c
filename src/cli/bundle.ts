import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { build, type Rolldown } from 'vite';
import { aliasesFor } from '../vite/library.js';
import { portablePowers } from '../vite/build/powers.js';
import { trimThree } from '../vite/build/trim-three.js';
import { caseWarnings, collectAssets } from './assets.js';
import { ENTRY, entryPlugin, inlineJson, pageFor } from './page.js';
import type { CommandSettings } from './command-settings.js';

/** Marks a folder as ours to empty. */
const MARK = '.tanager-build';

/** Answers `fetch` from files inside the page, which a page on disk could not otherwise read. */
function embed(assets: ReadonlyMap<string, Uint8Array>): string {
  const files = inlineJson([...assets].map(([path, bytes]) => [path, Buffer.from(bytes).toString('base64')]));
  return `{ const files = new Map(${files}), base = new URL('.', location).href, real = fetch;
window.fetch = (url, ...rest) => {
  const file = String(url).startsWith(base) && files.get(decodeURIComponent(String(url).slice(base.length).split('?')[0]));
  return typeof file === 'string' ? real('data:;base64,' + file) : real(url, ...rest);
}; }`;
}

async function compile(settings: CommandSettings): Promise<{ code: string; emitted: [string, Uint8Array][] }> {
  const { output } = (await build({
    root: settings.folder,
    configFile: false,
    logLevel: 'silent',
    base: './',
    publicDir: false,
    resolve: { alias: aliasesFor(settings.folder) },
    plugins: [entryPlugin(settings), portablePowers(), trimThree()],
    build: {
      write: false,
      modulePreload: false,
      assetsInlineLimit: 0,
      rolldownOptions: { input: ENTRY, output: { codeSplitting: false, entryFileNames: 'game.js' } },
    },
  })) as Rolldown.RolldownOutput;
  return {
    code: output[0].code,
    emitted: output.flatMap((file) =>
      file.type === 'asset' ? [[file.fileName, Buffer.from(file.source)] as [string, Uint8Array]] : [],
    ),
  };
}

export async function bundle(settings: CommandSettings): Promise<void> {
  const { file, folder, out, singleFile } = settings;
  if (!file) throw new Error('Name the file to bundle, or give it as "file" in tanager.config.json.');
  if (existsSync(out) && readdirSync(out).length > 0 && !existsSync(join(out, MARK)))
    throw new Error(`${out} holds other files. Choose another folder with --out.`);
  const { code, emitted } = await compile(settings);
  const assets = new Map([...collectAssets(folder, out), ...emitted]);
  const inline = `<script>${embed(singleFile ? assets : new Map())}</script>\n<script type="module">${code.replace(/<(\/script|!--)/gi, '\\x3c$1')}</script>`;
  const page = Buffer.from(pageFor(settings, singleFile ? inline : '<script type="module" src="game.js"></script>'));
  const files = new Map<string, Uint8Array>([
    ...(singleFile ? [] : [...assets, ['game.js', Buffer.from(code)] as const]),
    ['index.html', page],
  ]);
  const zip = zipSync(Object.fromEntries(files));

  rmSync(out, { recursive: true, force: true });
  const written = [
    ...[...files].map(([path, bytes]) => [`web/${path}`, bytes] as const),
    [`${basename(dirname(out))}.zip`, zip] as const,
    [MARK, new Uint8Array()] as const,
  ];
  for (const [path, bytes] of written) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), bytes);
  }
  const size = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  console.log(`Code    ${size(Buffer.byteLength(code))}, ${size(gzipSync(Buffer.from(code)).length)} gzipped`);
  console.log(
    `Assets  ${size([...assets.values()].reduce((sum, bytes) => sum + bytes.length, 0))} in ${assets.size} files`,
  );
  console.log(
    `Folder  ${relative('.', join(out, 'web'))}\nZip     ${relative('.', join(out, written.at(-2)![0]))}, ${size(zip.length)}`,
  );
  for (const warning of caseWarnings(code, assets)) console.warn(`Warning: ${warning}`);
}
