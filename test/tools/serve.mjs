import { copyFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';

export const root = fileURLToPath(new URL('../../', import.meta.url));

/** Builds the gallery and the tests' blank page, and serves them on a free loopback port. */
export async function serveGallery(name) {
  const outDir = `${root}.cache/${name}`;
  const entryFileNames = (chunk) => (chunk.name === 'page' ? 'page.js' : 'code/[name]-[hash].js');
  const config = {
    root: `${root}examples`,
    logLevel: 'warn',
    build: {
      outDir,
      minify: false,
      chunkSizeWarningLimit: 5000,
      rolldownOptions: { input: [`${root}test/support/page.ts`], output: { entryFileNames } },
    },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  copyFileSync(`${root}test/support/page.html`, `${outDir}/page.html`);
  const server = await preview(config);
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
