/** `tanager bundle`: compiles the game, chooses its files, lays them out, writes them and says what it did. */
import { realpathSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { compile } from './bundle/compile.js';
import type { Mention } from './bundle/mentions.js';
import { checkOutput, checkOverwriting, writeOutput } from './bundle/output.js';
import { itchWarnings, listOf, sizeOf, someOf, totalOf } from './bundle/report.js';
import { Selection } from './bundle/selection.js';
import { type Files, onePage, PAGE, site } from './bundle/site.js';
import type { CommandSettings } from './command-settings.js';

/** The most that fits in one page, since a browser's longest text is about 512 million characters. */
const LARGEST_SINGLE_FILE = 300_000_000;

/** The page redirects its own requests, and cannot reach those of a worker. */
function checkWorkers(selection: Selection, mentions: readonly Mention[], singleFile: boolean): void {
  for (const mention of mentions) {
    const [path] = /\./.test(mention.parts.join('')) ? selection.filesFor(mention) : [];
    const worker = `${basename(mention.from)} runs in a worker and loads ${path}`;
    if (path && singleFile)
      throw new Error(
        `${worker}, which it cannot reach inside a single file. Load it in the page and post it to the worker.`,
      );
    if (path && mention.parts[0].startsWith('/'))
      throw new Error(
        `${worker} from the root of the site. Name it with new URL(path, import.meta.url), and no leading slash.`,
      );
  }
}

function warningsOf(selection: Selection, shipped: Files, strays: readonly string[]): string[] {
  const missing = [...selection.named].filter(([path, { parts }]) => parts.length === 1 && selection.isExcluded(path));
  return [
    ...selection.warnings,
    ...missing.map(([path, { from }]) => `${basename(from)} names ${path}, which is excluded.`),
    ...itchWarnings(shipped),
    ...(strays.length > 0
      ? [`The folder also holds ${someOf(strays)}, which this build did not write. The zip does not.`]
      : []),
  ];
}

export async function bundle(given: CommandSettings): Promise<void> {
  if (!given.file) throw new Error('Name the file to bundle, or give it as "file" in tanager.config.json.');
  // Vite knows modules by their real paths.
  const settings = { ...given, folder: realpathSync(given.folder) };
  const { out, singleFile } = settings;
  checkOutput(out);
  const compiled = await compile(settings);
  const selection = new Selection(settings, [...compiled.mentions, ...compiled.workerMentions]);
  checkWorkers(selection, compiled.workerMentions, singleFile);
  const assets: Files = new Map([...selection.files, ...compiled.emitted]);
  if (assets.delete(PAGE))
    selection.warnings.add(`The game's own ${PAGE} is left out, since the bundle's page has that name.`);
  if (singleFile && totalOf(assets) > LARGEST_SINGLE_FILE)
    throw new Error(
      `The assets come to ${sizeOf(totalOf(assets))}, and a single file can hold ${sizeOf(LARGEST_SINGLE_FILE)}.`,
    );
  const shipped = singleFile ? onePage(settings, compiled, assets) : site(settings, compiled, assets, selection);

  const zipName = `${basename(dirname(out))}.zip`;
  const zip = zipSync(Object.fromEntries(shipped));
  const written: Files = new Map([...shipped].map(([path, bytes]) => [`web/${path}`, bytes]));
  written.set(zipName, zip);
  checkOverwriting(out, written);
  const strays = writeOutput(out, written);

  const code = Buffer.from(compiled.code);
  console.log(`${listOf(singleFile ? new Map([...assets, ...shipped]) : shipped)}\n`);
  console.log(`Code    ${sizeOf(code.length)}, ${sizeOf(gzipSync(code).length)} gzipped`);
  console.log(`Assets  ${sizeOf(totalOf(assets))} in ${assets.size} files`);
  console.log(`Folder  ${relative('.', join(out, 'web'))}`);
  console.log(`Zip     ${relative('.', join(out, zipName))}, ${sizeOf(zip.length)}`);
  if (selection.doubtful.length > 0)
    console.log(
      `\nLeft out, since the game does not name them: ${someOf(selection.doubtful)}. --include takes such files.`,
    );
  for (const warning of warningsOf(selection, shipped, strays)) console.warn(`Warning: ${warning}`);
}
