import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const folder = process.env.CORPUS;
const index = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8'));

/** The entries of some kinds, each as [file, entry]. */
export const entries = (...kinds) =>
  index.filter(({ kind }) => kinds.includes(kind)).map((entry) => [entry.file, entry]);
