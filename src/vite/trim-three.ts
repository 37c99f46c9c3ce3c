import MagicString from 'magic-string';
import type { Plugin } from 'vite';
import { libraryFolder } from './library.js';

const THREE = /\/three\/build\/three\.[\w.]+js$/;
const SHADER_CHUNKS = /\bShaderChunk = \{\n[^]*?\n\};/;

/**
 * Leaves the GLSL of three's own materials out of a build, which is a sixth of a small game. Tanager brings its own
 * shaders, so this is safe unless some other code imports three, and then nothing is left out.
 */
export function trimThree(): Plugin {
  return {
    name: 'tanager:trim-three',
    apply: 'build',
    renderChunk(code, { moduleIds }) {
      const users = moduleIds
        .filter((id) => THREE.test(id))
        .map((id) => this.getModuleInfo(id)!)
        .flatMap(({ importers, dynamicImporters }) => [...importers, ...dynamicImporters]);
      const onlyOurs = users.length > 0 && users.every((id) => id.startsWith(`${libraryFolder}/`) || THREE.test(id));
      if (!onlyOurs) return null;
      const trimmed = new MagicString(code).replace(SHADER_CHUNKS, 'ShaderChunk = {};');
      return { code: trimmed.toString(), map: trimmed.generateMap({ hires: 'boundary' }) };
    },
  };
}
