/**
 * Divides a long text into pages.
 *
 * How many pages there are decides how many presses a dialogue takes, so it must be the same on every machine. Only a bitmap
 * font is measured. Any other is estimated, as in a headless run, and a page may then show a line more or less.
 */
import { isSpace } from '../graphics/text/breaks.js';
import { BitmapFont } from '../graphics/text/bitmap-font.js';
import { estimate } from '../graphics/text/system-face.js';
import { type Atom, contentOf, isLetter, pagesOfAtoms } from './atoms.js';
import type { RichContent, RichSpan } from './content.js';
import type { LayoutStyle } from './layout.js';
import { linesOf } from './lines.js';
import { Ruler } from './ruler.js';

/** The width of a prompt, at size 1. The names of keys differ from player to player. */
const PROMPT_WIDTH = 4;

function trimmed(atoms: readonly Atom[]): Atom[] {
  const isInk = ({ text }: Atom): boolean => text !== '\n' && !isSpace(text);
  return atoms.slice(Math.max(atoms.findIndex(isInk), 0), atoms.findLastIndex(isInk) + 1);
}

/** Breaks at each `page` span, and after `maxLines` lines. There is always at least one page. */
export function pagesOf(content: RichContent, style: LayoutStyle): RichSpan[][] {
  const { wrap = Infinity, maxLines = Infinity } = style;
  const ruler = new Ruler(style, () => ({ name: '', picture: undefined }));
  const widthOf = (atom: Atom): number => {
    const { text, span } = atom;
    const { font = style.font } = span;
    const { size } = ruler.metricsOf(span).style;
    if (!isLetter(atom)) return 'action' in span ? PROMPT_WIDTH * size : ruler.widthOfThing(span);
    if (font instanceof BitmapFont) return ruler.widthOfText(text, span);
    return estimate(text, typeof font === 'string' && /mono/i.test(font)) * size;
  };
  const divide = (atoms: readonly Atom[]): Atom[][] => {
    const reached = [0];
    for (const [i, atom] of atoms.entries()) reached.push(reached[i] + widthOf(atom));
    const starts = linesOf(atoms, wrap, (from, to) => reached[to] - reached[from]).filter((_, i) => i % maxLines === 0);
    return starts.map(({ from }, i) => trimmed(atoms.slice(from, starts[i + 1]?.from)));
  };
  const pages = pagesOfAtoms(content)
    .map(trimmed)
    .flatMap(divide)
    .filter(({ length }) => length > 0);
  return pages.length > 0 ? pages.map(contentOf) : [[]];
}
