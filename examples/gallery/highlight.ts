const KEYWORDS =
  'import|from|export|class|extends|const|let|new|this|if|else|for|of|while|return|await|async|function|yield|true|false|null|type|interface|super';
const TOKENS = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[^]*?\*\/)/,
    /(?<string>'(?:\\.|[^'\n])*'|"(?:\\.|[^"\n])*"|`[^`]*`)/,
    new RegExp(`\\b(?<keyword>${KEYWORDS})\\b`),
    /\b(?<number>0x[\da-f]+|\d[\d._]*)/,
    /\b(?<type>[A-Z]\w*)/,
  ]
    .map((part) => part.source)
    .join('|'),
  'g',
);

/** TypeScript as text and coloured spans. */
export function highlight(source: string): (string | HTMLElement)[] {
  const parts: (string | HTMLElement)[] = [];
  let done = 0;
  for (const match of source.matchAll(TOKENS)) {
    const className = Object.entries(match.groups ?? {}).find(([, text]) => text)?.[0];
    parts.push(
      source.slice(done, match.index),
      Object.assign(document.createElement('span'), { className, textContent: match[0] }),
    );
    done = match.index + match[0].length;
  }
  return [...parts, source.slice(done)];
}
