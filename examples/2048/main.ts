// 2048: the whole game is one fold over the player's actions. Slide with the arrows, and start again with Enter.
import { Game, type Graphics, palette, type Point, Screen, Shape, Text } from 'tanager';
import { Signals } from 'tanager/signals';
import { afterMove, isMove, isStuck, newBoard, type Tile } from './board.js';

const COLORS = [
  palette.snow,
  '#ffe9b0',
  palette.gold,
  palette.orange,
  palette.scarlet,
  palette.pink,
  palette.violet,
  palette.sky,
  palette.teal,
  palette.lime,
];

function centerOf(cell: number): Point {
  return { x: 362 + (cell % 4) * 108, y: 88 + Math.floor(cell / 4) * 108 };
}

class Puzzle extends Screen {
  signals = this.use(new Signals());

  start(): void {
    const { random } = this.game;
    const board = this.signals
      .actions()
      .fold((old, action) => {
        if (isMove(action)) return afterMove(old, action, random);
        return action === 'confirm' ? newBoard(random) : old;
      }, newBoard(random))
      .dropRepeats();
    const score = board.map((now) => now.score);
    const best = score.fold((most, now) => Math.max(most, now), 0);

    const label = (y: number, size: number, text = ''): Text =>
      this.add(new Text(text, { x: 150, y, size, weight: 'bold' }));
    label(110, 72, '2048').color = palette.gold;
    score.map((points) => `Score ${points}`).bind(label(220, 28));
    best.map((points) => `Best ${points}`).bind(label(265, 20));
    board.map(isStuck).bind(label(380, 20, 'No moves left.\nPress Enter.'), 'visible');
    board.tap(({ tiles }) => this.show(tiles));
  }

  show(tiles: Tile[]): void {
    for (const old of this.findAll('tile')) old.remove();
    for (const { cell, value, from } of tiles) {
      const fill = COLORS[(Math.log2(value) - 1) % COLORS.length];
      const tile = this.add(
        new Shape({ shape: 'box', ...centerOf(cell), width: 96, height: 96, radius: 10, fill, tags: ['tile'] }),
      );
      tile.add(new Text(String(value), { size: value < 1000 ? 40 : 30, weight: 'bold', color: palette.night }));
      if (from.length > 0)
        this.tween(tile, centerOf(from[from.length - 1]), { mode: 'from', duration: 0.1, ease: 'quadOut' });
      const scale = [0, 1, 1.25][from.length];
      this.tween(tile, { scaleX: scale, scaleY: scale }, { mode: 'from', duration: 0.2, ease: 'backOut' });
    }
  }

  beforeDraw(g: Graphics): void {
    g.rect(302, 28, 444, 444, { fill: palette.ink, radius: 16 });
    for (let cell = 0; cell < 16; cell++)
      g.rect(centerOf(cell).x - 48, centerOf(cell).y - 48, 96, 96, { fill: palette.slate, radius: 10 });
  }
}

await new Game({ width: 800, height: 500, background: palette.night }).start(new Puzzle());
