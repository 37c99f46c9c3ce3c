/** The fast path of drawing: runs of plain sprites, written straight into the draw list. */
import { packColor } from '../../graphics/color.js';
import type { Painter } from '../../graphics/painter.js';
import { WORDS } from '../../graphics/records.js';
import { LONGEST_STEP } from '../motion.js';
import type { EntityNode } from '../entity-node.js';
import type { Sprite } from '../entities/sprite.js';
import { POSE } from '../world.js';

/** What `writeRun` stopped at. */
const stop = { index: 0, unready: false };

/**
 * Writes a run of plain sprites. This is the hot loop of the renderer. It calls nothing, so that V8 checks the arrays
 * once and boxes no fraction. Each `| 0` spares an overflow check, and the rotation is left to the vertex shader.
 */
function writeRun(
  nodes: readonly (EntityNode | null)[],
  start: number,
  previous: Float64Array,
  painter: Painter,
): void {
  const { list, tx, ty, alpha: groupAlpha, blendFlags, snapFlags } = painter;
  const { floats, ints, batchId } = list;
  const { x: seenLeft, y: seenTop, right: seenRight, bottom: seenBottom } = painter.seen;
  const behind = 1 - painter.progress;
  let { count } = list;
  let unready = false;
  let i = start;
  for (const end = nodes.length; i < end; i++) {
    const node = nodes[i];
    if (node === null) continue;
    const { texture } = node;
    if (texture === null || node.children !== null) break;
    const sprite = node.entity as Sprite;
    if (sprite.z !== node.z) break;
    if (!sprite.visible) continue;
    const isPlain =
      sprite.draw === undefined && sprite.blend === null && sprite.shader === null && sprite.effects === null;
    if (!isPlain) break;

    let { x, y, rotation } = sprite;
    const pose = (node.slot * POSE) | 0;
    const turn = rotation - previous[(pose + 2) | 0];
    const dy = y - previous[(pose + 1) | 0];
    const dx = x - previous[pose];
    const glides = Math.abs(dx) <= LONGEST_STEP && Math.abs(dy) <= LONGEST_STEP && Math.abs(turn) < Math.PI;
    if (glides) {
      x -= dx * behind;
      y -= dy * behind;
      rotation -= turn * behind;
    } else if (!Number.isNaN(dx)) break;
    x += tx;
    y += ty;

    let width = sprite.width * sprite.scaleX;
    let height = sprite.height * sprite.scaleY;
    let left = -sprite.anchorX * width;
    let top = -sprite.anchorY * height;
    const anchorIsSeen = x > seenLeft && x < seenRight && y > seenTop && y < seenBottom;
    if (!anchorIsSeen) {
      const reach = Math.abs(left) + Math.abs(top) + Math.abs(width) + Math.abs(height);
      const mayBeSeen = x + reach > seenLeft && x - reach < seenRight && y + reach > seenTop && y - reach < seenBottom;
      if (!mayBeSeen) continue;
    }
    const alpha = sprite.alpha * groupAlpha;
    if (!(alpha > 0)) continue;
    const { kept, source } = texture;
    if (sprite.tint !== node.tint || source.batch !== batchId) {
      unready = true;
      break;
    }
    if (sprite.flipX) {
      left += width;
      width = -width;
    }
    if (sprite.flipY) {
      top += height;
      height = -height;
    }
    if (kept !== null) {
      left += kept.x * width;
      top += kept.y * height;
      width *= kept.width;
      height *= kept.height;
    }

    const at = Math.imul(count, WORDS);
    count++;
    ints[(at + 11) | 0] = source.slot | texture.flags | blendFlags | (rotation === 0 ? snapFlags : 0);
    ints[(at + 10) | 0] = node.rgb | (alpha >= 1 ? node.opacity << 24 : (node.opacity * alpha + 0.5) << 24);
    ints[(at + 9) | 0] = texture.uvEnd;
    ints[(at + 8) | 0] = texture.uvStart;
    floats[(at + 7) | 0] = height;
    floats[(at + 6) | 0] = width;
    floats[(at + 5) | 0] = top;
    floats[(at + 4) | 0] = left;
    floats[(at + 2) | 0] = rotation;
    floats[(at + 1) | 0] = y;
    floats[at] = x;
  }
  list.count = count;
  stop.index = i;
  stop.unready = unready;
}

/** Writes plain sprites, and returns the index of the first node that is anything else. */
export function writeSprites(
  nodes: readonly (EntityNode | null)[],
  start: number,
  previous: Float64Array,
  painter: Painter,
): number {
  painter.list.reserve(nodes.length - start);
  for (writeRun(nodes, start, previous, painter); stop.unready; writeRun(nodes, stop.index, previous, painter)) {
    const node = nodes[stop.index]!;
    const { tint } = node.entity as Sprite;
    const color = packColor(tint, 'tint');
    node.tint = tint;
    node.rgb = color & 0xffffff;
    node.opacity = color >>> 24;
    painter.list.slotOf(node.texture!.source);
  }
  return stop.index;
}
