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
  const pathOf = (url: URL): string =>
    url.pathname.replace(/(%[\da-f]{2})+/gi, (part) => decodeURIComponent(part)).replace(/\/+/g, '/');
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

  function redirectSet(sources: unknown): string {
    return String(sources).replace(
      /(?<=^|,)(\s*)([^\s,]+)/g,
      (_whole, space: string, url: string) => space + redirect(url),
    );
  }

  const realFetch = fetch;
  window.fetch = async (given, options) => {
    const url = given instanceof Request ? given.url : String(given);
    const target = redirect(url);
    // A blob answers only a plain request.
    if (target.startsWith('blob:') && target !== url) return realFetch(target);
    if (target !== url) return realFetch(given instanceof Request ? new Request(target, given) : target, options);
    const isMissing = base.protocol === 'file:' && new URL(url, base).protocol === 'file:';
    return realFetch(given, options).catch((error: unknown) => {
      if (!isMissing) throw error;
      return new Response(null, { status: 404, statusText: 'Not Found' });
    });
  };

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

  intercept(XMLHttpRequest.prototype, 'open', 1, redirect);
  intercept(window, 'Audio', 0, redirect);
  intercept(window, 'FontFace', 1, (source: unknown) => (typeof source === 'string' ? redirectStyle(source) : source));
  intercept(window, 'Worker', 0, redirectScript);
  intercept(window, 'SharedWorker', 0, redirectScript);
  intercept(window.Worklet?.prototype, 'addModule', 0, redirectScript);
  /** Has `around` see each assignment to a property. */
  function interceptSetter(
    kind: { prototype: object },
    name: string,
    around: (set: (value: unknown) => void, value: unknown, self: Element) => void,
  ): void {
    const descriptor = Object.getOwnPropertyDescriptor(kind.prototype, name)!;
    Object.defineProperty(kind.prototype, name, {
      ...descriptor,
      set(this: Element, value: unknown) {
        around((changed) => descriptor.set!.call(this, changed), value, this);
      },
    });
  }

  for (const kind of [HTMLImageElement, HTMLMediaElement, HTMLSourceElement, HTMLScriptElement, HTMLIFrameElement])
    interceptSetter(kind, 'src', (set, value) => set(redirect(value)));
  interceptSetter(HTMLLinkElement, 'href', (set, value) => set(redirect(value)));
  interceptSetter(HTMLImageElement, 'srcset', (set, value) => set(redirectSet(value)));

  // What comes in as markup or as a style is put right afterwards: at once where that can be, and else when it is seen.
  const mends: Record<string, (value: string) => string> = {
    src: redirect,
    href: redirect,
    poster: redirect,
    srcset: redirectSet,
    style: redirectStyle,
  };
  const { setAttribute } = Element.prototype;
  Element.prototype.setAttribute = function setRedirected(name, value) {
    setAttribute.call(this, name, Object.hasOwn(mends, name) ? mends[name](String(value)) : value);
  };
  function mend(element: Element): void {
    for (const [name, redirected] of Object.entries(mends)) {
      const value = element.getAttribute(name);
      if (value && redirected(value) !== value) element.setAttribute(name, value);
    }
    const css = element instanceof HTMLStyleElement ? element.textContent : '';
    if (redirectStyle(css) !== css) element.textContent = redirectStyle(css);
  }
  for (const kind of [Element, ShadowRoot]) {
    interceptSetter(kind, 'innerHTML', (set, value, self) => {
      set(value);
      self.querySelectorAll('*').forEach(mend);
    });
  }
  interceptSetter(Node, 'textContent', (set, value, self) =>
    set(self instanceof HTMLStyleElement ? redirectStyle(String(value)) : value),
  );
  new MutationObserver((records) => {
    for (const { target, addedNodes } of records) {
      const added = [...addedNodes].flatMap((node) =>
        node instanceof Element ? [node, ...node.querySelectorAll('*')] : [],
      );
      for (const node of [target, ...added]) if (node instanceof Element) mend(node);
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: Object.keys(mends) });
}
