/** Takes areas from the world into a layer's own pixels, and its solids back out, for terrain. */
import { Affine, type Hull, nodeOf, solidsFrom, type TerrainScanner, transformOf } from '../internal.js';
import { type Area, type Entity, type Point, Rect, type Terrain } from '../index.js';

const UNMOVED = new Affine();

export class LayerFrame {
  /** From the layer to the world, as of the last `refresh`. */
  readonly transform = new Affine();
  /** The result of `toLocal`. */
  readonly local: Area = { x: 0.5, y: 0.5, width: 0.5, height: 0.5 };
  /** It is neither turned nor mirrored, so a box stays a box with the same top left corner. */
  isUpright = true;
  readonly #layer: Entity;

  constructor(layer: Entity) {
    this.#layer = layer;
  }

  refresh(): void {
    const { a, b, c, d } = transformOf(this.#layer[nodeOf], this.transform);
    this.isUpright = b === 0 && c === 0 && a > 0 && d > 0;
  }

  /** The upright area around an area of the world. It is NaN while the layer has a scale of 0. */
  toLocal(area: Area): Area {
    const { a, b, c, d, tx, ty } = this.transform;
    const { local } = this;
    if (this.isUpright && a === 1 && d === 1) {
      local.x = area.x - tx;
      local.y = area.y - ty;
      local.width = area.x + area.width - tx - local.x;
      local.height = area.y + area.height - ty - local.y;
      return local;
    }
    const determinant = a * d - b * c;
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let corner = 0; corner < 4; corner += this.isUpright ? 3 : 1) {
      const x = (corner & 1 ? area.x + area.width : area.x) - tx;
      const y = (corner & 2 ? area.y + area.height : area.y) - ty;
      const localX = (d * x - c * y) / determinant;
      const localY = (a * y - b * x) / determinant;
      left = Math.min(left, localX);
      right = Math.max(right, localX);
      top = Math.min(top, localY);
      bottom = Math.max(bottom, localY);
    }
    local.x = left;
    local.y = top;
    local.width = right - left;
    local.height = bottom - top;
    return local;
  }

  /** Gives a hull the shape of some points, which `placement` takes into the layer's pixels. */
  write(hull: Hull, points: readonly Point[], placement = UNMOVED): void {
    const { a, b, c, d, tx, ty } = this.transform;
    for (let i = 0; i < points.length; i++) {
      const point = points[i];
      const x = placement.a * point.x + placement.c * point.y + placement.tx;
      const y = placement.b * point.x + placement.d * point.y + placement.ty;
      hull.corners[i * 2] = a * x + c * y + tx;
      hull.corners[i * 2 + 1] = b * x + d * y + ty;
    }
    hull.close(points.length * 2);
  }

  /** `extent` is in the layer's own pixels, and `changes` counts the changes of what is in it. */
  terrain(extent: () => Rect, changes: () => number, scanner: TerrainScanner): Terrain {
    const layer = this.#layer;
    const seen = { state: '', version: 0 };
    const version = (): number => {
      this.refresh();
      const state = `${changes()} ${Object.values(this.transform).join()}`;
      if (state !== seen.state) Object.assign(seen, { state, version: seen.version + 1 });
      return seen.version;
    };
    return {
      entity: layer,
      get bounds() {
        return Rect.around(extent().corners.map((corner) => layer.toWorld(corner)));
      },
      get version() {
        return version();
      },
      solidsIn: solidsFrom(scanner),
    };
  }
}
