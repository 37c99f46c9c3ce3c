import type { TerrainReader } from '../internal.js';
import type { Point } from '../index.js';
import { Neighbours } from './neighbours.js';

/** What every step of a tick shares. */
export class Surroundings {
  terrains: readonly TerrainReader[] = [];
  readonly neighbours = new Neighbours();
  readonly gravity: Point = { x: 0.5, y: 0.5 };
  dt = 0.5;
  /** Some static body is not an upright box. */
  hasSlantedBodies = false;
  /** Nothing can be a slope, so a box needs to look no further than it goes. */
  isAllBoxes = false;
  /** The most rise for each pixel forward that still counts as a slope. */
  readonly steepness: number = 0.5;

  constructor(maxSlope: number) {
    // Rounded, because JavaScript engines disagree on the last digit of a tangent.
    this.steepness = Math.round(Math.tan(maxSlope) * 1e6) / 1e6;
  }

  /** Call it whenever the game's code has run. */
  refresh(gravity: Point): void {
    this.gravity.x = gravity.x;
    this.gravity.y = gravity.y;
    this.isAllBoxes = !this.hasSlantedBodies;
    for (const terrain of this.terrains) {
      terrain.refresh();
      this.isAllBoxes &&= terrain.isAllBoxes;
    }
  }
}
