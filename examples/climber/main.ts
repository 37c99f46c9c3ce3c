// Climber: a double jump, wall slides and jumps, a ladder, and a belt with crates. Arrows run and climb, and Space jumps.
import { atlas, Game, type Graphics, gridTerrain, palette, Screen, Sprite, type Terrain, texture } from 'tanager';
import { ArcadePhysics, Platformer } from 'tanager/arcade';

const LEVEL = [
  '####################',
  '#                  #',
  '#                  #',
  '#                  #',
  '#   #####H###   ####',
  '#   #    H         #',
  '#   #    H         #',
  '#   #    H  <<<<<  #',
  '#   #    H         #',
  '#        H         #',
  '#        H         #',
  '####################',
];

/** The cells with one sign, as terrain. */
function terrainOf(sign: string): Terrain {
  const rows = LEVEL.map((row) => row.replace(/./g, (each) => (each === sign ? '#' : ' ')));
  return gridTerrain(rows, 16);
}

const BELT_SPEED = -30;

class Climber extends Screen {
  art = this.preload({ cast: atlas('cast.json'), tiles: texture('tiles.png') });
  physics = this.use(new ArcadePhysics({ gravity: { x: 0, y: 900 } }));
  legs = new Platformer({
    speed: 100,
    jumpHeight: 36,
    airJumps: 1,
    wallSlideSpeed: 35,
    wallJumpSpeed: 130,
    ladders: terrainOf('H'),
    climbSpeed: 60,
    ceilingNudge: 4,
  });
  bird!: Sprite;
  beltShift = 0;

  start(): void {
    const { cast } = this.art;
    const tiles = this.art.tiles.grid(16, 16).flat();
    for (const [row, line] of LEVEL.entries()) {
      for (const [column, sign] of line.split('').entries()) {
        const isCovered = row === 0 || LEVEL[row - 1][column] === '#';
        if (sign === '#') this.add(new Sprite(tiles[Number(isCovered)], { x: column * 16 + 8, y: row * 16 + 8 }));
      }
    }
    this.physics.addTerrain(terrainOf('#'));
    this.physics.addTerrain(terrainOf('<'), { conveyor: BELT_SPEED });
    for (const y of [88, 104])
      this.physics.add(new Sprite(tiles[6], { x: 246, y }), { solid: true, drag: { x: 600, y: 0 } });
    const collider = { shape: 'box', width: 8, height: 14, offset: { x: 0, y: 1 } } as const;
    this.bird = this.add(new Sprite(cast.frame('cast 0'), { x: 100, y: 160, animations: cast.animations, collider }));
    this.physics.add(this.bird, { solid: true, controller: this.legs });
  }

  update(dt: number): void {
    const { bird, legs } = this;
    const isOnFoot = this.physics.bodyOf(bird)!.onGround || legs.climbing;
    this.beltShift = (this.beltShift + BELT_SPEED * dt + 8) % 8;
    if (bird.vx && !legs.climbing) bird.flipX = bird.vx < 0;
    if (isOnFoot) bird.play(this.input.direction.length() > 0 ? 'walk' : 'idle');
    else bird.play(legs.wallSliding ? 'idle' : 'fly');
  }

  beforeDraw(g: Graphics): void {
    for (const x of [146, 156]) g.rect(x, 64, 2, 112, palette.brown);
    for (let y = 65; y < 176; y += 6) g.rect(146, y, 12, 2, palette.brown);
    g.rect(192, 112, 80, 16, { fill: palette.slate, radius: 3 });
    for (let x = 193; x < 264; x += 8) g.rect(x + this.beltShift, 113, 3, 2, palette.gold);
  }
}

const actions = { jump: ['Space', 'KeyZ', 'PadA'] } as const;
await new Game({ width: 320, height: 192, pixelArt: true, background: '#a8dcff', actions }).start(new Climber());
