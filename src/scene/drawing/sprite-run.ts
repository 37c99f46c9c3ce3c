/** The fast path of drawing: runs of plain sprites, written straight into the draw list. */
import { packColor } from '../../graphics/color.js';
import type { Painter } from '../../graphics/painter.js';
import { WORDS } from '../../graphics/records.js';
import { LONGEST_STEP } from '../motion.js';
import type { EntityNode } from '../entity-node.js';
import type { Sprite } from '../entities/sprite.js';
import { POSE } from '../world.js';

/** What `writeRun` stopped at. `unready` is the sprite, or its child, whose tint or image has to be looked up first. */
const stop = { index: 0, unready: null as EntityNode | null };
/** A family with more images than one batch holds would never be ready. */
const MOST_TRIES = 32;

/**
 * Writes a run of plain sprites. This is the hot loop of the renderer. It calls nothing, so that V8 checks the arrays
 * once and boxes no fraction. Each `| 0` spares an overflow check, and the rotation is left to the vertex shader.
 *
 * A sprite that is scaled evenly may have plain sprites as its children. The loop then turns to their list, and back. If one
 * of them is not plain after all, what was written of the family is taken back.
 */
function writeRun(
  outermost: readonly (EntityNode | null)[],
  start: number,
  previous: Float64Array,
  painter: Painter,
  starts: Int32Array | null,
): void {
  const { list, tx, ty, alpha: groupAlpha, blendFlags, snapFlags } = painter;
  const { floats, ints, batchId } = list;
  const { x: seenLeft, y: seenTop, right: seenRight, bottom: seenBottom } = painter.seen;
  const room = floats.length / WORDS;
  const behind = 1 - painter.progress;
  let { count } = list;
  let unready: EntityNode | null = null;
  let nodes = outermost;
  let i = start;
  // While the loop is among children: where their parent is in the outermost list and in the draw list, and how it is drawn.
  let parentIndex = -1;
  let parentCount = 0;
  let parentX = 0;
  let parentY = 0;
  let parentRotation = 0;
  let parentScale = 1;
  let parentAlpha = groupAlpha;
  let cos = 1;
  let sin = 0;
  for (; ; i++) {
    if (i >= nodes.length) {
      if (parentIndex < 0) break;
      nodes = outermost;
      i = parentIndex;
      parentIndex = -1;
      continue;
    }
    const node = nodes[i];
    if (node === null) continue;
    if (starts !== null && parentIndex < 0) starts[i] = count;
    const { texture, children } = node;
    if (texture === null) break;
    const sprite = node.entity as Sprite;
    const isChild = parentIndex >= 0;
    if (sprite.z !== node.z || (isChild && (node.z < 0 || children !== null))) break;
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
    let { scaleX, scaleY, alpha } = sprite;
    if (isChild) {
      const along = x;
      x = parentX + along * cos - y * sin;
      y = parentY + along * sin + y * cos;
      rotation += parentRotation;
      scaleX *= parentScale;
      scaleY *= parentScale;
      alpha *= parentAlpha;
    } else {
      x += tx;
      y += ty;
      alpha *= groupAlpha;
    }
    if (!(alpha > 0)) continue;
    if (children !== null) {
      if (scaleX !== scaleY || !children.isByZ) break;
      parentIndex = i;
      parentCount = count;
      parentX = x;
      parentY = y;
      parentRotation = rotation;
      parentScale = scaleX;
      parentAlpha = alpha;
      cos = (rotation === 0 ? 1 : Math.cos(rotation)) * scaleX;
      sin = (rotation === 0 ? 0 : Math.sin(rotation)) * scaleX;
      nodes = children.nodes;
      i = -1;
    }

    let width = sprite.width * scaleX;
    let height = sprite.height * scaleY;
    let left = -sprite.anchorX * width;
    let top = -sprite.anchorY * height;
    const anchorIsSeen = x > seenLeft && x < seenRight && y > seenTop && y < seenBottom;
    if (!anchorIsSeen) {
      const reach = Math.abs(left) + Math.abs(top) + Math.abs(width) + Math.abs(height);
      const mayBeSeen = x + reach > seenLeft && x - reach < seenRight && y + reach > seenTop && y - reach < seenBottom;
      if (!mayBeSeen) continue;
    }
    const { kept, source } = texture;
    if (sprite.tint !== node.tint || source.batch !== batchId || count >= room) {
      unready = node;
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
  list.count = parentIndex < 0 ? count : parentCount;
  stop.index = parentIndex < 0 ? i : parentIndex;
  stop.unready = unready;
}

/** Writes plain sprites, and returns the index of the first node that is anything else. `starts` gets the first record of each. */
export function writeSprites(
  nodes: readonly (EntityNode | null)[],
  start: number,
  previous: Float64Array,
  painter: Painter,
  starts: Int32Array | null = null,
): number {
  let tries = 0;
  for (let from = start; tries < MOST_TRIES; from = stop.index) {
    writeRun(nodes, from, previous, painter, starts);
    const node = stop.unready;
    if (!node) break;
    const { tint } = node.entity as Sprite;
    const color = packColor(tint, 'tint');
    node.tint = tint;
    node.rgb = color & 0xffffff;
    node.opacity = color >>> 24;
    painter.list.slotOf(node.texture!.source);
    painter.list.reserve(nodes.length - stop.index + (nodes[stop.index]!.children?.nodes.length ?? 0));
    tries = stop.index === from ? tries + 1 : 0;
  }
  stop.unready = null;
  return stop.index;
}
