/** Takes content apart into atoms: the graphemes, pictures and prompts that `reveal` counts and that lines are made of. */
import { nonNegative, refuse } from '../base/checks.js';
import { graphemes } from '../graphics/text/breaks.js';
import { Texture } from '../graphics/texture.js';
import { type RichContent, type RichSpan, spansOf } from './content.js';

/** What the rules for breaking lines see in place of a picture or a prompt: a letter, so that it stays with its word. */
const STAND_IN = 'x';

export interface Atom {
  readonly text: string;
  readonly span: RichSpan;
  /** Seconds that typing waits before it. */
  readonly pause: number;
}

export function isLetter({ span }: Atom): boolean {
  return 'text' in span;
}

function textsOf(span: RichSpan): string[] {
  if ('text' in span) return graphemes(String(span.text).replace(/\r\n?/g, '\n'));
  if ('action' in span || ('picture' in span && span.picture instanceof Texture)) return [STAND_IN];
  return refuse('A span', 'an object with text, a picture that is a Texture, an action, a pause or a page', span);
}

/** One list for each page. */
export function pagesOfAtoms(content: RichContent): Atom[][] {
  const pages: Atom[][] = [[]];
  let pause = 0;
  for (const span of spansOf(content)) {
    if ('page' in span) pages.push([]);
    else if ('pause' in span) pause += nonNegative('A pause', span.pause);
    else {
      for (const text of textsOf(span)) {
        pages.at(-1)!.push({ text, span, pause });
        pause = 0;
      }
    }
  }
  return pages;
}

/** Where there are no pages, a page break begins a line. */
export function atomsOf(content: RichContent): Atom[] {
  const lineBreak: Atom = { text: '\n', span: { text: '\n' }, pause: 0 };
  return pagesOfAtoms(content).flatMap((page, i) => (i === 0 ? page : [lineBreak, ...page]));
}

/** Puts atoms together again. */
export function contentOf(atoms: readonly Atom[]): RichSpan[] {
  const spans: RichSpan[] = [];
  for (const [i, { text, span, pause }] of atoms.entries()) {
    const last = spans.at(-1);
    const goesOn = pause === 0 && atoms[i - 1]?.span === span;
    if (pause > 0) spans.push({ pause });
    if (goesOn && last && 'text' in last) last.text += text;
    else spans.push('text' in span ? { ...span, text } : span);
  }
  return spans;
}
