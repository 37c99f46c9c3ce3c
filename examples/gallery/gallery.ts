import { highlight } from './highlight.js';
import { sections } from './sections.js';

const sources = import.meta.glob<string>(['../*/*.ts', '!./*'], { query: '?raw', import: 'default', eager: true });
const pictures = import.meta.glob<string>('./pictures/*.jpg', { query: '?url', import: 'default', eager: true });

function part(id: string): HTMLElement {
  return document.getElementById(id)!;
}

function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  fields: Partial<HTMLElementTagNameMap[K]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = Object.assign(document.createElement(tag), fields);
  element.append(...children);
  return element;
}

/** Each example opens with a comment of the form "Title: what it shows". */
function about(name: string): { title: string; summary: string } {
  const [, title = name, summary = ''] = /^\/\/ (.+?): (.+)/.exec(sources[`../${name}/main.ts`]) ?? [];
  return { title, summary: summary.replace(/^./, (first) => first.toUpperCase()) };
}

function showFiles(name: string, chosen: string): void {
  const files = Object.keys(sources).flatMap((path) => (path.startsWith(`../${name}/`) ? path.split('/')[2] : []));
  const tab = (file: string): HTMLElement =>
    make('button', { ariaPressed: String(file === chosen), onclick: () => showFiles(name, file) }, file);
  part('files').replaceChildren(...files.map(tab));
  part('source').replaceChildren(...highlight(sources[`../${name}/${chosen}`]));
}

function navigate(): void {
  const name = location.hash.slice(1);
  const exists = `../${name}/main.ts` in sources;
  part('cards').hidden = exists;
  part('example').hidden = !exists;
  part('subject').textContent = exists ? about(name).title : 'Examples';
  part('stage').replaceChildren();
  if (!exists) return;
  const src = `run.html?${name}`;
  part('stage').append(make('iframe', { src, title: about(name).title, allow: 'fullscreen; gamepad; autoplay' }));
  part('summary').textContent = about(name).summary;
  part('alone').setAttribute('href', src);
  showFiles(name, 'main.ts');
}

for (const [heading, names] of Object.entries(sections)) {
  const cards = names.map((name) => {
    const { title, summary } = about(name);
    const picture = make('img', { src: pictures[`./pictures/${name}.jpg`], alt: '', loading: 'lazy' });
    return make('a', { href: `#${name}` }, picture, make('h3', {}, title), make('p', {}, summary));
  });
  part('cards').append(make('h2', {}, heading), make('div', {}, ...cards));
}
addEventListener('hashchange', navigate);
navigate();
