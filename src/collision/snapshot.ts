/** Where the entities of a group were at one moment, and their shapes, in arrays of numbers. */
import type { EntityNode } from '../scene/entity-node.js';
import { CIRCLE, FLAWED, geometryOf, measure, OTHER_SHAPE, UPRIGHT_BOX } from './entity-shape.js';
import type { Geometry } from './geometry.js';

const TURNED_BOX = 4;

export class Snapshot {
  /** Oldest first. All else is by the same index. */
  nodes: readonly EntityNode[] = [];
  /** The x and y of its position in the world. */
  places = new Float64Array(0);
  /** Left, top, right and bottom. One with no usable shape has only its position. */
  bounds = new Float64Array(0);
  kinds = new Uint8Array(0);
  /** The width, height and rotation of a turned box. */
  #turned = new Float64Array(0);
  readonly #others = new Map<number, Geometry>();

  take(nodes: readonly EntityNode[]): void {
    if (this.kinds.length < nodes.length) this.#makeRoom(nodes.length * 2);
    const { places, bounds, kinds } = this;
    this.nodes = nodes;
    this.#others.clear();
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      const { x, y } = node.parent ? node.entity.toWorld() : node.entity;
      const kind = measure(node, bounds, i * 4);
      places[i * 2] = x;
      places[i * 2 + 1] = y;
      kinds[i] = kind;
      if (kind === OTHER_SHAPE) this.#keepShape(i);
      else if (kind === FLAWED) for (let side = 0; side < 4; side++) bounds[i * 4 + side] = side & 1 ? y : x;
    }
  }

  /** Null for an entity with no usable shape. */
  shapeOf(i: number): Geometry | null {
    const { bounds } = this;
    const kind = this.kinds[i];
    const left = bounds[i * 4];
    const top = bounds[i * 4 + 1];
    const across = bounds[i * 4 + 2] - left;
    const down = bounds[i * 4 + 3] - top;
    if (kind === UPRIGHT_BOX) return { x: left, y: top, width: across, height: down };
    if (kind === CIRCLE) return { x: left + across / 2, y: top + down / 2, radius: across / 2 };
    if (kind !== TURNED_BOX) return this.#others.get(i) ?? null;
    const [width, height, rotation] = this.#turned.subarray(i * 3);
    return { x: left + (across - width) / 2, y: top + (down - height) / 2, width, height, rotation };
  }

  #keepShape(i: number): void {
    const { entity, parent, magnification } = this.nodes[i];
    if (entity.collider || parent || magnification !== 1) return void this.#others.set(i, geometryOf(entity));
    this.kinds[i] = TURNED_BOX;
    this.#turned[i * 3] = Math.abs(entity.width * entity.scaleX);
    this.#turned[i * 3 + 1] = Math.abs(entity.height * entity.scaleY);
    this.#turned[i * 3 + 2] = entity.rotation;
  }

  #makeRoom(count: number): void {
    this.places = new Float64Array(count * 2);
    this.bounds = new Float64Array(count * 4);
    this.kinds = new Uint8Array(count);
    this.#turned = new Float64Array(count * 3);
  }
}
