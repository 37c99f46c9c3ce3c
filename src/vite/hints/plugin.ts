import { relative } from 'node:path';
import { normalizePath, type Plugin, type ResolvedConfig } from 'vite';
import { isProjectScript } from '../library.js';
import { hintsFor } from './hints.js';

/**
 * Shows the hints for a game's modules in the terminal and in the page's console. The first plugin reads a module as it was
 * written, and the second adds its warnings once hot code has rewritten it, so that they are not taken for the game's code.
 */
export function developmentHints(): Plugin[] {
  const warnings = new Map<string, string[]>();
  let config: ResolvedConfig;
  const reading: Plugin = {
    name: 'tanager:find-hints',
    enforce: 'pre',
    apply: 'serve',
    configResolved(resolved) {
      config = resolved;
    },
    transform(code, id) {
      if (!isProjectScript(id)) return;
      const lang = /[jt]sx?$/.exec(id)![0] as 'ts';
      const file = normalizePath(relative(config.root, id));
      const found = hintsFor(code, lang).map(({ line, text }) => `[tanager] ${file}:${line}: ${text}`);
      warnings.set(id, found);
      for (const warning of found) config.logger.warn(warning);
    },
  };
  const telling: Plugin = {
    name: 'tanager:tell-hints',
    enforce: 'post',
    apply: 'serve',
    transform(code, id, options) {
      const calls = (warnings.get(id) ?? []).map((warning) => `\nconsole.warn(${JSON.stringify(warning)});`);
      return calls.length > 0 && !options?.ssr ? { code: code + calls.join(''), map: null } : undefined;
    },
  };
  return [reading, telling];
}
