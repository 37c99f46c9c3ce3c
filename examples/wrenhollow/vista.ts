import { Prefabs, Screen } from 'tanager';
import { TileMap } from 'tanager/tilemap';
import { Ui } from 'tanager/ui';
import { ART, SOUNDS, TUNES } from './assets.js';
import { Figure, type Spawn } from './figure.js';
import { frame, motes, sceneryOf } from './scenery.js';

/** The village as a backdrop, for the title and the ending. */
export class Vista extends Screen {
  art = this.preload(ART);
  sounds = this.preload(SOUNDS);
  tunes = this.preload(TUNES);
  ui = this.use(new Ui());
  map!: TileMap;
  belfry!: Figure;

  setScene(): void {
    const { art } = this;
    const Person = (options: Spawn & { who: string }): Figure => new Figure(art.folk, options.who, options);
    this.map = this.add(new TileMap(art.world.level('Village')));
    this.map.objectLayer('Cast').sort = 'y';
    this.map.spawn(new Prefabs({ ...sceneryOf(art), Person }));
    this.belfry = this.find<Figure>('belfry')!;
    this.add(motes(this.map.bounds, '#ffdce0'));
    this.camera.background = this.map.data.background;
    this.resize();
  }

  resize(): void {
    frame(this, this.map.bounds);
  }
}
