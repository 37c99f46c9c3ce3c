import type { Area } from '../math/rect.js';
import type { Painter } from './painter.js';
import { TILED } from './records.js';
import type { Texture } from './texture.js';

/** Fills the visible part of `area` with copies of a texture, one of which lies at `tile`. It is one quad. */
export function paintTiled(painter: Painter, texture: Texture, area: Area, tile: Area, color: number): void {
  const seen = painter.visibleArea()?.inflate(1).clip(area);
  if (!seen || !(seen.width * seen.height * Math.abs(tile.width * tile.height) > 0)) return;
  const kept = texture.kept ?? { x: 0, y: 0, width: 1, height: 1 };
  // Only the fraction matters, and a small number keeps its precision on the GPU.
  const u = ((seen.x - tile.x) / tile.width) % 1;
  const v = ((seen.y - tile.y) / tile.height) % 1;
  painter.box(seen.x, seen.y, seen.width, seen.height);
  painter.commitKind(TILED, texture, color, [
    u,
    v,
    u + seen.width / tile.width,
    v + seen.height / tile.height,
    kept.x,
    kept.y,
    kept.width,
    kept.height,
  ]);
}
