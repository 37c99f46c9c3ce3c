import MagicString from 'magic-string';
import type { Plugin } from 'vite';
import { libraryFolder } from '../library.js';

const THREE = /\/three\/build\/three\.[\w.]+js$/;

/**
 * The versions of three whose renderer is known to work with what is left. Another may call something that the stand-ins
 * lack, and only in the build. To add one, install it and run the tests.
 */
const REVISIONS = ['187', '188'];

/** Stands in for the manager of headsets: never presenting, and every method does nothing. */
const NO_HEADSET = 'new Proxy({ enabled: false, isPresenting: false }, { get: (xr, key) => xr[key] ?? (() => {}) })';

/** Stands in for what fills in the uniforms of three's own materials. This is all that it does for any other. */
const ONLY_SHADER_MATERIALS =
  '{ refreshMaterialUniforms(uniforms, material) { material.uniformsNeedUpdate = false; } }';

/** What the renderer refers to and Tanager never uses, each with what takes its place. The minifier drops the rest. */
const UNUSED: [RegExp, string][] = [
  // Where a game imports a module as it runs, the bundler wraps three in a function, and so indents it.
  [/^(\t*)((?:\w+ )?ShaderChunk) = \{\n[^]*?\n\1\};/m, '$2 = {};'],
  [/^(\t*)((?:\w+ )?(?:ShaderLib|UniformsLib)) = \{\n[^]*?\n\1\};/gm, '$2 = {};'],
  [/^(\t*)ShaderLib\.physical = \{\n[^]*?\n\1\};/m, ''],
  [/= getDFGLUT\(\)/, '= null'],
  [/\bnew WebGLOutput\([^()]*\)/, 'null'],
  // These statements alone keep the classes of 3D animation alive.
  [/^\t*(\w*KeyframeTrack|PropertyBinding)\.[\w.]+ = [^;]*;/gm, ''],
  [/\bnew WebXRManager\([^()]*\)/, NO_HEADSET],
  [/\bnew PMREMGenerator\([^()]*\)/g, 'null'],
  [/\bnew WebGLCubeRenderTarget\( ?image\.height ?\)/, 'null'],
  [/\bnew WebGLShadowMap\([^()]*\)/, '{ enabled: false, render() {} }'],
  [/\bnew WebGLMorphtargets\([^()]*\)/, 'null'],
  [/\bnew WebGLMaterials\([^()]*\)/, ONLY_SHADER_MATERIALS],
];

/** Why this source of three must stay whole, or null. */
function misfitOf(source: string): string | null {
  const revision = /\bREVISION = '(\w+)'/.exec(source)?.[1];
  const known = REVISIONS.map((each) => `0.${each}`).join(' and ');
  if (revision && !REVISIONS.includes(revision)) return `it is 0.${revision}, and Tanager knows ${known}`;
  const fits = revision && UNUSED.every(([pattern]) => source.search(pattern) >= 0);
  return fits ? null : `its code differs from that of ${known}`;
}

/**
 * Leaves three's own shaders and materials, shadows, environment maps, animation and headset support out of a build:
 * a fifth of a small game. Tanager brings its own shaders, so this is safe unless some other code imports three, and then
 * nothing is left out. Nor is anything left out of a three that the patterns were not made for, of which `warn` hears.
 */
export function trimThree(warn?: (message: string) => void): Plugin {
  let trims = false;
  return {
    name: 'tanager:trim-three',
    apply: 'build',
    renderStart() {
      const modules = [...this.getModuleIds()].filter((id) => THREE.test(id)).map((id) => this.getModuleInfo(id)!);
      const users = modules.flatMap(({ importers, dynamicImporters }) => [...importers, ...dynamicImporters]);
      trims = users.length > 0 && users.every((id) => id.startsWith(`${libraryFolder}/`) || THREE.test(id));
      const misfit = trims && misfitOf(modules.map(({ code }) => code).join('\n'));
      if (!misfit) return;
      trims = false;
      const message = `three is built in whole, which adds about 45 kB gzipped: ${misfit}.`;
      if (warn) warn(message);
      else this.warn(message);
    },
    renderChunk(code, { moduleIds }) {
      if (!trims || !moduleIds.some((id) => THREE.test(id))) return null;
      const trimmed = new MagicString(code);
      for (const [pattern, replacement] of UNUSED) trimmed.replace(pattern, replacement);
      return { code: trimmed.toString(), map: trimmed.generateMap({ hires: 'boundary' }) };
    },
  };
}
