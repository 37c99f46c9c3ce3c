/** Where text may be divided: into graphemes, and into lines. */

const SPACE = /^[ \t\u200b\u3000]$/;
const IDEOGRAPH = /[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef\u{20000}-\u{3ffff}\p{Emoji_Presentation}]/u;
const NEVER_FIRST = /^[.,:;!?)\]}…、。，．：；！？）」』】〉》”’ーぁぃぅぇぉっゃゅょァィゥェォッャュョ々]/;
const NEVER_LAST = /^[([{（「『【〈《“‘]/;
/** Thai, Lao, Myanmar and Khmer put no spaces between words. */
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/;

/** Scripts whose letters join, reorder or run right to left, and the marks that set a direction. */
export const NEEDS_SHAPING = /[\u0590-\u109f\u1780-\u18af\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefc]/;

/** The first letter runs right to left, or a mark before it says that the text does. */
export const RIGHT_TO_LEFT = /^\u200f|^\P{L}*(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u;

const FLAG = String.raw`\p{RI}{2}`;
const HANGUL_LETTERS = String.raw`[\u1100-\u115f]+[\u1160-\u11ff]*`;
const JOINED_EMOJI = String.raw`\u200d\p{Extended_Pictographic}`;
/** In Devanagari, Bengali, Gujarati, Oriya, Telugu and Malayalam, a virama joins the next consonant. */
const CONJUNCT = String.raw`[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d](?=[\u0900-\u0d7f])\p{L}`;
const MARK = String.raw`[\p{M}\p{Grapheme_Extend}\p{Emoji_Modifier}\u200d\u0e33\u0eb3]`;
const ROUGH_GRAPHEME = String.raw`\r\n|\p{Cc}|(?:${FLAG}|${HANGUL_LETTERS}|[^])(?:${JOINED_EMOJI}|${CONJUNCT}|${MARK})*`;

let graphemeSegmenter: Intl.Segmenter | undefined;

export function graphemes(text: string): string[] {
  // Firefox has had it since 125.
  if (!Intl.Segmenter) return text.match(new RegExp(ROUGH_GRAPHEME, 'gu')) ?? [];
  graphemeSegmenter ??= new Intl.Segmenter();
  return Array.from(graphemeSegmenter.segment(text), ({ segment }) => segment);
}

export function isSpace(grapheme: string): boolean {
  return SPACE.test(grapheme);
}

/** For each grapheme, whether a line may begin with it. */
export function lineStarts(parts: readonly string[]): boolean[] {
  const text = parts.join('');
  const words =
    Intl.Segmenter && UNSPACED.test(text) ? new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text) : null;
  let offset = 0;
  return parts.map((part, i) => {
    const before = parts[i - 1] ?? '';
    offset += before.length;
    if (isSpace(part)) return false;
    if (isSpace(before)) return true;
    if (NEVER_FIRST.test(part) || NEVER_LAST.test(before)) return false;
    if (UNSPACED.test(part)) return words?.containing(offset)?.index === offset;
    return IDEOGRAPH.test(part) || IDEOGRAPH.test(before) || (/^[-–—]$/.test(before) && /\p{L}/u.test(part));
  });
}

/**
 * Divides the paragraph from `start` up to `end` into lines no wider than `wrap`. Each is given by its first grapheme and
 * the one after its last, without the spaces at which it was broken.
 */
export function breakLines(
  parts: readonly string[],
  [start, end]: readonly [start: number, end: number],
  wrap: number,
  widthOf: (from: number, to: number) => number,
): [from: number, to: number][] {
  if (wrap === Infinity) return [[start, end]];
  const mayStart = lineStarts(parts.slice(start, end));
  const trimmed = (from: number, upTo: number): number => {
    let to = upTo;
    while (upTo < end && to > from && isSpace(parts[to - 1])) to--;
    return to;
  };
  const fits = (from: number, to: number): boolean => widthOf(from, trimmed(from, to)) <= wrap + 1e-6;
  const lines: [number, number][] = [];
  let from = start;
  do {
    let to = from;
    for (let next = from + 1; next <= end; next++) {
      if (next < end && !mayStart[next - start]) continue;
      if (!fits(from, next)) break;
      to = next;
    }
    // A word that is wider than the line is broken where it must be.
    if (to === from && to < end) {
      to++;
      while (to < end && fits(from, to + 1)) to++;
    }
    lines.push([from, trimmed(from, to)]);
    from = to;
  } while (from < end);
  return lines;
}
