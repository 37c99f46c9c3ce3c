// A Tiled world: its maps load as the camera nears them, and go when it has passed. Left and Right steer.
import { font, Game, type Loading, loadMore, palette, Prefabs, Screen, Text, type TextOptions } from 'tanager';
import { type MapData, type SpawnOptions, tiledWorld, TileMap, type WorldPlace } from 'tanager/tilemap';

/** How far beyond the middle of the view maps are kept, in pixels. */
const REACH = 300;

class Trail extends Screen {
  art = this.preload({
    world: tiledWorld('maps/trail/trail.world', { loadMaps: false, project: 'maps/trail/trail.tiled-project' }),
    round: font('round.fnt'),
  });
  near = new Map<string, { loading: Loading<{ data: MapData }>; map?: TileMap }>();
  speed = 50;
  status = this.layers.hud.add(new Text('', { x: 6, y: 6, size: 10, anchorX: 0, anchorY: 0, color: palette.ink }));
  // A sign's size and colour come from its class in the project, unless the map sets them.
  prefabs = new Prefabs({
    Sign: (options: SpawnOptions & TextOptions) =>
      new Text(options.object.name, { ...options, font: this.art.round, outline: { color: palette.ink, width: 2 } }),
  });

  start(): void {
    this.camera.bounds = this.art.world.bounds;
  }

  update(dt: number): void {
    const steering = this.input.axis('left', 'right');
    if (steering !== 0) this.speed = 200 * steering;
    this.camera.x += this.speed * dt;
    for (const place of this.art.world.maps) this.keepUp(place);
    this.status.text = `Loaded: ${[...this.near.keys()].join(', ')}`;
  }

  keepUp({ name, x, y, bounds, loader }: WorldPlace): void {
    const isNear = bounds.inflate(REACH).contains(this.camera);
    const part = this.near.get(name);
    if (!part) {
      if (isNear) this.near.set(name, { loading: loadMore(this, { data: loader }) });
    } else if (!isNear) {
      part.map?.remove();
      part.loading.release();
      this.near.delete(name);
    } else if (part.loading.ready && !part.map) {
      part.map = this.add(new TileMap(part.loading.assets.data, { x, y }));
      part.map.spawn(this.prefabs);
    }
  }
}

await new Game({ width: 368, height: 208, pixelArt: true, background: '#a8dcff' }).start(new Trail());
