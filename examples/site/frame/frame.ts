/** The script of the sandboxed frame. It runs one program, as ES modules that an import map joins. */
import { type Files, moduleName } from '../messages.js';
import { fetchThroughParent, loadElementsByFetch } from './assets.js';
import { libraryModules } from './libraries.js';
import { listen, tell } from './parent.js';
import { reportToParent } from './reports.js';

/** As under `tanager play`, the main file may start its game itself or export the first screen. */
const LAUNCHER = `import { Buffer, Game } from 'tanager';
import * as main from '${moduleName('main.ts')}';
if (main.default?.prototype instanceof Buffer) await new Game(main.options).start(new main.default());
if (!document.querySelector('canvas')) throw new Error('main.ts must start a game, or export a Screen class by default.');
parent.postMessage({ kind: 'started' }, '*');`;

function urlOf(source: string): string {
  return URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
}

function addScript(fields: Partial<HTMLScriptElement>): void {
  document.head.append(Object.assign(document.createElement('script'), fields));
}

/** Gives each module an address, and returns their names by those. */
function publish(modules: Files): Map<string, string> {
  return new Map(Object.entries(modules).map(([name, source]) => [urlOf(source), name]));
}

function run(modules: Files): void {
  const fileAt = publish(modules);
  const libraryAt = publish(libraryModules());
  const imports: Record<string, string> = {};
  for (const [url, file] of fileAt) imports[moduleName(file)] = url;
  for (const [url, name] of libraryAt) imports[name] = url;
  const report = reportToParent(fileAt, libraryAt);
  const launcher = urlOf(LAUNCHER);
  addScript({ type: 'importmap', textContent: JSON.stringify({ imports }) });
  import(/* @vite-ignore */ launcher).catch((error: unknown) => {
    // A misspelt import has no stack. A script element meets the same error again, and tells its line.
    if (error instanceof SyntaxError) addScript({ type: 'module', src: launcher });
    else report(error);
  });
}

/** A game takes the focus as it starts, which would scroll the page and interrupt typing in the editor. */
function leaveFocusWithPage(): void {
  const { focus } = HTMLElement.prototype;
  HTMLElement.prototype.focus = function focusIfOurs(options) {
    if (document.hasFocus()) focus.call(this, options);
  };
  addEventListener('focus', () => {
    if (document.activeElement === document.body) document.querySelector('canvas')?.focus({ preventScroll: true });
  });
}

fetchThroughParent();
loadElementsByFetch();
leaveFocusWithPage();
listen((message) => {
  if (message.kind === 'run') run(message.modules);
});
tell({ kind: 'ready' });
