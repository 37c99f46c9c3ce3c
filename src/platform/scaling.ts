import type { Area } from '../math/rect.js';

export const SCALE_MODES = ['fit', 'fill', 'expand', 'integer', 'fixedHeight', 'fixedWidth', 'resize', 'none'] as const;

/**
 * How the view meets the space that it has.
 * - `fit`: as large as fits, with bars. `fill`: covers the space, and is cropped.
 * - `expand`: as large as fits, and the view grows where there would be bars. It suits a phone held either way.
 * - `integer`: the largest whole number of device pixels for each game pixel, for pixel art.
 * - `fixedHeight`, `fixedWidth`: that side stays, and the view's other side follows the space.
 * - `resize`: the view is the space, in CSS pixels. `none`: the canvas keeps the given size.
 */
export type ScaleMode = (typeof SCALE_MODES)[number];

export interface Size {
  width: number;
  height: number;
}

export interface Fitting {
  /** In game pixels. */
  view: Size;
  /** Where the canvas lies in the space, in CSS pixels. */
  box: Area;
  /** The size of the canvas in device pixels. */
  pixels: Size;
}

// In device pixels a side, which every GPU can draw to.
const LARGEST_CANVAS = 8192;

export function fitView(mode: ScaleMode, design: Size, space: Size, pixelRatio: number): Fitting {
  const across = space.width / design.width;
  const down = space.height / design.height;
  const fit = Math.min(across, down);
  const whole = Math.floor(fit * pixelRatio + 1e-6) / pixelRatio;
  const scale = {
    fit,
    expand: fit,
    fill: Math.max(across, down),
    integer: whole || fit,
    fixedHeight: down,
    fixedWidth: across,
    resize: 1,
    none: 1,
  }[mode];
  const follows = {
    width: ['fixedHeight', 'expand', 'resize'].includes(mode),
    height: ['fixedWidth', 'expand', 'resize'].includes(mode),
  };
  const viewSide = (side: keyof Size): number =>
    follows[side] ? Math.max(Math.round(space[side] / scale), 1) : design[side];
  const view = { width: viewSide('width'), height: viewSide('height') };
  // Whole device pixels, so that the browser does not resample the canvas.
  const snap = (length: number): number => Math.round(length * pixelRatio) / pixelRatio;
  const [width, height] = (['width', 'height'] as const).map((side) =>
    mode === 'none' ? view[side] : snap(follows[side] ? space[side] : view[side] * scale),
  );
  const ratio = Math.min(pixelRatio, LARGEST_CANVAS / Math.max(width, height));
  return {
    view,
    box: { x: snap((space.width - width) / 2), y: snap((space.height - height) / 2), width, height },
    pixels: { width: Math.max(Math.round(width * ratio), 1), height: Math.max(Math.round(height * ratio), 1) },
  };
}
