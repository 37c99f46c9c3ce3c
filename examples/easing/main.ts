// Easing chart: every named easing, drawn from its pure curve and played by a tween.
import { curve, type EaseName, easings, Game, palette, Screen, Shape, Text } from 'tanager';

class Chart extends Screen {
  start(): void {
    const colors = [palette.violet, palette.scarlet, palette.gold, palette.teal];
    for (const [i, ease] of (Object.keys(easings) as EaseName[]).entries()) {
      const color = colors[i < 2 ? 0 : 1 + ((i - 2) % 3)];
      const at = { x: 57 + (i % 8) * 98, y: 68 + Math.floor(i / 8) * 121 };
      const card = this.add(new Shape({ shape: 'box', ...at, width: 90, height: 112, radius: 8, fill: palette.ink }));
      const height = curve({ from: 18, to: -32, ease });
      const points = Array.from({ length: 61 }, (_, step) => ({ x: step - 30, y: height(step / 60) }));
      card.add(new Shape({ shape: 'path', points, stroke: color, lineWidth: 2 }));
      card.add(new Text(ease, { y: 44, size: 12, color: palette.mist }));

      const dot = card.add(new Shape({ shape: 'circle', x: -30, y: 18, radius: 4 }));
      this.tween(dot, { x: 30 }, { duration: 2, yoyo: true, repeat: Infinity });
      this.tween(dot, { y: -32, fill: color }, { duration: 2, ease, yoyo: true, repeat: Infinity });
    }
  }
}

await new Game({ width: 800, height: 500, background: palette.night }).start(new Chart());
