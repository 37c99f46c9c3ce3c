/**
 * A trail notes where its entity is as each tick begins, in the world, and draws a band through those marks up to where the
 * entity is drawn. A mark after a jump begins a new band.
 */
import { finite, nonNegative, positive, refuse } from '../base/checks.js';
import { type ColorValue, packColor } from '../graphics/color.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import { colorTable, type LifeCurve, numberTable, readTable } from '../graphics/life-curve.js';
import type { Painter } from '../graphics/painter.js';
import type { Texture } from '../graphics/texture.js';
import { Affine } from '../math/affine.js';
import type { Point } from '../math/point.js';
import { lerp } from '../math/scalar.js';
import { multiply } from '../math/transforms.js';
import { drawnFromLayer, drawnTransformOf } from '../scene/drawing/drawn-transform.js';
import { Entity, keepAdvancing, nodeFor } from '../scene/entity.js';
import { advance, type EntityNode, nodeOf, paint } from '../scene/entity-node.js';
import { LONGEST_STEP } from '../scene/motion.js';
import type { UnboxedOptions } from '../scene/fit-box.js';
import type { Layer } from '../scene/layer.js';
import { layerOf } from '../scene/picking.js';
import { POSE } from '../scene/world.js';
import { Ribbon } from './ribbon.js';
import { beginTick, hearTicksBegin } from './tick-start.js';
import { paintTriangles, textureOrNull } from './triangles.js';

/** The options of `Trail`. */
export interface TrailOptions extends UnboxedOptions, Partial<Pick<Trail, 'lineWidth' | 'tint' | 'emitting'>> {
  /** The entity that leaves it. Once that is removed, the trail fades and removes itself. Default: it follows itself. */
  follow?: Entity;
  /** The point of that entity that it comes from. Default (0, 0). */
  offset?: Point;
  /** Seconds for which each part stays, up to a minute. Default 0.5. */
  lifetime?: number;
  /** Multiplies `lineWidth`. Default `[1, 0]`, which tapers. */
  widthOverLife?: LifeCurve<number>;
  /** Multiplies `tint`. */
  colorOverLife?: LifeCurve<ColorValue>;
  /** Default `[1, 0]`, which fades. */
  alphaOverLife?: LifeCurve<number>;
}

interface Mark extends Point {
  readonly time: number;
  /** It is not joined to the one before it. */
  readonly isFirst: boolean;
}

const LONGEST_LIFE = 60;
const transform = /* @__PURE__ */ new Affine();

/** Since the last tick began, it or a parent has been teleported or added. */
function hasJustAppeared({ world, slot, parent }: EntityNode): boolean {
  return !world || Number.isNaN(world.previous[slot * POSE]) || (parent !== null && hasJustAppeared(parent));
}

/** A band that something leaves behind in the world, such as the arc of a sword. A texture has its right side at the head. */
export class Trail extends Entity {
  /** Null draws a plain band. */
  texture: Texture | null;
  /** In pixels of the world. Default: the height of the texture, or 8. */
  lineWidth: number;
  /** Default white. */
  tint: ColorValue;
  /** While it is false the trail grows no longer, and fades. Default true. */
  emitting: boolean;
  readonly #follow: Entity;
  readonly #offset: Point;
  readonly #lifetime: number;
  readonly #widths: number[];
  readonly #colors: number[];
  readonly #ribbon = new Ribbon();
  /** Oldest first. */
  readonly #marks: Mark[] = [];
  #time = 0;
  #dt = 0;
  /** The layer that its marks are in: the one that its entity was last seen in. */
  #layer: Layer | undefined;
  /** The last mark was made as this tick began. */
  #isUnbroken = false;

  constructor(texture: Texture | null, options: TrailOptions = {}) {
    super(options);
    const { offset = { x: 0, y: 0 }, lifetime = 0.5 } = options;
    this.texture = textureOrNull('The texture of a Trail', texture);
    this.lineWidth = nonNegative('lineWidth', options.lineWidth ?? texture?.height ?? 8);
    this.tint = options.tint ?? 0xffffff;
    this.emitting = options.emitting ?? true;
    packColor(this.tint, 'tint');
    if (positive('lifetime', lifetime) > LONGEST_LIFE) refuse('lifetime', `at most ${LONGEST_LIFE} seconds`, lifetime);
    this.#follow = nodeFor('follow', options.follow ?? this).entity;
    this.#offset = { x: finite('offset.x', offset.x), y: finite('offset.y', offset.y) };
    this.#lifetime = lifetime;
    this.#widths = numberTable('widthOverLife', options.widthOverLife ?? [1, 0]);
    this.#colors = colorTable(options.colorOverLife, options.alphaOverLife ?? [1, 0]);
    keepAdvancing(this);
  }

  /** Removes all that it has left so far. */
  clear(): void {
    this.#marks.length = 0;
    this.#isUnbroken = false;
  }

  /** @internal */
  [beginTick](): void {
    const isOn = this.emitting && this.#follow[nodeOf].world !== null;
    const { x, y } = this.#follow.toWorld(this.#offset);
    if (isOn && Number.isFinite(x + y)) this.#marks.push({ x, y, time: this.#time, isFirst: !this.#leadsTo(x, y) });
    this.#isUnbroken = isOn;
    this.#age();
  }

  /** @internal */
  [advance](dt: number): void {
    const isNewHere = !hearTicksBegin(this);
    if (isNewHere) this.clear();
    this.#dt = dt;
    this.#layer = layerOf(this.#follow, this.screen) ?? this.#layer;
    if (this.#follow.removed && this.#marks.length === 0) this.remove();
  }

  /** @internal */
  [paint](g: Graphics): void {
    const painter = g[painterOf];
    const texture = textureOrNull('The texture of a Trail', this.texture);
    const ribbon = this.#ribbon;
    const now = this.#time - (1 - painter.progress) * this.#dt;
    const head = this.#headAt(painter, now);
    const marks = this.#marks;
    if (!(this.lineWidth > 0)) return;
    painter.save();
    multiply(painter, drawnFromLayer(this.#layer, this[nodeOf], painter, transform));
    ribbon.clear(texture ? 0 : 1 / (painter.stretch * painter.density));
    for (let i = 0; i < marks.length; i++) this.#addMark(marks[i], marks[i + 1] ?? head, now);
    if (head) this.#addMark(head, null, now);
    ribbon.endLine();
    paintTriangles(painter, texture, ribbon, packColor(this.tint, 'tint'));
    painter.restore();
  }

  /** As a tick begins, and so also in one that a rewind cuts short. */
  #age(): void {
    const marks = this.#marks;
    // The picture lags by up to a tick, and one mark past the end is kept to draw the tail toward.
    const oldest = this.#time - this.#lifetime;
    while (marks.length > 0 && (marks[1] ?? marks[0]).time < oldest) marks.shift();
    this.#time += this.#dt;
  }

  /** Whether its entity has come from the last mark to a place, and has not jumped there. */
  #leadsTo(x: number, y: number): boolean {
    const last = this.#marks.at(-1);
    let node = this.#follow[nodeOf];
    if (!last || !this.#isUnbroken || hasJustAppeared(node)) return false;
    while (node.parent) node = node.parent;
    const { vx, vy } = node.entity;
    // The tip of a sword may outrun any velocity, so only the place of its owner tells of a jump.
    const lever = this.#follow.toWorld(this.#offset).distanceTo(node.entity);
    return Math.hypot(x - last.x, y - last.y) <= LONGEST_STEP * Math.SQRT2 + Math.hypot(vx, vy) * this.#dt + 2 * lever;
  }

  #headAt(painter: Painter, now: number): Mark | null {
    const node = this.#follow[nodeOf];
    if (!this.emitting || !node.world) return null;
    const { x, y } = drawnTransformOf(node, painter, transform).apply(this.#offset);
    return this.#leadsTo(x, y) ? { x, y, time: now, isFirst: false } : null;
  }

  /** A mark whose life is over is moved toward the next, to where the band ends now. */
  #addMark(mark: Mark, next: Mark | null, now: number): void {
    const end = now - this.#lifetime;
    if (mark.isFirst) this.#ribbon.endLine();
    if (mark.time >= end) return this.#addPoint(mark.x, mark.y, (now - mark.time) / this.#lifetime);
    if (!next || next.isFirst || next.time <= end) return;
    const share = (end - mark.time) / (next.time - mark.time);
    this.#addPoint(lerp(mark.x, next.x, share), lerp(mark.y, next.y, share), 1);
  }

  #addPoint(x: number, y: number, age: number): void {
    const colors = this.#colors;
    let rgb = 0;
    for (let channel = 0; channel < 3; channel++)
      rgb = (rgb << 8) | Math.round(readTable(colors, age, channel, 4) * 255);
    this.#ribbon.addPoint(x, y, this.lineWidth * readTable(this.#widths, age), rgb, readTable(colors, age, 3, 4));
  }
}
