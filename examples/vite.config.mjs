import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { aliases } from '../test/tools/aliases.mjs';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));

export default defineConfig({
  base: './',
  appType: 'mpa',
  publicDir: 'assets',
  resolve: { alias: aliases },
  build: {
    outDir: '../build/gallery',
    emptyOutDir: true,
    assetsDir: 'code',
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { input: [here('run.html'), here('device-check.html')] },
  },
});
