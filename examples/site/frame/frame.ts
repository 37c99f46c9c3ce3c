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

function run(modules: Files): void {
  const imports: Record<string, string> = {};
  const fileAt = new Map<string, string>();
  for (const [name, source] of Object.entries(libraryModules())) imports[name] = urlOf(source);
  for (const [file, source] of Object.entries(modules)) {
    const url = urlOf(source);
    imports[moduleName(file)] = url;
    fileAt.set(url, file);
  }
  reportToParent(fileAt);
  addScript({ type: 'importmap', textContent: JSON.stringify({ imports }) });
  addScript({ type: 'module', src: urlOf(LAUNCHER) });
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
