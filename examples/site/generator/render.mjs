// Has TypeDoc make the pages, the API reference and one search over both.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Application, IndexEvent, PageEvent } from 'typedoc';
import { root, TOP } from './paths.mjs';
import { chooseEntries } from './search.mjs';
import { head, PARTS, SiteRouter, SiteTheme } from './theme.mjs';

const PICTURES = ['docs/pictures', 'examples/gallery/pictures'];

function useRelativeAddresses(page) {
  const depth = page.url.split('/').length - 1;
  page.contents = page.contents.replaceAll(`="${TOP}`, `="${'../'.repeat(depth)}`);
}

/** The API's front page would list every page of the manual too. */
function unlistDocuments(project) {
  project.groups = project.groups.filter(({ children }) => !children[0].isDocument());
}

export async function render({ home, documents }, out) {
  const app = await Application.bootstrap({
    name: 'Tanager',
    entryPoints: ['src/index.ts', 'src/*/index.ts'].map((path) => join(root, path).replaceAll('\\', '/')),
    tsconfig: join(root, 'src/tsconfig.build.json'),
    readme: home,
    projectDocuments: documents.map((path) => path.replaceAll('\\', '/')),
    theme: 'site',
    router: 'site',
    navigationLinks: PARTS,
    markdownItOptions: { html: true, linkify: false },
    searchInDocuments: true,
    highlightLanguages: ['ts', 'tsx', 'json', 'sh'],
    disableSources: true,
    excludeExternals: true,
    excludeInternal: true,
    skipErrorChecking: true,
    hideGenerator: true,
    logLevel: 'Warn',
    validation: { notExported: false },
  });
  app.renderer.defineTheme('site', SiteTheme);
  app.renderer.defineRouter('site', SiteRouter);
  app.renderer.hooks.on('head.end', head);
  app.renderer.on(PageEvent.END, useRelativeAddresses);
  app.renderer.on(IndexEvent.PREPARE_INDEX, chooseEntries);
  const project = await app.convert();
  if (project) {
    app.validate(project);
    unlistDocuments(project);
    await app.generateDocs(project, out);
  }
  if (app.logger.hasErrors() || app.logger.hasWarnings()) throw new Error('TypeDoc has reported the problems above.');
  for (const folder of PICTURES) cpSync(join(root, folder), join(out, folder), { recursive: true });
}
