import { defineConfig } from 'vitest/config';
import { aliases } from './test/tools/aliases.mjs';

const inBrowser = 'test/**/*.browser.test.ts';
/** These install, build, serve or cycle for half a minute or more each. `npm run test:long` runs them. */
const long = [
  'test/{cli/journey,explore/command,game/leaks,vite/live,vite/failures,examples/gallery}.browser.test.ts',
  'test/{package/git-install,cli/starters,vite/gallery-edits,explore/finding}.test.ts',
];
/** It needs the built site. `npm run test:site` builds that first. */
const site = 'test/site/*.browser.test.ts';
const globalSetup = 'test/support/setup.mjs';
const exclude = ['**/node_modules/**', 'test/fixtures/**'];

export default defineConfig({
  resolve: { alias: aliases },
  test: {
    maxWorkers: 2,
    isolate: false,
    reporters: ['dot'],
    silent: 'passed-only',
    testTimeout: 60_000,
    hookTimeout: 120_000,
    tags: [
      { name: 'chromium', description: 'Needs what only Chromium can be made to do, such as touch or a pixel ratio.' },
    ],
    projects: [
      {
        extends: true,
        test: { name: 'node', include: ['test/**/*.test.ts'], exclude: [inBrowser, ...long, ...exclude] },
      },
      {
        extends: true,
        test: { name: 'browser', include: [inBrowser], exclude: [...long, site, ...exclude], globalSetup },
      },
      { extends: true, test: { name: 'long', include: long, exclude, globalSetup } },
      { extends: true, test: { name: 'site', include: [site], exclude, globalSetup: 'test/site/setup.mjs' } },
    ],
  },
});
