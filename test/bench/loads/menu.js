import { withPhaser, withTanager } from '../engines.js';

export const about = { title: 'An idle menu of 200 buttons', count: 200, lead: 1 };
const [COLUMNS, WIDTH, HEIGHT, GAP] = [10, 72, 24, 4];

export const engines = {
  Tanager: (count) =>
    withTanager(async ({ Screen }) => {
      const { Button, Column, Row, Ui } = await import('tanager/ui');
      const screen = new Screen();
      const ui = screen.use(
        new Ui({ theme: { scale: 1, size: 12, gap: GAP, controlWidth: WIDTH, controlHeight: HEIGHT } }),
      );
      const button = (row, column) => new Button(`Item ${row * COLUMNS + column}`, { onPress() {} });
      const rows = Array.from(
        { length: count / COLUMNS },
        (_, row) => new Row(Array.from({ length: COLUMNS }, (_, column) => button(row, column))),
      );
      ui.add(new Column(rows));
      return screen;
    }),

  // It has no widgets. A button is a rectangle that hears the pointer, and a text.
  Phaser: (count) =>
    withPhaser((_, scene) => {
      for (let i = 0; i < count; i++) {
        const x = 58 + (i % COLUMNS) * (WIDTH + GAP);
        const y = 34 + Math.floor(i / COLUMNS) * (HEIGHT + GAP);
        scene.add.rectangle(x, y, WIDTH, HEIGHT, 0x334466).setInteractive();
        scene.add.text(x, y, `Item ${i}`, { fontFamily: 'system-ui', fontSize: 12 }).setOrigin(0.5);
      }
      return () => {};
    }),
};
