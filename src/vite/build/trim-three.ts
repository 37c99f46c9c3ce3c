import MagicString from 'magic-string';
import type { Plugin } from 'vite';
import { libraryFolder } from '../library.js';

const THREE = /\/three\/build\/three\.[\w.]+js$/;

/** Stands in for the manager of headsets: never presenting, and every method does nothing. */
const NO_HEADSET = 'new Proxy({ enabled: false, isPresenting: false }, { get: (xr, key) => xr[key] ?? (() => {}) })';

/** Stands in for what fills in the uniforms of three's own materials. This is all that it does for any other. */
const ONLY_SHADER_MATERIALS =
  '{ refreshMaterialUniforms(uniforms, material) { material.uniformsNeedUpdate = false; } }';

/** What the renderer refers to and Tanager never uses, each with what takes its place. The minifier drops the rest. */
const UNUSED: [RegExp, string][] = [
  [/\bShaderChunk = \{\n[^]*?\n\};/, 'ShaderChunk = {};'],
  [/\b(ShaderLib|UniformsLib) = \{\n[^]*?\n\};/g, '$1 = {};'],
  [/^ShaderLib\.physical = \{\n[^]*?\n\};/m, ''],
  [/= getDFGLUT\(\)/, '= null'],
  [/\bnew WebGLOutput\([^()]*\)/, 'null'],
  // These statements alone keep the classes of 3D animation alive.
  [/^(\w*KeyframeTrack|PropertyBinding)\.[\w.]+ = [^;]*;/gm, ''],
  [/\bnew WebXRManager\([^()]*\)/, NO_HEADSET],
  [/\bnew PMREMGenerator\([^()]*\)/g, 'null'],
  [/\bnew WebGLShadowMap\([^()]*\)/, '{ enabled: false, render() {} }'],
  [/\bnew WebGLMorphtargets\([^()]*\)/, 'null'],
  [/\bnew WebGLMaterials\([^()]*\)/, ONLY_SHADER_MATERIALS],
];

/**
 * Leaves three's own shaders and materials, shadows, environment maps, animation and headset support out of a build:
 * a fifth of a small game. Tanager brings its own shaders, so this is safe unless some other code imports three, and then nothing is left out.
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
      const trimmed = new MagicString(code);
      for (const [pattern, replacement] of UNUSED) trimmed.replace(pattern, replacement);
      return { code: trimmed.toString(), map: trimmed.generateMap({ hires: 'boundary' }) };
    },
  };
}
