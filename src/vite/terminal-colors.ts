/** Vite colours its messages for a terminal, wherever they are going. */
export function withoutColors(text: string): string {
  return text.replace(/\p{Cc}\[[\d;]*m/gu, '');
}
