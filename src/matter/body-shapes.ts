/** Makes Matter bodies of our shapes. */
import Matter from 'matter-js';
import { type Affine, convexParts, outlineOf, winding } from '../internal.js';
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

/** Whether a transform stretches alike in every direction, so that a circle stays one. */
export function isEven({ a, b, c, d }: Affine): boolean {
  return Math.abs(a * c + b * d) + Math.abs(a * a + b * b - c * c - d * d) < 1e-9;
}

/** Stretches, shears or mirrors a body round its centre of mass. Its mass grows with its area, unless it `keepsMass`. */
export function stretchBody(body: Matter.Body, change: Affine, keepsMass: boolean): void {
  const center = { ...body.position };
  const { a, b, c, d } = change;
  const growth = Math.abs(a * d - b * c);
  const staysRound = isEven(change);
  const stretch = (point: Point): void => {
    Object.assign(point, change.apply(Matter.Vector.sub(point, center)).add(center));
  };
  for (const part of body.parts) {
    part.vertices.forEach(stretch);
    // Matter needs them clockwise, and numbered.
    if (a * d < b * c) part.vertices.reverse().forEach((vertex, index) => Object.assign(vertex, { index }));
    if (part !== body) stretch(part.position);
    part.axes = Matter.Axes.fromVertices(part.vertices);
    part.area *= growth;
    part.circleRadius = staysRound ? (part.circleRadius ?? 0) * Math.sqrt(growth) : 0;
    Matter.Bounds.update(part.bounds, part.vertices as Matter.Vertices, body.velocity);
  }
  if (body.isStatic) return;
  const { mass, inertia } = body;
  const heavier = keepsMass ? 1 : growth;
  Matter.Body.setMass(body, mass * heavier);
  Matter.Body.setInertia(body, inertia * heavier * growth);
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
