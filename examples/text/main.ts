// Text: outlines, spans, wrapping, a bitmap font, other scripts, and a line that types itself.
import { font, Game, palette, Screen, Text } from 'tanager';

class Specimen extends Screen {
  art = this.preload({ tiny: font('tiny.fnt', { filter: 'nearest' }) });

  start(): void {
    const outline = { color: palette.scarlet, width: 4 };
    this.add(
      new Text('Tanager', { x: 400, y: 70, size: 72, weight: 'bold', outline, shadow: { color: '#0008', x: 0, y: 8 } }),
    );
    this.add(new Text('A bitmap font, 3 by 5', { x: 400, y: 155, font: this.art.tiny, size: 24, color: palette.lime }));

    const column = { y: 205, anchorY: 0, size: 20, wrap: 220, lineSpacing: 4 };
    this.add(
      new Text(
        [
          'Spans give ',
          { text: 'some words', color: palette.gold },
          ' a colour of their own, and lines wrap where they should.',
        ],
        { ...column, x: 40, anchorX: 0 },
      ),
    );
    this.add(
      new Text('小鸟在 Tanager 的树上唱歌，歌声传得很远很远。🐦 👨‍👩‍👧 🇧🇷', { ...column, x: 400, color: palette.sky }),
    );
    this.add(
      new Text('يغني الطائر الأحمر على الشجرة كل صباح، ويسمعه الجميع.', {
        ...column,
        x: 760,
        anchorX: 1,
        color: palette.pink,
      }),
    );

    const line = this.add(
      new Text('Dialogue appears one letter at a time…', {
        x: 400,
        y: 420,
        font: 'serif',
        italic: true,
        size: 32,
        reveal: 0,
      }),
    );
    this.tween(line, { reveal: line.length * 3 }, { duration: 4, repeat: Infinity });
  }
}

await new Game({ width: 800, height: 500, background: palette.ink }).start(new Specimen());
