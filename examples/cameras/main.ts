// Cameras: a split screen with a minimap, parallax, and sorting by y. Walk with the arrows, and shake with Space.
import { atlas, Camera, Game, type Graphics, palette, Rect, Screen, Shape, Sprite, texture } from 'tanager';

const FIELD = new Rect(0, 0, 640, 400);

class Meadow extends Screen {
  art = this.preload({ cast: atlas('cast.json'), tiles: texture('tiles.png') });
  bird!: Sprite;

  start(): void {
    const { cast, tiles } = this.art;
    const { random } = this.game;
    const anywhere = (): { x: number; y: number } => ({
      x: random.int(0, FIELD.width),
      y: random.int(0, FIELD.height),
    });
    const clouds = this.layers.create({ z: 30, parallax: 1.5, alpha: 0.25 });
    this.layers.sprites.sort = 'y';
    for (let i = 0; i < 260; i++)
      this.add(new Sprite(random.pick(tiles.grid(16, 16)[1].slice(0, 2)), { ...anywhere(), anchorY: 1 }));
    for (let i = 0; i < 16; i++)
      clouds.add(new Shape({ shape: 'box', ...anywhere(), width: 90, height: 34, radius: 17 }));

    const [bird, slime] = [200, 420].map((x) =>
      this.add(new Sprite(cast.frame('cast 0'), { x, y: 200, anchorY: 1, animations: cast.animations })),
    );
    this.bird = bird;
    slime.play('slime');
    this.tween(slime, { x: 600, y: 340 }, { duration: 5, ease: 'sineInOut', yoyo: true, repeat: Infinity });

    const half = (x: number): Camera =>
      new Camera({ viewport: { x, y: 0, width: 0.5, height: 1 }, zoom: 3, bounds: FIELD, background: '#4d9a5c' });
    const minimap = new Camera({
      viewport: { x: 0.375, y: 0.72, width: 0.25, height: 0.25 },
      x: 320,
      y: 200,
      zoom: 200 / 640,
      background: palette.ink,
      layers: [this.layers.sprites],
    });
    this.cameras.splice(0, 1, half(0), half(0.5), minimap);
    this.cameras[0].follow(bird, { deadZone: { width: 30, height: 30 }, smoothing: 0.1 });
    this.cameras[1].follow(slime);
  }

  update(): void {
    const { bird, input } = this;
    [bird.vx, bird.vy] = input.direction.multiplyScalar(90);
    if (bird.vx) bird.flipX = bird.vx < 0;
    bird.play(bird.vx || bird.vy ? 'walk' : 'idle');
    if (!input.pressed('confirm')) return;
    this.camera.shake();
    this.camera.flash('#fff8');
  }

  afterDraw(g: Graphics): void {
    g.rect(398, 0, 4, 360, palette.snow);
    g.rect(300, 360, 200, 125, { stroke: palette.snow, lineWidth: 4 });
  }
}

await new Game({ width: 800, height: 500, pixelArt: true }).start(new Meadow());
