/** A program as a project to go on with: what `tanager new` makes, with this source and the assets that it names. */
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Files } from '../messages.js';
import { compile } from './compile.js';
import { type AssetList, siteData, siteFile } from './site-files.js';

const EXPORTS_SCREEN = /^export default class /m;

const TEST = `import { explore } from 'tanager/testing';
import { expect, test } from 'vitest';
import * as main from '../src/main.js';

test('the play-tester finds nothing wrong', { timeout: 120_000 }, async () => {
  const { options } = { options: {}, ...main };
  const { failure } = await explore(() => new main.default(), { ...options, runs: 20, seed: 1, assets: 'src' });
  expect(failure?.error, failure?.steps.join('\\n')).toBeUndefined();
});
`;

interface Manifest {
  scripts: Record<string, string>;
  dependencies: Record<string, string>;
}

/** A name may be put together as the game runs, as in `sounds/${name}.wav`, so all that begins like that is taken. */
export function assetsOf(files: Files, list: AssetList): string[] {
  const source = Object.values(files).join('\n');
  const beginnings = Array.from(source.matchAll(/['"`](\w[\w/-]*\/[\w-]*)(?:\$\{|['"] *\+)/g), ([, text]) => text);
  const paths = new Set(Array.from(source.matchAll(/['"`](?:\.?\/)?([\w/.-]+)['"`]/g), ([, path]) => path));
  const isNamed = (asset: string): boolean => paths.has(asset) || beginnings.some((text) => asset.startsWith(text));
  const needed = new Set(Object.keys(list).filter(isNamed));
  for (const asset of needed) for (const named of list[asset]) needed.add(named);
  return [...needed];
}

function jsonFile(value: unknown): Uint8Array {
  return strToU8(`${JSON.stringify(value, null, 2)}\n`);
}

async function bytesOf(path: string): Promise<Uint8Array> {
  return new Uint8Array(await (await siteFile(path)).arrayBuffer());
}

async function addLibraries(manifest: Manifest, files: Files): Promise<void> {
  const versions = await siteData<Record<string, string>>('versions.json');
  for (const library of compile(files).libraries) {
    const [name] = /^(@[^/]+\/)?[^/]+/.exec(library)!;
    for (const each of [name, `@types/${name}`]) if (each in versions) manifest.dependencies[each] = versions[each];
  }
}

export async function zipProject(files: Files): Promise<Blob> {
  const project: Record<string, Uint8Array> = unzipSync(await bytesOf('data/project.zip'));
  const manifest = JSON.parse(strFromU8(project['package.json'])) as Manifest;
  await addLibraries(manifest, files);
  // A file that starts its own game cannot be imported in a test. `npm run explore` plays either kind.
  if (EXPORTS_SCREEN.test(files['main.ts'])) project['test/explore.test.ts'] = strToU8(TEST);
  else delete manifest.scripts.test;
  project['package.json'] = jsonFile(manifest);
  project['tanager.config.json'] = jsonFile({ file: 'src/main.ts' });
  for (const asset of assetsOf(files, await siteData<AssetList>('assets.json')))
    project[`src/${asset}`] = await bytesOf(`run/${asset}`);
  for (const [file, source] of Object.entries(files)) project[`src/${file}`] = strToU8(source);
  return new Blob([zipSync({ game: project })], { type: 'application/zip' });
}
