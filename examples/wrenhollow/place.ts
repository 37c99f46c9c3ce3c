import { Particles, type Point, Screen, type Script } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import type { ObjectLayer, TileLayer, TileMap } from 'tanager/tilemap';
import { ART, SOUNDS, TUNES } from './assets.js';
import type { Hero } from './hero.js';
import { type Journey, journeyOf } from './journey.js';
import { SOLID } from './rules.js';

/** What the cast may ask of the level that it is in. `Land` is the rest, and imports the cast. */
export abstract class Place extends Screen {
  art = this.preload(ART);
  sounds = this.preload(SOUNDS);
  tunes = this.preload(TUNES);
  physics = this.use(new ArcadePhysics());
  sparks = this.add(new Particles(null, { size: 2, lifetime: [0.2, 0.5], speed: [30, 110], drag: 4 }));
  map!: TileMap;
  hero!: Hero;

  /** Goes to an arrival of the LDtk world, by its iid, or with null home. */
  abstract travel(arrival: string | null): void;

  /** Runs a part of the story, unless one is under way. */
  abstract tell(story: Script): void;

  get journey(): Journey {
    return journeyOf(this.game).data;
  }

  get isUnderground(): boolean {
    return this.map.data.properties.tune === 'cave';
  }

  get solids(): TileLayer {
    return this.map.tileLayer('Solids');
  }

  /** The layer in which what stands lower is drawn in front. */
  get cast(): ObjectLayer {
    return this.map.objectLayer('Cast');
  }

  save(): void {
    journeyOf(this.game).save();
  }

  setSolid(point: Point, value: number): void {
    const { x, y } = this.solids.cellAt(point);
    this.solids.setValue(x, y, value);
  }

  /** The middles of the cells that lead from one point to another, but for the first. Empty if there is no way. */
  route(from: Point, to: Point): Point[] {
    const { solids } = this;
    const cells = solids.findPath(solids.cellAt(from), solids.cellAt(to), {
      cost: ({ value }) => (value === SOLID.none ? 1 : Infinity),
      diagonals: true,
    });
    return (cells ?? []).slice(1).map((cell) => solids.centerOf(cell));
  }
}
