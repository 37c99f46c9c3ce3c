/** A file's path from the game's folder, and for a single file its type and its contents in base 64. */
export type Listed = [path: string, type?: string, contents?: string];

/**
 * Sends each request for one of the game's files to where that is now. Under `play` the game is at the root of a site, so
 * `/hero.png` and `../hero.png` both find it. Published, it is in some folder, or all in one page on disk.
 *
 * This function's own source is put in the page, so it may refer to nothing outside itself.
 */
export function redirectRequests(listed: Listed[]): void {
  const base = new URL('.', document.baseURI);
  const pathOf = (url: URL): string => url.pathname.replace(/(%[\da-f]{2})+/gi, (part) => decodeURIComponent(part));
  const addressOf = (path: string): URL => new URL(`./${path.split('/').map(encodeURIComponent).join('/')}`, base);
  const files = new Map<string, Listed>();
  const steps = pathOf(base).split('/');
  for (let depth = 1; depth < steps.length; depth++)
    for (const file of listed) files.set([...steps.slice(0, depth), file[0]].join('/'), file);
  for (const file of listed) files.set(pathOf(addressOf(file[0])), file);
  const blobs = new Map<Listed, string>();

  function redirectStyle(css: string, from: string | URL = base): string {
    return css.replace(/url\((["']?)(.*?)\1\)/g, (whole, _quote, url: string) => {
      const found = redirect(url, from);
      return found === url ? whole : `url("${found}")`;
    });
  }

  function blobOf(file: Listed): string {
    const [path, type, contents] = file;
    const bytes = Uint8Array.from(atob(contents!), (character) => character.charCodeAt(0));
    const part = type === 'text/css' ? redirectStyle(new TextDecoder().decode(bytes), addressOf(path)) : bytes;
    return URL.createObjectURL(new Blob([part], { type }));
  }

  function find(given: unknown, from: string | URL): [URL, Listed] | null {
    try {
      const url = new URL(String(given), from);
      const file = url.protocol === base.protocol && url.host === base.host && files.get(pathOf(url));
      return file ? [url, file] : null;
    } catch {
      return null;
    }
  }

  function redirect<T>(given: T, from: string | URL = base): T | string {
    const [url, file] = find(given, from) ?? [];
    if (!url || !file) return given;
    if (file[2] === undefined)
      return pathOf(url) === pathOf(addressOf(file[0])) ? given : addressOf(file[0]).href + url.search + url.hash;
    if (!blobs.has(file)) blobs.set(file, blobOf(file));
    return blobs.get(file)! + url.hash;
  }

  /** A page on disk may not start a module worker, or a worklet, from a blob. */
  function redirectScript(given: unknown): unknown {
    const contents = find(given, base)?.[1][2];
    return contents === undefined ? redirect(given) : `data:text/javascript;base64,${contents}`;
  }

  function redirectRequest(given: unknown): unknown {
    if (!(given instanceof Request)) return redirect(given);
    return redirect(given.url) === given.url ? given : new Request(redirect(given.url), given);
  }

  /** Changes one argument of a function or a constructor. */
  function intercept(host: object | undefined, name: string, index: number, change: (value: never) => unknown): void {
    const original = host && (Reflect.get(host, name) as (new () => object) | undefined);
    const changed = (values: unknown[]): unknown[] =>
      values.map((value, i) => (i === index ? change(value as never) : value));
    if (!original) return;
    const traps: ProxyHandler<new () => object> = {
      apply: (target, self, values) => Reflect.apply(target, self, changed(values)),
      construct: (target, values, kind) => Reflect.construct(target, changed(values), kind) as object,
    };
    Reflect.set(host, name, new Proxy(original, traps));
  }

  intercept(window, 'fetch', 0, redirectRequest);
  intercept(XMLHttpRequest.prototype, 'open', 1, redirect);
  intercept(window, 'Audio', 0, redirect);
  intercept(window, 'FontFace', 1, (source: unknown) => (typeof source === 'string' ? redirectStyle(source) : source));
  intercept(window, 'Worker', 0, redirectScript);
  intercept(window, 'SharedWorker', 0, redirectScript);
  intercept(window.Worklet?.prototype, 'addModule', 0, redirectScript);
  for (const { prototype } of [
    HTMLImageElement,
    HTMLMediaElement,
    HTMLSourceElement,
    HTMLScriptElement,
    HTMLLinkElement,
  ]) {
    const name = prototype === HTMLLinkElement.prototype ? 'href' : 'src';
    const descriptor = Object.getOwnPropertyDescriptor(prototype, name)!;
    intercept(descriptor, 'set', 0, redirect);
    Object.defineProperty(prototype, name, descriptor);
  }

  // What comes in as markup or as a style can only be put right afterwards.
  const attributes = ['src', 'href', 'poster', 'style'];
  function mend(element: Element): void {
    for (const name of attributes) {
      const value = element.getAttribute(name);
      const right = value && (name === 'style' ? redirectStyle(value) : redirect(value));
      if (right !== value) element.setAttribute(name, right!);
    }
    const css = element instanceof HTMLStyleElement ? element.textContent : '';
    if (redirectStyle(css) !== css) element.textContent = redirectStyle(css);
  }
  new MutationObserver((records) => {
    for (const { target, addedNodes } of records) {
      const added = [...addedNodes].flatMap((node) =>
        node instanceof Element ? [node, ...node.querySelectorAll('*')] : [],
      );
      for (const node of [target, ...added]) if (node instanceof Element) mend(node);
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: attributes });
}
