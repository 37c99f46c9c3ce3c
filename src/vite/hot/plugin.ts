/** The server's part of hot code: rewrites the game's modules, and restarts the page for those that it cannot. */
import { relative } from 'node:path';
import { type EnvironmentModuleNode, normalizePath, type Plugin, type ResolvedConfig } from 'vite';
import { isProjectFile } from '../library.js';
import type { Source } from './facts.js';
import { rewriteModule, type Unpatched } from './rewrite/module.js';

const PATCHED = /\.[cm]?[jt]s$/;
const SCRIPT = /\.([cm]?[jt]sx?|vue|svelte)$/;

export function isLive({ command, mode, server }: ResolvedConfig): boolean {
  return command === 'serve' && mode !== 'test' && server.hmr !== false;
}

/** What the module with this id is to those that import it. Null for a package. */
export function sourceOf(id: string, root: string): Source | null {
  return isProjectFile(id) ? { id: normalizePath(relative(root, id)), isData: !SCRIPT.test(id) } : null;
}

function isInWorker(modules: readonly EnvironmentModuleNode[]): boolean {
  const users = new Set(modules);
  for (const { importers, url } of users)
    if (!url.includes('?worker_file')) for (const importer of importers) users.add(importer);
  return [...users].some(({ url }) => url.includes('?worker_file'));
}

/** `client` is the module that the rewritten code imports. */
export function hotCode(client: string): Plugin {
  let config: ResolvedConfig;
  const outcomes = new Map<string, Unpatched | 'is patched'>();
  return {
    name: 'tanager:hot-code',
    // By now `import.meta.glob` has become imports, so an edit of those files is seen.
    enforce: 'post',
    apply: 'serve',

    configResolved(resolved) {
      config = resolved;
    },

    async transform(code, id, options) {
      if (!isLive(config) || options?.ssr || !isProjectFile(id) || !PATCHED.test(id)) return undefined;
      const resolve = async (specifier: string): Promise<Source | null> => {
        const resolved = await this.resolve(specifier, id);
        return resolved && sourceOf(resolved.id, config.root);
      };
      const result = await rewriteModule(code, { id: sourceOf(id, config.root)!.id, client, resolve });
      outcomes.set(id, typeof result === 'string' ? result : 'is patched');
      return typeof result === 'string' ? undefined : result;
    },

    hotUpdate({ file, modules }) {
      if (!isLive(config) || this.environment.name !== 'client' || modules.length === 0) return undefined;
      // Vite forgets this when an import is not found, and would reload the page for the fix.
      if (outcomes.get(file) === 'is patched')
        for (const module of modules) if (module.id === file) module.isSelfAccepting = true;
      const why = isInWorker(modules) ? 'runs in a worker' : outcomes.get(file);
      if (!why || why === 'is patched' || why === 'handles its own updates') return undefined;
      this.environment.hot.send(
        'tanager:restart',
        `${normalizePath(relative(config.root, file))} cannot be changed in place: it ${why}.`,
      );
      return [];
    },
  };
}
