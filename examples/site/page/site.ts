/// <reference types="vite/client" />
/** Runs on every page, and brings each element that the generator has marked as a playground to life. */
import type { Files } from '../messages.js';
import { fromLink, PREFIX } from './link.js';
import { Playground, type Source } from './playground.js';
import { siteData } from './site-files.js';
import './style.css';
import './playground.css';

function sourceOf({ dataset }: HTMLElement, index: number): Source {
  const { pathname, hash } = location;
  const { files, example } = dataset;
  if ('shared' in dataset && hash.startsWith(PREFIX))
    return { key: pathname + hash, load: () => fromLink(hash), isFromLink: true };
  const load = async (): Promise<Files> =>
    files ? (JSON.parse(files) as Files) : siteData(`examples/${example}.json`);
  return { key: `${pathname}#${index}`, load, isFromLink: false };
}

for (const [index, element] of document.querySelectorAll<HTMLElement>('.playground').entries()) {
  new Playground(element, sourceOf(element, index));
  // A second link that is opened in the same tab changes only the hash.
  if ('shared' in element.dataset) addEventListener('hashchange', () => location.reload());
}
