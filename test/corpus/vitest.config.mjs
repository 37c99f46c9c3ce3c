import { defineConfig } from 'vitest/config';
import { aliases } from '../tools/aliases.mjs';

export default defineConfig({
  resolve: { alias: aliases },
  test: {
    include: ['test/corpus/*.check.ts'],
    globalSetup: 'test/support/setup.mjs',
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
