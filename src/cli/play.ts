import { createHash } from 'node:crypto';
import { dirname, join } from 'node:path';
import { createServer, type ViteDevServer } from 'vite';
import { recordingFrom } from '../testing/recording-file.js';
import { libraryFolder } from '../vite/library.js';
import { tanager } from '../vite/plugin.js';
import { sessionsFolder } from '../vite/repl/server.js';
import { entryPlugin } from './page.js';
import type { CommandSettings } from './command-settings.js';

export async function play(settings: CommandSettings): Promise<ViteDevServer> {
  const { folder, file, port, host, open } = settings;
  const recording = settings.replay === undefined ? undefined : await recordingFrom(settings.replay);
  const cache = createHash('sha1')
    .update(folder + libraryFolder)
    .digest('hex')
    .slice(0, 12);
  const server = await createServer({
    root: folder,
    configFile: false,
    appType: 'mpa',
    publicDir: false,
    clearScreen: false,
    cacheDir: join(dirname(sessionsFolder()), 'cache', cache),
    optimizeDeps: { entries: file ? [file] : [] },
    server: { port, strictPort: port !== undefined, host, open },
    plugins: [tanager({ debug: true }), entryPlugin(settings, recording)],
  });
  await server.listen().catch(async (error: unknown) => {
    await server.close();
    throw error;
  });
  server.printUrls();
  return server;
}
