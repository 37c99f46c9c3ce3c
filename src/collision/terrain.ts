import { finite, positive } from '../base/checks.js';
import type { Point } from '../math/point.js';
import { type Area, Rect } from '../math/rect.js';
import type { Entity } from '../scene/entity.js';
import type { HullList } from './hull.js';
import { solidsFrom } from './terrain-reader.js';

/** A convex piece of ground, in world coordinates. */
export interface Solid {
  /** Its corners, in order. */
  readonly points: readonly Point[];
  /** It stops only what comes down on it from above. */
  readonly oneWay: boolean;
}

/** Ground that physics can ask about piece by piece, such as a layer of a tile map. */
export interface Terrain {
  /** Holds all of its solids. */
  readonly bounds: Area;
  /** Changes whenever its solids do. */
  readonly version: number;
  /** What contacts with it name. */
  readonly entity?: Entity;
  /** At least every solid that reaches into an area. */
  solidsIn(area: Area): Solid[];
}

/** The x and y of each corner in a cell, clockwise from the top left, as parts of its size. */
const OUTLINES: Record<string, readonly number[] | undefined> = {
  '#': [0, 0, 1, 0, 1, 1, 0, 1],
  '-': [0, 0, 1, 0, 1, 0.25, 0, 0.25],
  '/': [1, 0, 1, 1, 0, 1],
  '\\': [0, 0, 1, 1, 0, 1],
};

/** Terrain from rows of text: `#` is solid, `/` and `\` are slopes, `-` is a one-way platform, and all else is empty. */
export function gridTerrain(rows: readonly string[], cellSize: number, origin: Point = { x: 0, y: 0 }): Terrain {
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const bounds = new Rect(
    finite('origin.x', origin.x),
    finite('origin.y', origin.y),
    columns * positive('cellSize', cellSize),
    rows.length * cellSize,
  );
  const addCell = (column: number, row: number, into: HullList): void => {
    const sign = rows[row][column];
    const outline = sign === ' ' || sign === '.' ? undefined : OUTLINES[sign];
    if (!outline) return;
    const hull = into.create(sign === '-');
    for (let i = 0; i < outline.length; i += 2) {
      hull.corners[i] = origin.x + (column + outline[i]) * cellSize;
      hull.corners[i + 1] = origin.y + (row + outline[i + 1]) * cellSize;
    }
    hull.close(outline.length);
    hull.setCell(column, row);
  };
  const scan = ({ x, y, width, height }: Area, into: HullList): void => {
    const left = Math.max(Math.floor((x - origin.x) / cellSize), 0);
    const top = Math.max(Math.floor((y - origin.y) / cellSize), 0);
    const right = Math.min(Math.max(Math.floor((x + width - origin.x) / cellSize), 0), columns - 1);
    const bottom = Math.min(Math.max(Math.floor((y + height - origin.y) / cellSize), 0), rows.length - 1);
    if (left > right || top > bottom) return;
    for (let row = top | 0; row <= bottom; row++) {
      for (let column = left | 0; column <= right; column++) addCell(column, row, into);
    }
  };
  return { bounds, version: 0, solidsIn: solidsFrom({ scan }) };
}

const WALL = 1e4;

/** Four thick walls round an area. */
export function wallsAround({ x, y, width, height }: Area): Terrain {
  const bounds = new Rect(x, y, width, height).inflate(WALL);
  const walls = [
    new Rect(x - WALL, bounds.y, WALL, bounds.height),
    new Rect(x + width, bounds.y, WALL, bounds.height),
    new Rect(bounds.x, y - WALL, bounds.width, WALL),
    new Rect(bounds.x, y + height, bounds.width, WALL),
  ];
  const scan = (area: Area, into: HullList): void => {
    const isInside =
      area.x >= x && area.y >= y && area.x + area.width <= x + width && area.y + area.height <= y + height;
    if (isInside) return;
    for (const wall of walls) {
      const right = wall.x + wall.width;
      const bottom = wall.y + wall.height;
      const isNear = area.x < right && wall.x < area.x + area.width && area.y < bottom && wall.y < area.y + area.height;
      if (!isNear) continue;
      const extent = into.create(false).reset('box');
      extent[0] = wall.x;
      extent[1] = wall.y;
      extent[2] = right;
      extent[3] = bottom;
    }
  };
  return { bounds, version: 0, solidsIn: solidsFrom({ scan, isAllBoxes: true }) };
}
