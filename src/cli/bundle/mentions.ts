/** Finds the texts in code and in data files that may be the names of files. */
import { decodeText } from '../../assets/decode.js';
import { childrenOf, type Syntax, valueOf } from '../../vite/syntax.js';

/** A text, or with several parts one that is put together as the game runs: `level${n}.map` is `['level', '.map']`. */
export interface Mention {
  parts: string[];
  /** The file that it is in. */
  from: string;
  /** It is in `new URL(..., import.meta.url)` or an import, so it is relative to that file and sure to be a name. */
  isAddress: boolean;
}

const LONGEST_NAME = 300;
const LARGEST_TEXT = 50_000_000;
// Each is bounded, since a map may hold megabytes on one line.
const DOUBLE_QUOTED = /"([^"\n]{1,300})(?=")/g;
const SINGLE_QUOTED = /'([^'\n]{1,300})(?=')/g;
const LINE = /^[ \t]{0,80}(\S.{0,300}?)[ \t]{0,80}$/gm;
const WORD_WITH_EXTENSION = /(?<![^\s"'(),;=<>])([^\s"'(),;=<>]{1,300}\.[a-z]\w*)/gi;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function isInCode({ from }: Mention): boolean {
  return /\.([cm]?[jt]s|jsx)$/.test(from);
}

function joined(left: readonly string[], right: readonly string[]): string[] {
  return [...left.slice(0, -1), left.at(-1)! + right[0], ...right.slice(1)];
}

/** The known parts of the text that an expression gives. */
export function partsOfText(node: Syntax): string[] {
  if (node.type === 'Literal' && typeof valueOf(node) === 'string') return [valueOf(node) as string];
  if (node.type === 'TemplateLiteral')
    return node.quasis.map((quasi) => (valueOf(quasi) as { cooked: string | null }).cooked ?? '');
  const isSum = node.type === 'BinaryExpression' && node.operator === '+';
  return isSum ? joined(partsOfText(node.left), partsOfText(node.right)) : ['', ''];
}

/** The names in markup, a style sheet or any other text. */
function namesInText(text: string): string[] {
  const patterns = [DOUBLE_QUOTED, SINGLE_QUOTED, LINE, WORD_WITH_EXTENSION];
  const found = patterns.flatMap((pattern) => Array.from(text.matchAll(pattern), (match) => match[1]));
  const unescaped = (name: string): string =>
    name
      .replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      .replace(/&(\w+);/g, (whole, entity: string) => ENTITIES[entity] ?? whole)
      .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
  return [...new Set(found)].filter((name) => name.length <= LONGEST_NAME && /\p{L}/u.test(name)).map(unescaped);
}

export function isAddress({ type, callee, arguments: given }: Syntax): boolean {
  return type === 'NewExpression' && callee.name === 'URL' && given.length === 2 && isOfMeta(given[1], 'url');
}

/** `import.meta.url`, for the name `url`. */
export function isOfMeta(node: Syntax | undefined, name: string): boolean {
  return node?.object?.type === 'MetaProperty' && node.property.name === name;
}

/** It does not look into the nodes that are `skipped`. */
export function mentionsInCode(program: Syntax, from: string, skipped: (node: Syntax) => boolean): Mention[] {
  const mentions: Mention[] = [];
  const visit = (node: Syntax, parent: Syntax): void => {
    const isModuleName = parent.source === node && node.type.endsWith('Literal');
    if (isModuleName || skipped(node)) return;
    const parts = partsOfText(node);
    const isPartOfSum = parent.type === 'BinaryExpression' && parent.operator === '+' && node.type !== 'Literal';
    if (parts.some(Boolean) && !isPartOfSum) {
      mentions.push({ parts, from, isAddress: isAddress(parent) });
      const markup = parts.filter((part) => /[<(]/.test(part)).flatMap(namesInText);
      mentions.push(...markup.map((name) => ({ parts: [name], from, isAddress: false })));
    }
    for (const child of childrenOf(node)) visit(child, node);
  };
  visit(program, program);
  return mentions.filter(({ parts }) => parts.join('').length <= LONGEST_NAME);
}

/** None if the file is no text. */
export function mentionsInData(bytes: Uint8Array, from: string): Mention[] {
  if (bytes.length > LARGEST_TEXT) return [];
  try {
    const text = decodeText(bytes);
    return text.includes('\0') ? [] : namesInText(text).map((name) => ({ parts: [name], from, isAddress: false }));
  } catch {
    return [];
  }
}
