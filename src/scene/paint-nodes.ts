/** Walks entities back to front and writes their quads. */
import { packColor } from '../graphics/color.js';
import { drawThrough } from '../graphics/effect.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import type { Painter } from '../graphics/painter.js';
import { WORDS } from '../graphics/records.js';
import { angleDifference } from '../math/scalar.js';
import type { DrawOrder } from './draw-order.js';
import { LONGEST_STEP } from './motion.js';
import { type Node, paint } from './node.js';
import type { Sprite } from './sprite.js';
import { POSE, type World } from './world.js';

const NO_CHILDREN: readonly (Node | null)[] = [];

/** What `writeRun` stopped at. */
const stop = { index: 0, unready: false };

/**
 * Writes a run of plain sprites. This is the hot loop of the renderer. It calls nothing, so that V8 checks the arrays
 * once and boxes no fraction. Each `| 0` spares an overflow check, and the rotation is left to the vertex shader.
 */
function writeRun(nodes: readonly (Node | null)[], start: number, previous: Float64Array, painter: Painter): void {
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
    if (sprite.draw !== undefined || sprite.blend !== null || sprite.shader !== null || sprite.effects !== null) break;

    let { x, y, rotation } = sprite;
    const pose = (node.slot * POSE) | 0;
    const turn = rotation - previous[(pose + 2) | 0];
    const dy = y - previous[(pose + 1) | 0];
    const dx = x - previous[pose];
    if (Math.abs(dx) <= LONGEST_STEP && Math.abs(dy) <= LONGEST_STEP && Math.abs(turn) < Math.PI) {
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
    if (!(x > seenLeft && x < seenRight && y > seenTop && y < seenBottom)) {
      const reach = Math.abs(left) + Math.abs(top) + Math.abs(width) + Math.abs(height);
      if (!(x + reach > seenLeft && x - reach < seenRight && y + reach > seenTop && y - reach < seenBottom)) continue;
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

    const at = Math.imul(count++, WORDS);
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
function writeSprites(
  nodes: readonly (Node | null)[],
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

/** Moves the painter to where an entity is drawn. The sums are written out, since V8 boxes a fraction that is passed on. */
function enter(node: Node, world: World, painter: Painter): void {
  const { entity } = node;
  const { a, b, c, d } = painter;
  let { x, y, rotation } = entity;
  if (node.world === world) {
    const { previous } = world;
    const pose = node.slot * POSE;
    const dx = x - previous[pose];
    const dy = y - previous[pose + 1];
    const reachX = LONGEST_STEP + Math.abs(entity.vx) * painter.dt;
    const reachY = LONGEST_STEP + Math.abs(entity.vy) * painter.dt;
    if (Math.abs(dx) <= reachX && Math.abs(dy) <= reachY) {
      const behind = 1 - painter.progress;
      const turn = rotation - previous[pose + 2];
      x -= dx * behind;
      y -= dy * behind;
      rotation -= (Math.abs(turn) < Math.PI ? turn : angleDifference(0, turn)) * behind;
    }
  }
  const cos = rotation === 0 ? 1 : Math.cos(rotation);
  const sin = rotation === 0 ? 0 : Math.sin(rotation);
  painter.tx += a * x + c * y;
  painter.ty += b * x + d * y;
  painter.a = (a * cos + c * sin) * entity.scaleX;
  painter.b = (b * cos + d * sin) * entity.scaleX;
  painter.c = (c * cos - a * sin) * entity.scaleY;
  painter.d = (d * cos - b * sin) * entity.scaleY;
  painter.alpha *= entity.alpha;
}

/** Draws any one entity and its children. */
export function paintNode(node: Node | null, world: World, g: Graphics): void {
  if (!node?.entity.visible || !(node.entity.alpha > 0)) return;
  const { entity } = node;
  const painter = g[painterOf];
  painter.save();
  enter(node, world, painter);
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
