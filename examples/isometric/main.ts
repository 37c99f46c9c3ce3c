// Isometric paths: a map from strings. Click to walk the cheapest way, and right-click to build or clear a block.
import {
  animate,
  atlas,
  Game,
  type Graphics,
  palette,
  type Point,
  type PointerInput,
  Screen,
  Sprite,
  texture,
} from 'tanager';
import { type Cell, mapFromRows, type TileLayer, TileMap } from 'tanager/tilemap';

const ISLAND = [
  '~~ssssss~~~',
  '~sggggggss~',
  'sggg#gggggs',
  'sggg#gg##gs',
  'sggg#ggg#gs',
  'sg###gsggg~',
  'sgggggs~sg~',
  'sgg~~ggsggs',
  '~sg~~g##ggs',
  '~ssgggggss~',
  '~~~ssssss~~',
];

function cost({ tile }: Cell): number {
  return { g: 1, s: 2 }[tile?.type ?? ''] ?? Infinity;
}

class Island extends Screen {
  art = this.preload({ cast: atlas('cast.json'), blocks: texture('blocks.png') });
  ground!: TileLayer;
  blocks!: TileLayer;
  bird!: Sprite;
  path: Point[] = [];

  start(): void {
    const [g, s, water, , block] = this.art.blocks.grid(32, 32)[0];
    const layer = (rows: string[]): TileLayer =>
      this.add(
        new TileMap(
          mapFromRows(rows, { tiles: { g, s, '~': water, '#': block }, orientation: 'isometric', cellHeight: 16 }),
        ),
      ).tileLayer();
    this.ground = layer(ISLAND.map((row) => row.replaceAll('#', 'g')));
    this.blocks = layer(ISLAND.map((row) => row.replace(/[^#]/g, ' ')));
    this.blocks.sort = 'y';
    const { cast } = this.art;
    this.bird = this.blocks.add(
      new Sprite(cast.frame('cast 0'), {
        ...this.ground.centerOf({ x: 3, y: 3 }),
        anchorY: 0.9,
        animations: cast.animations,
      }),
    );
    this.camera.teleport(176, 88);
  }

  pointerPress(e: PointerInput): void {
    const { ground, blocks, bird } = this;
    const cell = ground.cellAt(e.world);
    if (e.button === 'MouseRight')
      return blocks.set(cell.x, cell.y, blocks.cellAt(e.world).tile || cost(cell) > 2 ? null : 4);
    const path = ground.findPath(ground.cellAt(bird), cell, {
      diagonals: true,
      cost: (each) => (blocks.get(each.x, each.y).tile ? Infinity : cost(each)),
    });
    if (!path) return this.camera.shake(2);
    this.path = path.map((step) => ground.centerOf(step));
    this.script(
      function* () {
        bird.play('walk');
        for (const { x, y } of this.path.slice(1)) {
          bird.flipX = x < bird.x;
          yield* animate(bird, { x, y }, { duration: 0.16 * Math.min(cost(ground.cellAt({ x, y })), 2) });
        }
        bird.play('idle');
        this.path = [];
      },
      { name: 'walk' },
    );
  }

  draw(g: Graphics): void {
    for (const { x, y } of this.path) g.circle(x, y, 1.5, palette.snow);
    const cell = this.ground.cellAt(this.input.pointer.world);
    const seen = this.blocks.lineOfSight(this.bird, this.ground.centerOf(cell));
    if (cell.tile) g.polygon(this.ground.outlineOf(cell), { stroke: seen ? palette.gold : palette.slate });
  }
}

await new Game({ width: 368, height: 230, pixelArt: true, background: palette.ink }).start(new Island());
