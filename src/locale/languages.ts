/** Facts about language tags, such as `'pt-BR'`. */
import { refuse } from '../internal.js';

/** Kept here, since browsers differ on whether and how they tell a language's direction. */
const RIGHT_TO_LEFT_SCRIPTS = ['Adlm', 'Arab', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa'];

function partsOf(tag: string): Intl.Locale | null {
  try {
    return new Intl.Locale(tag).maximize();
  } catch {
    return null;
  }
}

export function checkTag(tag: string): void {
  if (!partsOf(tag)) refuse('A language', "a tag such as 'en' or 'pt-BR'", tag);
}

const directions = new Map<string, 'ltr' | 'rtl'>();

export function directionOf(tag: string): 'ltr' | 'rtl' {
  if (!directions.has(tag))
    directions.set(tag, RIGHT_TO_LEFT_SCRIPTS.includes(partsOf(tag)?.script ?? '') ? 'rtl' : 'ltr');
  return directions.get(tag)!;
}

/** A tag and then its shorter forms: `'zh-Hant-TW'`, `'zh-Hant'`, `'zh'`. */
export function widerTags(tag: string): string[] {
  const parts = tag.split('-');
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'));
}

/** The one of `offered` that suits the first wish that any suits: the same tag, or else the same language and script. */
export function bestMatch<L extends string>(wishes: readonly string[], offered: readonly L[]): L | undefined {
  for (const wish of wishes) {
    const wanted = partsOf(wish);
    const kin = offered.filter(
      (tag) => partsOf(tag)?.language === wanted?.language && partsOf(tag)?.script === wanted?.script,
    );
    const exact = widerTags(wish.toLowerCase()).flatMap((tag) => kin.filter((each) => each.toLowerCase() === tag));
    if (kin.length > 0) return exact[0] ?? kin[0];
  }
  return undefined;
}

/** What a language calls itself. It may differ between browsers, so use it only for what is shown. */
export function nativeName(tag: string): string {
  const name = new Intl.DisplayNames([tag], { type: 'language' }).of(tag) ?? tag;
  return name.replace(/^./u, (first) => first.toLocaleUpperCase(tag));
}
