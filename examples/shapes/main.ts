// Shapes: smooth boxes, circles, polygons and paths, as entities above and through g below.
import { Game, type Graphics, palette, type Point, Screen, Shape } from 'tanager';

function star(points: number, outer: number, inner: number): Point[] {
  return Array.from({ length: points * 2 }, (_, i) => {
    const [angle, radius] = [(i * Math.PI) / points, i % 2 ? inner : outer];
    return { x: Math.sin(angle) * radius, y: -Math.cos(angle) * radius };
  });
}

class Shapes extends Screen {
  start(): void {
    const shapes = [
      new Shape({ shape: 'box', width: 110, height: 110, fill: palette.scarlet }),
      new Shape({
        shape: 'box',
        width: 130,
        height: 90,
        radius: 28,
        fill: palette.blue,
        stroke: palette.snow,
        lineWidth: 5,
      }),
      new Shape({ shape: 'polygon', points: star(5, 78, 34), fill: palette.gold }),
      new Shape({ shape: 'polygon', points: star(9, 72, 54), stroke: palette.teal, lineWidth: 6 }),
    ];
    shapes.forEach((shape, i) => {
      this.add(shape).teleport(130 + i * 180, 140);
      this.tween(shape, { rotation: 2 * Math.PI }, { duration: 14, repeat: Infinity });
    });
  }

  draw(g: Graphics): void {
    const { time } = this.agenda;
    const tip = { x: 130 + 70 * Math.cos(time * 2), y: 360 + 70 * Math.sin(time * 2) };
    g.circle(130, 360, 70, { stroke: palette.slate, lineWidth: 3 });
    g.line(130, 360, tip.x, tip.y, { stroke: palette.mist, lineWidth: 6 });
    g.line(tip.x, tip.y, 260, tip.y, palette.slate);
    g.path(
      Array.from({ length: 121 }, (_, i) => ({ x: 260 + i * 4, y: 360 + 70 * Math.sin(time * 2 - i / 9) })),
      { stroke: palette.pink, lineWidth: 4 },
    );
    g.circle(tip.x, tip.y, 10, palette.pink);
  }
}

await new Game({ width: 800, height: 500, background: palette.night }).start(new Shapes());
