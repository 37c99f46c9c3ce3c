/** What a platformer's body has of ladders around it in this tick. */
import { copyExtent, type Extent, Hull, HullList, hullsOf, LONGEST_STEP, TerrainReader, TOUCH } from '../internal.js';
import { clamp, type Entity, geometryOf, type Group, type Point, type Terrain } from '../index.js';
import type { Footprint, Obstacle } from './footprint.js';

export class Ladders {
  /** Some of a ladder is behind the middle of the body. */
  isBehind = false;
  /** A ladder goes on below its feet. */
  isBelow = false;
  /** How far the body can climb before its feet are at the top. */
  toTop = Infinity;
  /** How far sideways it must go to be within the ladder's width. */
  toMiddle = 0;
  /** The top of a ladder under its feet, to stand on. */
  floor: Obstacle | null = null;
  readonly #floor: Obstacle = Object.assign(new Hull<Footprint>(), { oneWay: true });
  readonly #found = new HullList();
  #reader: TerrainReader | null = null;
  /** The entity of the ladder that it is at, and where that was. */
  #holder: Entity | undefined;
  #holderPlace: Point = { x: 0, y: 0 };

  /** Takes the body as far as the ladder that it was last at has moved. The steps that follow get it out of any wall. */
  carry(footprint: Footprint): void {
    if (!this.#holder) return;
    const { x, y } = this.#holder.toWorld().sub(this.#holderPlace).sub(footprint.inherited);
    if ((x === 0 && y === 0) || !(Math.abs(x) + Math.abs(y) <= LONGEST_STEP)) return;
    for (let side = 0; side < 4; side++) footprint.extent[side] += side & 1 ? y : x;
    footprint.moveEntity();
  }

  /** `reach` is how far the body may move in this tick. */
  look(footprint: Footprint, ladders: Group | Terrain, reach: number): void {
    const [left, top, right, bottom] = footprint.extent;
    const middle = (left + right) / 2;
    const pieces = this.#piecesNear(footprint, ladders, reach + 1);
    const column = pieces.filter((piece) => piece[0] <= middle && middle <= piece[2]);
    const isTop = (piece: Extent): boolean =>
      !pieces.some((above) => above[1] < piece[1] && above[3] >= piece[1] - TOUCH && overlapAcross(above, piece));
    this.isBehind = column.some((piece) => piece[1] < bottom - TOUCH && piece[3] > top);
    this.isBelow = column.some((piece) => piece[1] <= bottom + TOUCH && piece[3] > bottom + TOUCH);
    const topsAbove = column.filter((piece) => piece[1] < bottom && isTop(piece));
    this.toTop = Math.min(...topsAbove.map((piece) => bottom - piece[1]));
    const start = Math.min(...pieces.map((piece) => piece[0]));
    const end = Math.max(...pieces.map((piece) => piece[2]));
    const spare = Math.max(end - start - (right - left), 0) / 2;
    const center = (start + end) / 2;
    this.toMiddle = column.length > 0 ? clamp(middle, center - spare, center + spare) - middle : 0;
    const [under] = pieces.filter((piece) => piece[1] >= bottom - TOUCH && isTop(piece)).sort((a, b) => a[1] - b[1]);
    this.floor = under ? this.#floor : null;
    if (under) copyExtent(under, this.#floor.extent);
    if (this.#holder) this.#holderPlace = this.#holder.toWorld();
  }

  #piecesNear({ entity, extent }: Footprint, ladders: Group | Terrain, reach: number): Extent[] {
    const [left, top, right, bottom] = extent;
    const area = { x: left, y: top - reach, width: right - left, height: bottom - top + 2 * reach };
    if (typeof ladders !== 'object') {
      const near = entity.screen.query.area(area, ladders);
      [this.#holder] = near;
      return near.flatMap((each) => hullsOf(geometryOf(each)).map(extentOf));
    }
    this.#holder = ladders.entity;
    const found = this.#found;
    if (this.#reader?.terrain !== ladders) this.#reader = new TerrainReader(ladders);
    found.clear();
    this.#reader.refresh();
    this.#reader.read(area, found);
    const pieces = found.items.slice(0, found.count).map(extentOf);
    return pieces.filter((piece) => overlapAcross(piece, extent));
  }
}

function extentOf({ extent }: Hull): Extent {
  return extent;
}

function overlapAcross(a: Extent, b: Extent): boolean {
  return a[0] < b[2] - TOUCH && b[0] < a[2] - TOUCH;
}
