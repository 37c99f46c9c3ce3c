// Writes the Markdown that TypeDoc is given: the manual with its programs marked, and the gallery's pages.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { examples, manual, shelves } from './contents.mjs';
import { read, TOP } from './paths.mjs';
import { CODE_BLOCK, projectIn, runsAlone } from './programs.mjs';

const escaped = (text) => text.replace(/[&<>"@{}]/g, (character) => `&#${character.charCodeAt(0)};`);
const exampleCalled = (name) => examples.find((each) => each.name === name);
const pictureOf = (name) => `${TOP}examples/gallery/pictures/${name}.jpg`;
const linkTo = ({ title, path }) => `[${title}](${TOP}${path}.html)`;

/** Where a file of the repository is in the site, or null if it is not there. */
function addressOf(file) {
  const [folder, name] = file.split('/');
  if (/\.(svg|jpg)$/.test(file)) return TOP + file;
  if (file === 'README.md') return `${TOP}index.html`;
  if (folder === 'docs') return `${TOP}manual/${name.replace(/\.md$/, '.html')}`;
  return folder === 'examples' && exampleCalled(name) ? `${TOP}examples/${name}.html` : null;
}

/** A link to a file that is only in the repository becomes its words and its path. */
function withSiteLinks(markdown, folder) {
  return markdown.replace(
    /```[^]*?```|`[^`\n]*`|\[([^\]\n]*)\]\(([\w./-]+)(#[^)]*)?\)/g,
    (whole, words, path, anchor = '') => {
      if (!path) return whole;
      const file = posix.join(folder, path);
      const address = addressOf(file);
      return address ? `[${words}](${address}${anchor})` : `${words} (\`${file}\`)`;
    },
  );
}

/** The page's script puts a playground in place of this. */
function playground(data, inside = '') {
  const attributes = Object.entries(data).map(([key, value]) => ` data-${key}="${escaped(value)}"`);
  return `<div class="playground"${attributes.join('')}>\n\n${inside}\n\n</div>`;
}

function withPlaygrounds(markdown) {
  return markdown.replace(CODE_BLOCK, (block, code) =>
    runsAlone(code) ? playground({ files: JSON.stringify({ 'main.ts': code }) }, block) : block,
  );
}

function manualPage({ markdown, examples: linked }, index) {
  const project = projectIn(markdown);
  const shown = linked.map(exampleCalled).filter(Boolean);
  const [previous, next] = [manual[index - 1], manual[index + 1]];
  const parts = [withPlaygrounds(withSiteLinks(markdown, 'docs'))];
  if (project) parts.push('## The finished game', playground({ files: JSON.stringify(project) }));
  if (shown.length > 0) parts.push('## Examples');
  for (const example of shown) {
    const data = { example: example.name, picture: pictureOf(example.name) };
    parts.push(`**${linkTo(example)}.** ${escaped(example.summary)}`, playground(data));
  }
  const ways = [previous && `← ${linkTo(previous)}`, next && `${linkTo(next)} →`].filter(Boolean);
  parts.push('<nav class="turn" aria-label="Nearby pages">', ...ways, '</nav>');
  return parts.join('\n\n');
}

function examplePage({ name, title, summary }) {
  const explaining = manual.filter((page) => page.examples.includes(name));
  if (explaining.length === 0) throw new Error(`No page of the manual links to ../examples/${name}.`);
  return [
    `# ${title}`,
    `${escaped(summary)} In the manual: ${explaining.map(linkTo).join(', ')}.`,
    playground({ example: name, picture: pictureOf(name), open: '' }),
    `Here it forgets its saves. [Open it alone](${TOP}run/run.html?${name}), where it fills the window and keeps them.`,
  ].join('\n\n');
}

function galleryPage() {
  const card = ({ name, path, title, summary }) =>
    `<a href="${TOP}${path}.html"><img src="${pictureOf(name)}" alt="" loading="lazy">` +
    `<strong>${escaped(title)}</strong><span>${escaped(summary)}</span></a>`;
  return [
    '# Gallery',
    `Each example can be played and edited. There is also a page that [checks this device](${TOP}run/device-check.html).`,
    ...shelves.flatMap(({ heading, pages }) => [
      `## ${heading}`,
      `<div class="cards">${pages.map(card).join('')}</div>`,
    ]),
  ].join('\n\n');
}

function playgroundPage() {
  return [
    '# Playground',
    `Edit the program and run it. [The site](${TOP}manual/site.html) says what it can import.`,
    playground({ example: 'first', open: '', shared: '' }),
  ].join('\n\n');
}

/** Returns the paths of the home page and of the others. */
export function writePages(folder) {
  const write = (path, markdown) => {
    const file = join(folder, `${path}.md`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, markdown);
    return file;
  };
  const document = ({ title, path }, markdown) =>
    write(path, `---\ntitle: ${JSON.stringify(title)}\npath: ${path}\n---\n${markdown}`);
  return {
    home: write('index', withPlaygrounds(withSiteLinks(read('README.md'), '.'))),
    documents: [
      ...manual.map((page, index) => document(page, manualPage(page, index))),
      ...examples.map((example) => document(example, examplePage(example))),
      document({ title: 'Gallery', path: 'gallery' }, galleryPage()),
      document({ title: 'Playground', path: 'playground' }, playgroundPage()),
    ],
  };
}
