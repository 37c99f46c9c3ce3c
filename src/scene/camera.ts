import { machinery } from '../base/machinery.js';
import type { Vector2 } from 'three';
import { type ColorValue, packColor } from '../graphics/color.js';
import type { Effect } from '../graphics/effect.js';
import { Affine } from '../math/affine.js';
import { finite, nonNegative, positive, refuse } from '../base/checks.js';
import { inWorld, isPlace, placeMark, regionOf } from '../math/places.js';
import type { Point } from '../math/point.js';
import { type Area, Rect } from '../math/rect.js';
import { clamp, damp, lerp, lerpAngle } from '../math/scalar.js';
import { Entity } from './entity.js';
import { nodeOf, teleportsOf } from './entity-node.js';
import type { Layer } from './layer.js';
import { LONGEST_STEP } from './motion.js';

/** The options of `Camera.follow`. */
export interface FollowOptions {
  /** The size of a box in the middle of the view, in world pixels, within which the target moves freely. */
  deadZone?: { width: number; height: number };
  /** Seconds in which the camera closes half the gap. Default 0, which keeps up exactly. */
  smoothing?: number;
  /** Where to look, relative to the target. Later changes to the object are followed. */
  offset?: Point;
}

/** The options of `Camera`. */
export type CameraOptions = Partial<
  Pick<Camera, 'x' | 'y' | 'zoom' | 'rotation' | 'viewport' | 'bounds' | 'background' | 'layers' | 'effects'>
>;

/** Where a camera is for one picture. */
export interface CameraPose extends Point {
  zoom: number;
  rotation: number;
}

interface Pulse {
  strength: number;
  duration: number;
  left: number;
}

/** Null once it has died away. */
function afterTime(pulse: Pulse | null, dt: number): Pulse | null {
  if (!pulse) return null;
  pulse.left -= dt;
  return pulse.left > 0 ? pulse : null;
}

/** A viewport may reach outside the view, as while it slides in. One that is this many views wide was meant in pixels. */
const LARGEST_VIEWPORT = 8;

function checkViewport(viewport: Area): Area {
  const area = regionOf('camera.viewport', viewport);
  const size = Math.max(area.width, area.height);
  if (size > LARGEST_VIEWPORT) refuse('The size of camera.viewport', 'a fraction of the view, not pixels', size);
  return area;
}

/** A view of a screen's world. */
export class Camera {
  /** @internal */
  static readonly [machinery] = true;
  /** In radians. Turning the camera clockwise turns the picture the other way. */
  rotation = 0;
  /** The part of the view that it draws on, as fractions from 0 to 1. Default: all of it. */
  viewport: Area = { x: 0, y: 0, width: 1, height: 1 };
  /** A part of the world that it never looks beyond. */
  bounds: Area | null = null;
  /** Drawn behind the world. */
  background: ColorValue | null = null;
  /** The layers that it shows. Default: all that are not fixed. */
  layers: readonly Layer[] | null = null;
  /** Applied to what this camera draws. */
  effects: Effect[] = [];
  /** @internal The size of the game's view. */
  view = { width: 0, height: 0 };
  #x: number | undefined;
  #y: number | undefined;
  #zoom = 1;
  #previous: CameraPose | null = null;
  #target: Point | null = null;
  #following: FollowOptions = {};
  #arrived = false;
  /** How often its target had been teleported when it last looked. */
  #teleports = 0;
  #shake: Pulse | null = null;
  #flash: Pulse | null = null;

  constructor(options: CameraOptions = {}) {
    const given = options instanceof Rect ? options.center : options;
    if (!isPlace(given)) Object.assign(this, given);
    else this.teleport(inWorld(given).x, inWorld(given).y);
    checkViewport(this.viewport);
  }

  /** The point of the world at the centre. Until it is set, world coordinates equal view coordinates. */
  get x(): number {
    return this.#x ?? this.#size('width') / 2;
  }

  set x(x: number) {
    this.#x = finite('camera.x', x);
  }

  /** The centre of the view, downward in the world. */
  get y(): number {
    return this.#y ?? this.#size('height') / 2;
  }

  set y(y: number) {
    this.#y = finite('camera.y', y);
  }

  /** Above 1 is closer. */
  get zoom(): number {
    return this.#zoom;
  }

  set zoom(zoom: number) {
    this.#zoom = positive('camera.zoom', zoom);
  }

  /** The upright rectangle of the world around what it shows. */
  get visibleArea(): Rect {
    return Rect.around(this.area.corners.map((corner) => this.toWorld(corner)));
  }

  /** @internal */
  get [placeMark](): 'point' {
    return 'point';
  }

  /** @internal The viewport in view pixels. */
  get area(): Rect {
    const { x, y } = checkViewport(this.viewport);
    return new Rect(x * this.view.width, y * this.view.height, this.#size('width'), this.#size('height'));
  }

  /** A point of the view as a point of the world. Give a layer to take its parallax into account. */
  toWorld(point: Point, layer?: Layer): Vector2 {
    return this.transformFor(layer).applyInverse(inWorld(point));
  }

  /** A point of the world as a point of the view. */
  toView(point: Point, layer?: Layer): Vector2 {
    return this.transformFor(layer).apply(inWorld(point));
  }

  /** @internal What it follows. */
  get target(): Point | null {
    return this.#target;
  }

  /** Keeps a target in view, starting right on it. Null stops following. */
  follow(target: Point | null, options: FollowOptions = {}): void {
    nonNegative('smoothing', options.smoothing ?? 0);
    this.#target = target;
    this.#following = options;
    this.#arrived = false;
    this.update(0);
  }

  /** Moves it with no in-between frame. */
  teleport(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.#previous = null;
  }

  /** Shakes the picture by up to `strength` view pixels, dying away. It moves nothing that the game can read. */
  shake(strength = 8, duration = 0.3): void {
    const old = this.#shake;
    const remaining = old ? (old.strength * old.left) / old.duration : 0;
    if (nonNegative('strength', strength) >= remaining)
      this.#shake = { strength, duration: positive('duration', duration), left: duration };
  }

  /** Covers the picture with a colour that fades. */
  flash(color: ColorValue = 'white', duration = 0.3): void {
    this.#flash = { strength: packColor(color), duration: positive('duration', duration), left: duration };
  }

  /** @internal */
  remember(): void {
    this.#previous = { x: this.x, y: this.y, zoom: this.#zoom, rotation: this.rotation };
  }

  /** @internal Lets a shake and a flash die away. */
  calm(dt: number): void {
    this.#shake = afterTime(this.#shake, dt);
    this.#flash = afterTime(this.#flash, dt);
  }

  /** @internal The camera's part of a tick. */
  update(dt: number): void {
    this.calm(dt);
    const target = this.#target;
    if (target && !(target instanceof Entity && target.removed)) {
      const { deadZone, smoothing = 0, offset } = this.#following;
      const at = inWorld(target);
      const teleports = target instanceof Entity ? teleportsOf(target[nodeOf]) : 0;
      const hasJumped = teleports !== this.#teleports;
      const halfLife = hasJumped ? 0 : smoothing;
      this.#teleports = teleports;
      const chase = (from: number, to: number, slack = 0): number =>
        this.#arrived ? damp(from, clamp(from, to - slack / 2, to + slack / 2), halfLife, dt) : to;
      this.x = chase(this.x, at.x + (offset?.x ?? 0), deadZone?.width);
      this.y = chase(this.y, at.y + (offset?.y ?? 0), deadZone?.height);
      if (!this.#arrived || hasJumped) this.#previous = null;
      this.#arrived = true;
    }
    if (this.bounds && this.view.width > 0) Object.assign(this, this.#confined(this.bounds));
  }

  /** @internal Where it is a fraction `progress` of the way through the last tick. */
  pose(progress: number, lag: number, steady: boolean): CameraPose {
    const { x, y } = this.bounds ? this.#confined(this.bounds) : this;
    const now = { x, y, zoom: this.#zoom, rotation: this.rotation };
    const old = this.#previous;
    const from = old && Math.max(Math.abs(x - old.x), Math.abs(y - old.y)) <= LONGEST_STEP ? old : now;
    const shake = steady ? null : this.#shake;
    const time = shake ? shake.left + lag : 0;
    const reach = shake ? (shake.strength * Math.min(time / shake.duration, 1)) / now.zoom / 2 : 0;
    return {
      x: lerp(from.x, x, progress) + reach * (Math.sin(time * 83) + Math.sin(time * 131 + 1)),
      y: lerp(from.y, y, progress) + reach * (Math.sin(time * 71 + 2) + Math.sin(time * 149)),
      zoom: lerp(from.zoom, now.zoom, progress),
      rotation: from.rotation === now.rotation ? now.rotation : lerpAngle(from.rotation, now.rotation, progress),
    };
  }

  /** @internal The point of a layer that is at the centre when the camera is at `at`. */
  focus(at: Point, layer: Layer | undefined): Point {
    if (!layer) return at;
    const { x, y } = layer.parallax;
    return { x: lerp(this.#size('width') / 2, at.x, x), y: lerp(this.#size('height') / 2, at.y, y) };
  }

  /** @internal The packed colour of the flash, or 0. */
  get flashColor(): number {
    const flash = this.#flash;
    return flash ? (flash.strength & 0xffffff) | (((flash.strength >>> 24) * (flash.left / flash.duration)) << 24) : 0;
  }

  #size(side: 'width' | 'height'): number {
    return this.viewport[side] * this.view[side];
  }

  #confined(given: Area): Point {
    const bounds = regionOf('camera.bounds', given);
    const [cos, sin] = [Math.abs(Math.cos(this.rotation)), Math.abs(Math.sin(this.rotation))];
    const confine = (at: number, start: number, side: 'width' | 'height'): number => {
      const seen = this.#size(side) * cos + this.#size(side === 'width' ? 'height' : 'width') * sin;
      const half = Math.min(seen / this.#zoom, bounds[side]) / 2;
      return clamp(at, start + half, start + bounds[side] - half);
    };
    return { x: confine(this.x, bounds.x, 'width'), y: confine(this.y, bounds.y, 'height') };
  }

  /** @internal From a layer's coordinates to the view's. */
  transformFor(layer: Layer | undefined): Affine {
    if (layer?.fixed) return new Affine();
    const { center } = this.area;
    const { x, y } = this.focus(this, layer);
    return new Affine()
      .translate(center.x, center.y)
      .scale(this.#zoom, this.#zoom)
      .rotate(-this.rotation)
      .translate(-x, -y);
  }
}
