import { preview } from 'vite';
import { findChrome } from '../tools/chrome.mjs';

/** Serves the built site as a plain host would: under some path, and with no CORS headers. */
export default async function setup(project) {
  findChrome();
  const server = await preview({
    configFile: 'examples/site/preview.config.mjs',
    base: '/some/where/',
    logLevel: 'warn',
    preview: { host: '127.0.0.1', port: 0, cors: false },
  });
  project.provide('site', server.resolvedUrls.local[0]);
  return () => server.close();
}
