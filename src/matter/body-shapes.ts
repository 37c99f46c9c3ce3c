/** Makes Matter bodies of our shapes. */
import Matter from 'matter-js';
import { convexParts, outlineOf, winding } from '../internal.js';
import { type Geometry, type Point, Rect, type Solid } from '../index.js';

function hull(points: readonly Point[]): Matter.Body {
  const vertices = (winding(points) > 0 ? points : points.toReversed()).map(({ x, y }) => ({ x, y }));
  return Matter.Body.create({ position: Matter.Vertices.centre(vertices), vertices });
}

export function hasArea(shape: Geometry): boolean {
  if ('points' in shape || 'width' in shape) return Math.abs(winding(outlineOf(shape))) > 0;
  return 'radius' in shape && shape.radius > 0 && Number.isFinite(shape.x + shape.y + shape.radius);
}

/** One body of all the shapes, which are in world coordinates. A concave one is cut into triangles. */
export function bodyOf(shapes: readonly Geometry[]): Matter.Body {
  const parts = shapes.flatMap((shape) => {
    if ('points' in shape || 'width' in shape) return convexParts(outlineOf(shape)).map(hull);
    const { x, y, radius } = shape as Point & { radius: number };
    // Matter's own circles have as few as ten sides, and roll like it.
    return Object.assign(Matter.Bodies.polygon(x, y, 28, radius), { circleRadius: radius });
  });
  return parts.length === 1 ? parts[0] : Matter.Body.create({ parts });
}

/** Joins upright boxes that share a whole side: first into rows, then rows into blocks. */
export function mergeSolids(solids: readonly Solid[]): Solid[] {
  const isBox = ({ points }: Solid): boolean => {
    const { width, height } = Rect.around(points);
    return Math.abs(Math.abs(winding(points)) / 2 - width * height) < 1e-6;
  };
  let boxes = solids.filter(isBox).map(({ points, oneWay }) => ({ area: Rect.around(points), oneWay }));
  for (const [along, length, across, breadth] of [
    ['x', 'width', 'y', 'height'],
    ['y', 'height', 'x', 'width'],
  ] as const) {
    const sorted = boxes.sort(
      ({ area: a }, { area: b }) => a[across] - b[across] || a[breadth] - b[breadth] || a[along] - b[along],
    );
    boxes = [];
    for (const box of sorted) {
      const last = boxes.at(-1);
      const lined =
        last?.oneWay === box.oneWay &&
        last.area[across] === box.area[across] &&
        last.area[breadth] === box.area[breadth];
      const stacksPlatforms = box.oneWay && along === 'y';
      const adjoins = lined && box.area[along] <= last.area[along] + last.area[length] + 1e-6;
      if (adjoins && !stacksPlatforms) last.area = last.area.union(box.area);
      else boxes.push(box);
    }
  }
  return [
    ...boxes.map(({ area, oneWay }) => ({ points: area.corners, oneWay })),
    ...solids.filter((solid) => !isBox(solid)),
  ];
}
