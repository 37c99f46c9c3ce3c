/** What every atlas format is read into, before any image is loaded. */
import type { AnimationOptions } from '../../graphics/animation.js';
import type { FrameLayout } from '../../graphics/texture.js';
import type { Point } from '../../math/point.js';
import type { Area } from '../../math/rect.js';

export interface FrameEntry {
  name: string;
  layout: FrameLayout;
  /** In seconds. */
  duration?: number;
}

export interface SheetDescription {
  pages: { image: string; frames: FrameEntry[] }[];
  animations: ({ name: string; frames: string[] } & Pick<AnimationOptions, 'direction' | 'repeat'>)[];
  slices: { name: string; frame: string; bounds: Area; center?: Area; pivot?: Point }[];
  /** The other files of a multipack. */
  related: string[];
  scale: number;
}

export function sheetOf(parts: Partial<SheetDescription>): SheetDescription {
  return { pages: [], animations: [], slices: [], related: [], scale: 1, ...parts };
}

/** Returns a function that makes each name differ from those before it, by adding " 2", " 3" and so on. */
export function namer(): (name: string) => string {
  const seen = new Map<string, number>();
  return (name) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count > 1 ? `${name} ${count}` : name;
  };
}
