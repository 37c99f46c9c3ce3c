/** Walks entities back to front and writes their quads. */
import { packColor } from '../graphics/color.js';
import { drawThrough } from '../graphics/effect.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import type { Painter } from '../graphics/painter.js';
import { WORDS } from '../graphics/records.js';
import { angleDifference } from '../math/scalar.js';
import type { DrawOrder } from './draw-order.js';
import { glides, LONGEST_STEP } from './motion.js';
import { type Node, paint } from './node.js';
import type { Sprite } from './sprite.js';
import { POSE, type World } from './world.js';

const NO_CHILDREN: readonly (Node | null)[] = [];

function refreshTint(node: Node, sprite: Sprite): void {
  const color = packColor(sprite.tint, 'tint');
  node.tint = sprite.tint;
  node.rgb = color & 0xffffff;
  node.opacity = color >>> 24;
}

/**
 * Writes a run of plain sprites, and returns the index of the first node that is anything else. This is the hot loop of
 * the renderer. It calls nothing that takes a fraction, because V8 would allocate a box for each one, and it leaves the
 * rotation to the vertex shader.
 */
function writeSprites(
  nodes: readonly (Node | null)[],
  start: number,
  previous: Float64Array,
  painter: Painter,
): number {
  const { list, tx, ty, alpha: groupAlpha, blendFlags, snapFlags } = painter;
  const { x: seenLeft, y: seenTop, right: seenRight, bottom: seenBottom } = painter.seen;
  const behind = 1 - painter.progress;
  const longest = LONGEST_STEP;
  list.reserve(nodes.length - start);
  const { floats, ints } = list;
  let { batchId } = list;
  let at = list.count * WORDS;
  let i = start;
  for (; i < nodes.length; i++) {
    const node = nodes[i];
    if (node === null) continue;
    const { texture } = node;
    if (texture === null || node.children !== null) break;
    const sprite = node.entity as Sprite;
    if (sprite.z !== node.z) break;
    if (!sprite.visible) continue;
    if (sprite.draw !== undefined || sprite.blend !== null || sprite.shader !== null || sprite.effects !== null) break;

    let { x, y, rotation } = sprite;
    const pose = node.slot * POSE;
    const dx = x - previous[pose];
    const dy = y - previous[pose + 1];
    const turn = rotation - previous[pose + 2];
    if (Math.abs(dx) <= longest && Math.abs(dy) <= longest && Math.abs(turn) < Math.PI) {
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
    const reach = Math.abs(left) + Math.abs(top) + Math.abs(width) + Math.abs(height);
    if (!(x + reach > seenLeft && x - reach < seenRight && y + reach > seenTop && y - reach < seenBottom)) continue;
    const alpha = sprite.alpha * groupAlpha;
    if (!(alpha > 0)) continue;
    if (sprite.flipX) {
      left += width;
      width = -width;
    }
    if (sprite.flipY) {
      top += height;
      height = -height;
    }
    const { kept, source } = texture;
    if (kept !== null) {
      left += kept.x * width;
      top += kept.y * height;
      width *= kept.width;
      height *= kept.height;
    }
    if (sprite.tint !== node.tint) refreshTint(node, sprite);

    if (source.batch !== batchId) {
      list.count = at / WORDS;
      list.slotOf(source);
      batchId = list.batchId;
    }
    floats[at] = x;
    floats[at + 1] = y;
    floats[at + 2] = rotation;
    floats[at + 4] = left;
    floats[at + 5] = top;
    floats[at + 6] = width;
    floats[at + 7] = height;
    ints[at + 8] = texture.uvStart;
    ints[at + 9] = texture.uvEnd;
    ints[at + 10] = node.rgb | ((alpha >= 1 ? node.opacity : node.opacity * alpha + 0.5) << 24);
    ints[at + 11] = source.slot | texture.flags | blendFlags | (rotation === 0 ? snapFlags : 0);
    at += WORDS;
  }
  list.count = at / WORDS;
  return i;
}

function paintContent(node: Node, world: World, g: Graphics): void {
  const { entity, texture } = node;
  const painter = g[painterOf];
  const children = node.children && !node.paintsChildren ? node.children.ordered(false) : NO_CHILDREN;
  let next = 0;
  for (; next < children.length && (children[next]?.entity.z ?? -1) < 0; next++) paintNode(children[next], world, g);
  if (texture) {
    const sprite = entity as Sprite;
    const { width, height, flipX, flipY } = sprite;
    const left = (Number(flipX) - sprite.anchorX) * width;
    const top = (Number(flipY) - sprite.anchorY) * height;
    painter.image(texture, left, top, flipX ? -width : width, flipY ? -height : height, packColor(sprite.tint, 'tint'));
  }
  world.current = node;
  entity[paint]?.(g);
  entity.draw?.(g, painter.progress);
  world.current = null;
  if (next < children.length) paintNodes(children, world, g, next);
}

/** Draws any one entity and its children. */
export function paintNode(node: Node | null, world: World, g: Graphics): void {
  if (!node?.entity.visible || !(node.entity.alpha > 0)) return;
  const { entity } = node;
  const painter = g[painterOf];
  const { previous } = world;
  const pose = node.world === world ? node.slot * POSE : -1;
  const dx = entity.x - previous[pose];
  const dy = entity.y - previous[pose + 1];
  painter.save();
  if (pose >= 0 && glides(dx, dy, entity, painter.dt)) {
    const behind = 1 - painter.progress;
    const turn = entity.rotation === previous[pose + 2] ? 0 : angleDifference(previous[pose + 2], entity.rotation);
    painter.translate(entity.x - dx * behind, entity.y - dy * behind).rotate(entity.rotation - turn * behind);
  } else painter.translate(entity.x, entity.y).rotate(entity.rotation);
  painter.scale(entity.scaleX, entity.scaleY).alpha *= entity.alpha;
  if (entity.blend) painter.setBlend(entity.blend);
  if (entity.shader) painter.setProgram(entity.shader);
  if (entity.effects?.length) paintThroughEffects(node, world, g);
  else paintContent(node, world, g);
  painter.restore();
}

function paintThroughEffects(node: Node, world: World, g: Graphics): void {
  drawThrough(node.entity.effects!, g, () => paintContent(node, world, g));
}

function paintNodes(nodes: readonly (Node | null)[], world: World, g: Graphics, start: number): void {
  const painter = g[painterOf];
  const onlyMoved = isOnlyMoved(painter);
  for (let i = start; i < nodes.length; i++) {
    if (onlyMoved && nodes[i]?.texture) i = writeSprites(nodes, i, world.previous, painter);
    if (i < nodes.length) paintNode(nodes[i], world, g);
  }
}

function isOnlyMoved({ a, b, c, d }: Painter): boolean {
  return a === 1 && d === 1 && b === 0 && c === 0;
}

/** Draws a layer's entities. It assumes the last order and checks it on the way, which saves a pass over them all. */
export function paintInOrder(order: DrawOrder, byY: boolean, world: World, g: Graphics): void {
  const painter = g[painterOf];
  const { count, commands, batch } = painter.list;
  const commandCount = commands.length;
  if (!byY && isOnlyMoved(painter) && order.holdsFrom(Infinity)) {
    const reached = writeSprites(order.nodes, 0, world.previous, painter);
    if (order.holdsFrom(reached)) return paintNodes(order.nodes, world, g, reached);
    painter.list.rewind(count, commandCount, batch);
  }
  paintNodes(order.ordered(byY), world, g, 0);
}
