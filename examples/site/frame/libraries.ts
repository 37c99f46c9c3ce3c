import * as portableMath from 'tanager/portable-math';
import * as tween from '@tweenjs/tween.js';
import * as howler from 'howler';
import * as inkStory from 'inkjs/engine/Story';
import * as ink from 'inkjs/full';
import * as matterJs from 'matter-js';
import * as tanager from 'tanager';
import * as arcade from 'tanager/arcade';
import * as audio from 'tanager/audio';
import * as debug from 'tanager/debug';
import * as locale from 'tanager/locale';
import * as matter from 'tanager/matter';
import * as replay from 'tanager/replay';
import * as save from 'tanager/save';
import * as signals from 'tanager/signals';
import * as tilemap from 'tanager/tilemap';
import * as ui from 'tanager/ui';
import * as vector from 'tanager/vector';
import * as three from 'three';
import type { Files, Library } from '../messages.js';

const libraries: Record<Library, object> = {
  tanager,
  'tanager/arcade': arcade,
  'tanager/audio': audio,
  'tanager/debug': debug,
  'tanager/locale': locale,
  'tanager/matter': matter,
  'tanager/portable-math': portableMath,
  'tanager/replay': replay,
  'tanager/save': save,
  'tanager/signals': signals,
  'tanager/tilemap': tilemap,
  'tanager/ui': ui,
  'tanager/vector': vector,
  three,
  howler,
  'matter-js': matterJs,
  '@tweenjs/tween.js': tween,
  'inkjs/full': ink,
  'inkjs/engine/Story': inkStory,
};

/** For each library, the source of a module that exports what this script already holds of it. */
export function libraryModules(): Files {
  Object.assign(globalThis, { playgroundLibraries: libraries });
  const moduleFor = (name: string, library: object): string => {
    const lines = Object.keys(library).map((key, i) => `const _${i} = library.${key}; export { _${i} as ${key} };`);
    return [`const library = playgroundLibraries['${name}'];`, ...lines].join('\n');
  };
  return Object.fromEntries(Object.entries(libraries).map(([name, library]) => [name, moduleFor(name, library)]));
}
