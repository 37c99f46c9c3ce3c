import { Shader } from '../graphics/shader.js';
import type { Uniforms } from '../graphics/uniforms.js';
import { checkUrl, type Loader } from './loader.js';
import { displayUrl } from './asset-store.js';

interface ShaderFile {
  name: string;
  fragment: string;
}

/** A `Shader` whose source is a file. Each buffer that preloads it gets uniforms of its own. */
export function shader<U extends Uniforms>(url: string, uniforms?: U): Loader<unknown, Shader<U>> {
  const loader: Loader<ShaderFile, Shader<U>> = {
    kind: 'shader',
    url: checkUrl('shader', url),
    load: async (context) => ({ name: displayUrl(context.url), fragment: await context.text() }),
    bind: (file) =>
      Object.defineProperties(new Shader(file.fragment, uniforms), {
        name: { value: file.name },
        fragment: {
          get: () => file.fragment,
          set: (fragment: string) => {
            file.fragment = fragment;
          },
        },
      }),
    refresh(old, fresh) {
      const code = fresh.fragment.replace(/\/\/.*|\/\*[^]*?\*\//g, '');
      if (!/\beffect\s*\([^]*\}/.test(code) || code.split('{').length !== code.split('}').length)
        throw new Error(`${fresh.name} is not whole yet.`);
      Object.assign(old, fresh);
    },
  };
  return loader;
}
