import { type Atlas, Entity, type Point, Sprite } from 'tanager';
import type { SpawnOptions } from 'tanager/tilemap';

/** What a map gives to each thing that it spawns, besides that entity's own fields. */
export type Spawn = SpawnOptions & Point;

/** How far the bottom of a frame lies below the place where its figure stands, in pixels. */
const SOLES = 8;

/** Whatever stands on the ground. Its own box is its footprint, and its picture rises from there. */
export class Figure extends Entity {
  readonly sprite: Sprite;

  constructor(art: Atlas, tag: string, { x, y }: Point) {
    super({ x, y, width: 10, height: 9 });
    this.sprite = this.add(new Sprite(art.animation(tag), { animations: art.animations, y: SOLES, anchorY: 1 }));
  }
}
