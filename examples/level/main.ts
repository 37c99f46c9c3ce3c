// A Tiled level: solid tiles with slopes, parallax, and objects spawned through prefabs. Arrows run, and Space jumps.
import { atlas, type Atlas, type EntityOptions, Game, Prefabs, Screen, Sprite } from 'tanager';
import { ArcadePhysics, Platformer } from 'tanager/arcade';
import { tiledMap, TileMap } from 'tanager/tilemap';

function actor(cast: Atlas, animation: string, options: EntityOptions): Sprite {
  const sprite = new Sprite(cast.frame('cast 0'), {
    ...options,
    animations: cast.animations,
    collider: { shape: 'box', width: 9 },
  });
  sprite.play(animation);
  return sprite;
}

class Level extends Screen {
  art = this.preload({ cast: atlas('cast.json'), meadow: tiledMap('maps/meadow.tmx') });
  physics = this.use(
    new ArcadePhysics({ gravity: { x: 0, y: 900 }, bounds: { x: 0, y: -200, width: 896, height: 500 } }),
  );
  map!: TileMap;
  player!: Sprite;

  start(): void {
    const { cast, meadow } = this.art;
    this.map = this.add(new TileMap(meadow));
    this.physics.addTerrain(this.map.tileLayer('Ground').terrain({ shapes: true }));
    this.map.spawn(
      new Prefabs({
        player: (options: EntityOptions) => {
          this.player = actor(cast, 'idle', { ...options, tags: ['player'] });
          return this.player;
        },
        coin: (options: EntityOptions) => actor(cast, 'coin', { ...options, tags: ['coin'] }),
        slime: (options: EntityOptions) => actor(cast, 'slime', { ...options, tags: ['slime'] }),
      }),
    );
    this.physics.add(this.player, { controller: new Platformer({ speed: 120, jumpHeight: 54 }) });
    for (const slime of this.findAll('slime'))
      this.tween(slime, { x: 40 }, { mode: 'by', duration: 2, yoyo: true, repeat: Infinity });
    this.collide('player', 'coin', (_, coin) => coin.remove());
    this.collide('player', 'slime', (player, slime) => (player.vy > 0 ? slime.remove() : this.replace(new Level())));
    Object.assign(this.camera, { bounds: this.map.bounds, background: meadow.background });
    this.camera.follow(this.player, { smoothing: 0.08 });
  }

  update(): void {
    const { player } = this;
    if (player.vx) player.flipX = player.vx < 0;
    if (this.physics.bodyOf(player)?.onGround) player.play(player.vx ? 'walk' : 'idle');
    else player.play('fly');
    if (this.map.tileLayer('Spikes').cellAt(player).tile) this.replace(new Level());
  }
}

await new Game({ width: 320, height: 200, pixelArt: true }).start(new Level());
