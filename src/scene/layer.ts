import { machinery } from '../base/machinery.js';
import type { BlendMode } from '../graphics/draw-list.js';
import type { Effect } from '../graphics/effect.js';
import type { Shader } from '../graphics/shader.js';
import { finite, oneOf } from '../base/checks.js';
import type { Point } from '../math/point.js';
import { DrawOrder } from './draw-order.js';
import { type Entity, nodeFor } from './entity.js';
import type { World } from './world.js';

/** The options of `Layers.create`. */
export interface LayerOptions extends Partial<
  Pick<Layer, 'z' | 'fixed' | 'sort' | 'visible' | 'alpha' | 'blend' | 'shader' | 'effects'>
> {
  /** One number serves both axes. */
  parallax?: number | Point;
}

/** Entities that are drawn together. */
export class Layer {
  /** @internal */
  static readonly [machinery] = true;
  /** Higher is in front. `sprites` is 0, `particles` 10, `text` 20 and `hud` 100. Fixed layers lie over all others. */
  z: number;
  /** Its coordinates are the view's, whatever the camera does. */
  fixed: boolean;
  /** How far it moves with the camera: 1 fully, 0.5 like something distant, 0 not at all. */
  parallax: Point;
  /** With `'y'`, entities of equal `z` that are lower on the screen are in front. */
  sort: 'z' | 'y';
  /** Whether it is drawn. */
  visible: boolean;
  /** From 0 (unseen) to 1. */
  alpha: number;
  /** How its entities mix with what lies behind. */
  blend: BlendMode | null;
  /** Runs on each entity. */
  shader: Shader | null;
  /** Applied to the layer as one picture. */
  effects: Effect[];
  /** @internal */
  readonly order = new DrawOrder();
  readonly #world: World;

  /** @internal */
  constructor(world: World, options: LayerOptions) {
    const { parallax = 1 } = options;
    const { x, y } = typeof parallax === 'number' ? { x: parallax, y: parallax } : parallax;
    this.#world = world;
    this.z = finite('z', options.z ?? 0);
    this.fixed = options.fixed ?? false;
    this.parallax = { x: finite('parallax', x), y: finite('parallax', y) };
    this.sort = oneOf('sort', options.sort ?? 'z', ['z', 'y']);
    this.visible = options.visible ?? true;
    this.alpha = options.alpha ?? 1;
    this.blend = options.blend ?? null;
    this.shader = options.shader ?? null;
    this.effects = options.effects ?? [];
  }

  /** A copy of the list of its entities, back to front, without their children. */
  get entities(): Entity[] {
    return this.order.ordered(this.sort === 'y').map((node) => node!.entity);
  }

  /** Puts an entity in this layer, taking it from wherever it was. Returns the entity. */
  add<T extends Entity>(entity: T): T {
    nodeFor('What is added', entity).join(this.order, null, this.#world);
    return entity;
  }
}

/** The layers of a screen. Iterating gives them back to front. */
export class Layers {
  /** @internal */
  static readonly [machinery] = true;
  /** Where `screen.add` puts all but particles and text. */
  readonly sprites: Layer;
  /** Where `screen.add` puts particles. */
  readonly particles: Layer;
  /** Where `screen.add` puts text. */
  readonly text: Layer;
  /** Fixed to the view. */
  readonly hud: Layer;
  readonly #all: Layer[] = [];
  readonly #world: World;

  /** @internal */
  constructor(world: World) {
    this.#world = world;
    this.sprites = this.create();
    this.particles = this.create({ z: 10 });
    this.text = this.create({ z: 20 });
    this.hud = this.create({ z: 100, fixed: true });
  }

  /** Makes another layer. */
  create(options: LayerOptions = {}): Layer {
    const layer = new Layer(this.#world, options);
    this.#all.push(layer);
    return layer;
  }

  /** The layers, back to front. */
  [Symbol.iterator](): Iterator<Layer> {
    return this.#all.toSorted((a, b) => Number(a.fixed) - Number(b.fixed) || a.z - b.z)[Symbol.iterator]();
  }
}
