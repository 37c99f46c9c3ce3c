import { positive } from '../base/checks.js';
import { areaOf } from '../math/places.js';
import type { Point } from '../math/point.js';
import { type Area, Rect } from '../math/rect.js';
import type { Entity } from '../scene/entity.js';

/** A convex piece of ground, in world coordinates. */
export interface Solid {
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

/** Corners in a cell, clockwise from the top left, as pairs of 0 and 1. */
const OUTLINES: Record<string, string | undefined> = {
  '#': '00 10 11 01',
  '-': '00 10 11 01',
  '/': '10 11 01',
  '\\': '00 11 01',
};

/** Terrain from rows of text: `#` is solid, `/` and `\` are slopes, `-` is a one-way platform, and all else is empty. */
export function gridTerrain(rows: readonly string[], cellSize: number, origin: Point = { x: 0, y: 0 }): Terrain {
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const bounds = new Rect(origin.x, origin.y, columns * positive('cellSize', cellSize), rows.length * cellSize);
  return {
    bounds,
    version: 0,
    solidsIn(area) {
      const { x, y, width, height } = areaOf(area);
      const solids: Solid[] = [];
      const cell = (offset: number): number => Math.max(Math.floor(offset / cellSize), 0);
      for (let row = cell(y - origin.y); row <= Math.min(cell(y + height - origin.y), rows.length - 1); row++) {
        for (let column = cell(x - origin.x); column <= Math.min(cell(x + width - origin.x), columns - 1); column++) {
          const oneWay = rows[row][column] === '-';
          const points = OUTLINES[rows[row][column]]?.split(' ').map(([u, v]) => ({
            x: origin.x + (column + Number(u)) * cellSize,
            y: origin.y + (row + Number(v) * (oneWay ? 0.25 : 1)) * cellSize,
          }));
          if (points) solids.push({ points, oneWay });
        }
      }
      return solids;
    },
  };
}
