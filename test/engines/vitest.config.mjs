// Runs the browser tests again in WebKit and Firefox, but for those of the tools and those tagged "chromium".
import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.mjs';
import { root } from '../tools/serve.mjs';

const always = 'audio,examples,input,platform,render,replay,save,tilemap,ui';
const folders = process.env.FEWER_ENGINE_TESTS ? always : `${always},vector,mesh,light,particles`;

export default defineConfig({
  root,
  resolve: usual.resolve,
  test: {
    ...usual.test,
    globalSetup: 'test/engines/setup.mjs',
    projects: ['webkit', 'firefox'].map((engine) => ({
      resolve: usual.resolve,
      test: {
        ...usual.test,
        projects: undefined,
        name: engine,
        root,
        include: [`test/{${folders}}/*.browser.test.ts`],
        provide: { engine },
        // On a busy machine a stream in WebKitGTK now and then stays silent, for a cause that is not known.
        retry: engine === 'webkit' ? 1 : 0,
      },
    })),
  },
});
