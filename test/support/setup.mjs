import { ensureFonts, findChrome } from '../tools/chrome.mjs';
import { serveGallery } from '../tools/serve.mjs';

export default async function setup(project) {
  console.log(`Browser tests use ${findChrome()}`);
  ensureFonts();
  const server = await serveGallery('tests');
  project.provide('site', server.url);
  return server.close;
}
