import { atlas, type Graphics, Screen, texture } from 'tanager';
import { music } from 'tanager/audio';
import { tiledMap, TileMap } from 'tanager/tilemap';
import { Beacon } from './beacon.js';
import { Actor } from './cast.js';
import { LANDS } from './rules.js';
import { drawDepths, drawSky, weather } from './sky.js';

/** The beacon of one land, with the hero beside it: the backdrop of the title and of the ending. */
export abstract class Vista extends Screen {
  art = this.preload({
    cast: atlas('emberwing/cast.json'),
    beacon: texture('emberwing/beacon.png'),
    cloud: texture('emberwing/cloud.png'),
    tune: music('emberwing/meadow.wav'),
  });
  readonly land: number;
  readonly place;
  map!: TileMap;
  beacon!: Beacon;

  constructor(land: number) {
    super();
    this.land = land;
    this.place = this.preload({ map: tiledMap(`emberwing/${LANDS[land].map}.tmx`) });
  }

  setScene(): void {
    const { cast, beacon, cloud, tune } = this.art;
    const map = this.add(new TileMap(this.place.map));
    this.map = map;
    const { x, y } = map.objects.find(({ type }) => type === 'beacon')!.bounds.center;
    this.beacon = this.add(new Beacon(beacon, { x, y }));
    this.add(new Actor(cast, 'idle', { x: x - 22, y }));
    map.layer(this.land === 0 ? 'far' : 'Cast').add(weather(this.land, cloud, map.bounds.width));
    tune.play({ fade: 1 });
    this.resize();
  }

  /** On a wide screen the beacon stands to the right of the menu, and on a tall one above it. */
  resize(): void {
    const { beacon, camera, game } = this;
    const tall = game.height > game.width;
    camera.zoom = tall ? 2 : 1;
    const right = this.map.bounds.right - game.width / 2 / camera.zoom;
    camera.teleport(Math.min(beacon.x - (tall ? 10 : game.width * 0.22), right), beacon.y + (tall ? 10 : -24));
  }

  beforeDraw(g: Graphics): void {
    drawSky(g, this.land);
  }

  draw(g: Graphics): void {
    drawDepths(g, this.land, this.map.bounds.bottom);
  }
}
