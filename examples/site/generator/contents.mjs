// What the site holds, read from where it is kept anyway: the README's tables and the gallery's list.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { read, root } from './paths.mjs';

const LINK_TO_EXAMPLE = /\]\(\.\.\/examples\/([\w-]+)(?:\/[\w-]+\.ts)?\)/g;

function manualPage(title, name) {
  const markdown = read(`docs/${name}.md`);
  const linked = Array.from(markdown.matchAll(LINK_TO_EXAMPLE), ([, example]) => example);
  return { title, name, path: `manual/${name}`, markdown, examples: [...new Set(linked)] };
}

function chaptersOfManual() {
  const [, ...chapters] = read('README.md').split(/^### /m);
  return chapters.map((chapter) => ({
    heading: chapter.split('\n')[0],
    pages: Array.from(chapter.matchAll(/^\| \[(.+?)\]\(docs\/(.+?)\.md\)/gm), ([, title, name]) =>
      manualPage(title, name),
    ),
  }));
}

/** An example opens with a comment of the form "Title: what it shows". */
function example(name) {
  const names = readdirSync(join(root, 'examples', name));
  const files = Object.fromEntries(names.map((file) => [file, read(`examples/${name}/${file}`)]));
  const [, title, summary] = /^\/\/ (.+?): (.+)/.exec(files['main.ts']) ?? [];
  if (!title) throw new Error(`examples/${name}/main.ts must begin with a comment: "// Title: what it shows".`);
  return { title, name, path: `examples/${name}`, summary: summary[0].toUpperCase() + summary.slice(1), files };
}

const { module: gallery } = await runnerImport(join(root, 'examples/gallery/sections.ts'));

export const chapters = chaptersOfManual();
export const manual = chapters.flatMap(({ pages }) => pages);
export const shelves = Object.entries(gallery.sections).map(([heading, names]) => ({
  heading,
  pages: names.map(example),
}));
export const examples = shelves.flatMap(({ pages }) => pages);
