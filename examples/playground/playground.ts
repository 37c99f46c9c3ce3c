import { atlas, type GameOptions, gridTerrain, Rect, Screen, Sprite, texture, TilingSprite } from 'tanager';
import { type ArcadeBody, ArcadePhysics, Platformer } from 'tanager/arcade';

export const options: GameOptions = {
  width: 320,
  height: 200,
  pixelArt: true,
  background: '#a8dcff',
  actions: { jump: ['Space', 'KeyZ', 'PadA'], debug: ['Tab'] },
};

const LEVEL = [
  '',
  '',
  '',
  '',
  '                 ###',
  '  ---            ###',
  '                 ###',
  '     --          ###',
  '         /#\\     ###',
  '        /###\\    ###',
  '####################',
  '####################',
  '####################',
];

/** The cell of the tile sheet for a character, which for earth depends on what lies above it. */
function cellFor(kind: string, above = ' '): number {
  return { '/': 2, '\\': 3, '-': 5 }[kind] ?? { '#': 1, '/': 11, '\\': 12 }[above] ?? 0;
}

export class Playground extends Screen {
  art = this.preload({ cast: atlas('cast.json'), tiles: texture('tiles.png'), hills: texture('far-hills.png') });
  physics = this.use(new ArcadePhysics({ gravity: { x: 0, y: 900 }, bounds: new Rect(0, -100, 320, 300) }));
  bird!: Sprite;
  body!: ArcadeBody;

  start(): void {
    const { cast, hills } = this.art;
    const tiles = this.art.tiles.grid(16, 16).flat();
    this.add(new TilingSprite(hills, { x: 160, y: 130, width: 320 }));
    for (const [row, line] of LEVEL.entries()) {
      for (const [column, kind] of line.split('').entries()) {
        if (kind !== ' ')
          this.add(new Sprite(tiles[cellFor(kind, LEVEL[row - 1][column])], { x: column * 16 + 8, y: row * 16 + 8 }));
      }
    }
    this.physics.addTerrain(gridTerrain(LEVEL, 16));

    const lift = this.add(new TilingSprite(tiles[5].region(0, 0, 16, 5), { x: 250, y: 150, width: 32 }));
    this.physics.add(lift, { static: true, oneWay: true });
    this.tween(lift, { x: 240, y: 66 }, { duration: 2, ease: 'sineInOut', yoyo: true, repeat: Infinity });
    for (const y of [150, 100])
      this.physics.add(new Sprite(tiles[6], { x: 70, y }), { solid: true, mass: 0.5, drag: { x: 600, y: 0 } });

    const collider = { shape: 'box', width: 8, height: 14, offset: { x: 0, y: 1 } } as const;
    this.bird = this.add(new Sprite(cast.frame('cast 0'), { x: 30, y: 140, animations: cast.animations, collider }));
    this.body = this.physics.add(this.bird, {
      solid: true,
      controller: new Platformer({ speed: 110, jumpHeight: 52 }),
    });
  }

  update(): void {
    const { bird, body } = this;
    const steering = this.input.axis('left', 'right');
    if (steering) bird.flipX = steering < 0;
    if (body.onGround) bird.play(steering ? 'walk' : 'idle');
    else bird.play('fly');
    if (this.input.pressed('debug')) this.physics.debug = !this.physics.debug;
  }
}
