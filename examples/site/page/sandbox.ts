import type { Files, FromFrame, Problem, ToFrame } from '../messages.js';
import { make } from './dom.js';
import { type AssetList, siteData, siteFile, TOP } from './site-files.js';

/** No request leaves the frame. */
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' blob:",
  "style-src 'unsafe-inline'",
  ...['img', 'media', 'font', 'connect'].map((kind) => `${kind}-src blob: data:`),
].join('; ');

/** It waits for the frame's script, which is too large to stand in an attribute. */
const DOCUMENT = `<!doctype html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<base href="${new URL('run/', TOP).href}">
<style>body > div { background: none !important }</style>
<body style="margin:0;background:#1a1c2c;color:#fff">
<script>
addEventListener('message', function load(e) {
  if (e.source !== parent) return;
  removeEventListener('message', load);
  document.head.appendChild(document.createElement('script')).textContent = e.data;
});
</script>`;

const LONGEST_TEXT = 2000;

export interface SandboxEvents {
  started(): void;
  log(text: string): void;
  problem(problem: Problem): void;
}

/**
 * One run of a program, in a frame that has no origin: it cannot reach the page, its storage or its cookies.
 * What the frame says comes from the program, so none of it is trusted.
 */
export class Sandbox {
  readonly frame = make('iframe', { title: 'The running program', allow: 'fullscreen *; gamepad *; autoplay *' });
  readonly #listening = new AbortController();
  readonly #modules: Files;
  readonly #events: SandboxEvents;

  constructor(script: string, modules: Files, events: SandboxEvents) {
    this.#modules = modules;
    this.#events = events;
    this.frame.setAttribute('sandbox', 'allow-scripts allow-pointer-lock');
    this.frame.srcdoc = DOCUMENT;
    this.frame.addEventListener('load', () => this.#tell(script), { once: true });
    const hear = (e: MessageEvent<FromFrame | null>): void => {
      if (e.source === this.frame.contentWindow && e.data) this.#hear(e.data);
    };
    addEventListener('message', hear, { signal: this.#listening.signal });
  }

  close(): void {
    this.#listening.abort();
    this.frame.remove();
  }

  #tell(message: ToFrame | string): void {
    this.frame.contentWindow?.postMessage(message, '*');
  }

  #hear(message: FromFrame): void {
    if (message.kind === 'ready') this.#tell({ kind: 'run', modules: this.#modules });
    if (message.kind === 'started') this.#events.started();
    if (message.kind === 'asset') void this.#sendAsset(message.id, message.path);
    if (message.kind === 'log') this.#events.log(String(message.text).slice(0, LONGEST_TEXT));
    if (message.kind === 'problem') this.#events.problem(this.#checked(message.problem));
  }

  #checked({ message, file, line }: Problem): Problem {
    const hasPlace = typeof file === 'string' && Object.hasOwn(this.#modules, file) && Number.isInteger(line);
    return { message: String(message).slice(0, LONGEST_TEXT), ...(hasPlace && { file, line }) };
  }

  async #sendAsset(id: number, path: string): Promise<void> {
    let bytes = null;
    try {
      const isAsset = Object.hasOwn(await siteData<AssetList>('assets.json'), path);
      if (isAsset) bytes = await (await siteFile(`run/${path}`)).arrayBuffer();
    } catch (error) {
      this.#events.problem({ message: (error as Error).message });
    }
    this.#tell({ kind: 'asset', id, bytes });
  }
}
