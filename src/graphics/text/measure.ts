import { TextLayout } from './text-layout.js';
import { completeStyle, type TextContent, type TextStyle } from './style.js';

/** Kept for its arrays. */
let layout: TextLayout | undefined;

/** The size that a text would have. Headless, this is exact for bitmap fonts and an estimate for the others. */
export function measureText(
  content: TextContent,
  style: TextStyle = {},
): { width: number; height: number; lines: number } {
  layout ??= new TextLayout();
  layout.set(content, completeStyle(style));
  return { width: layout.width, height: layout.height, lines: layout.lines };
}
