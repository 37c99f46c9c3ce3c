import { minifySync, type Plugin } from 'vite';
import { isProjectScript } from '../../vite/library.js';
import { isFunction, parse, partsOf, type Syntax } from '../../vite/syntax.js';

/** The name that a function gets from this node, if one does. */
function functionNamedBy(node: Syntax): string | undefined {
  if (isFunction(node)) return node.id?.name;
  const [name, value] = node.type === 'VariableDeclarator' ? [node.id, node.init] : [node.left, node.right];
  return value && isFunction(value) ? name?.name : undefined;
}

/**
 * Minifies, and keeps the names of all classes and of the game's own functions: games compare them, and errors say them.
 * The bundler's own setting would keep those of the libraries' functions too, which costs 3 kB.
 */
export function minifyKeepingNames(): Plugin {
  const reserved = new Set<string>();
  return {
    name: 'tanager:names',
    // With no minifier of its own, the bundler uses `keepNames` only where it renames one of two things with the same name.
    // With `topLevelVar`, a use before its declaration would be undefined here and an error under `play`.
    outputOptions: (options) => ({ ...options, keepNames: true, minify: 'dce-only', topLevelVar: false }),
    transform(code, id) {
      if (!isProjectScript(id)) return;
      for (const name of partsOf(parse(code)).flatMap((node) => functionNamedBy(node) ?? [])) reserved.add(name);
    },
    generateBundle: {
      order: 'post',
      handler(_options, files) {
        for (const file of Object.values(files)) {
          if (file.type !== 'chunk') continue;
          const { code, errors } = minifySync(file.fileName, file.code, {
            module: true,
            compress: { target: 'es2022', keepNames: { class: true, function: true } },
            mangle: { keepNames: { class: true, function: false }, reserved: [...reserved] },
          });
          if (errors.length > 0) throw new Error(errors[0].message);
          file.code = code;
        }
      },
    },
  };
}
