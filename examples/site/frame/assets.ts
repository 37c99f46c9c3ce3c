import { listen, tell } from './parent.js';

function isAsset(url: URL): boolean {
  return url.href.startsWith(document.baseURI);
}

function responseOf(bytes: ArrayBuffer | null): Response {
  if (!bytes) return new Response(null, { status: 404, statusText: 'Not Found' });
  return new Response(bytes, { headers: { 'content-length': String(bytes.byteLength) } });
}

/** Has `fetch` ask the page for the examples' assets. Any other address is left to the frame's policy, which refuses it. */
export function fetchThroughParent(): void {
  const waiting = new Map<number, (bytes: ArrayBuffer | null) => void>();
  const ownFetch = fetch;
  let asked = 0;
  listen((message) => {
    if (message.kind !== 'asset') return;
    waiting.get(message.id)?.(message.bytes);
    waiting.delete(message.id);
  });
  window.fetch = async (input, options) => {
    const url = new URL(input instanceof Request ? input.url : input, document.baseURI);
    if (!isAsset(url)) return ownFetch(input, options);
    const path = url.pathname.slice(new URL(document.baseURI).pathname.length);
    asked++;
    const answer = new Promise<ArrayBuffer | null>((resolve) => waiting.set(asked, resolve));
    tell({ kind: 'asset', id: asked, path });
    return responseOf(await answer);
  };
}

/** Has an audio or image element get its asset by `fetch` too. The music loader asks an element for a file's length. */
export function loadElementsByFetch(): void {
  for (const { prototype } of [HTMLMediaElement, HTMLImageElement]) {
    const own = Object.getOwnPropertyDescriptor(prototype, 'src')!;
    const setWhenFetched = async (element: HTMLElement, url: string): Promise<void> => {
      const blob = await (await fetch(url)).blob();
      own.set!.call(element, URL.createObjectURL(blob));
    };
    Object.defineProperty(prototype, 'src', {
      ...own,
      set(this: HTMLElement, url: string) {
        if (url && isAsset(new URL(url, document.baseURI))) void setWhenFetched(this, url);
        else own.set!.call(this, url);
      },
    });
  }
}
