/**
 * Whether some drawing covers a point, worked out from its quads.
 *
 * The answer decides who hears a click, so it must be the same headless, where there are no pixels to read. Shapes are
 * exact. Of a picture or a text only the rectangle is known.
 */
import type { Point } from '../math/point.js';
import { turn } from '../math/polygon.js';
import { Rect } from '../math/rect.js';
import { lerp } from '../math/scalar.js';
import type { Affine } from '../math/affine.js';
import type { Batch } from './draw-list.js';
import type { Probe } from './effect.js';
import { Graphics } from './graphics.js';
import type { ImageSource } from './image-source.js';
import { Painter } from './painter.js';
import { type Quad, quadsOf } from './quads.js';
import { BAND, BOX, GLOW } from './records.js';

/** `'partly'` is for what is translucent, and for what may be. */
export type Coverage = 'no' | 'partly' | 'fully';

// Device pixels for each view pixel. So many that the smoothed edges of shapes have no width to speak of.
const DENSITY = 64;
const TRIANGLES = [
  [0, 1, 2],
  [3, 2, 1],
];

/** Where a point is in a quad, from 0 to 1 across and down, or null if it is outside. */
function placeIn({ corners }: Quad, point: Point): Point | null {
  for (const [first, second, third] of TRIANGLES) {
    const [a, b, c] = [corners[first], corners[second], corners[third]];
    const area = turn(a, b, c);
    const towardB = turn(a, point, c) / area;
    const towardC = turn(a, b, point) / area;
    if (!(towardB >= 0 && towardC >= 0 && towardB + towardC <= 1)) continue;
    return first === 0 ? { x: towardB, y: towardC } : { x: 1 - towardB, y: 1 - towardC };
  }
  return null;
}

/** Does what the fragment shader does for each kind of quad. `records.ts` explains the parameters. */
function isInShape({ kind, parameters }: Quad, place: Point): boolean {
  const x = Math.abs(lerp(parameters[0], parameters[2], place.x));
  const y = Math.abs(lerp(parameters[1], parameters[3], place.y));
  if (kind === BAND) return y <= parameters[4];
  if (kind === GLOW) return x * x + y * y < 1;
  if (kind !== BOX) return true;
  const [halfWidth, halfHeight, radius, halfLine] = parameters.subarray(4);
  const beyondX = x - halfWidth + radius;
  const beyondY = y - halfHeight + radius;
  const outside = Math.sqrt(Math.max(beyondX, 0) ** 2 + Math.max(beyondY, 0) ** 2);
  const distance = outside + Math.min(Math.max(beyondX, beyondY), 0) - radius;
  return halfLine > 0 ? Math.abs(distance) <= halfLine : distance <= 0;
}

/** What covers the point on the canvas (null), and on each picture that an effect has drawn on the way. */
class Targets {
  readonly #coverage = new Map<ImageSource | null, Coverage>([[null, 'no']]);

  of(source: ImageSource | null): Coverage {
    return this.#coverage.get(source) ?? 'partly';
  }

  clear(target: ImageSource | null): void {
    this.#coverage.set(target, 'no');
  }

  draw(quad: Quad, { pass, blend }: Batch): void {
    const alpha = quad.color >>> 24;
    const picture = quad.source ? this.of(quad.source) : 'fully';
    if (alpha === 0 || picture === 'no') return;
    const isOpaque = alpha === 255 && picture === 'fully' && quad.kind !== GLOW;
    const before = this.of(pass.target);
    if (blend !== 'erase') this.#coverage.set(pass.target, isOpaque || before === 'fully' ? 'fully' : 'partly');
    else this.#coverage.set(pass.target, isOpaque || before === 'no' ? 'no' : 'partly');
  }
}

let spare: Painter | null = null;

/** Runs `draw` under a transform, and says how it covers a point of the view. */
export function coverageAt({ point, view }: Probe, toView: Affine, draw: (g: Graphics) => void): Coverage {
  const painter = spare ?? new Painter();
  spare = null;
  const pixels = { pixelWidth: view.width * DENSITY, pixelHeight: view.height * DENSITY };
  painter.begin({ ...view, ...pixels, pixelArt: false, background: 0, reducedMotion: false });
  painter.boxesText = true;
  painter.aim({ clip: new Rect(point.x, point.y).inflate(0.5) });
  painter.copy(toView);
  draw(new Graphics(painter));
  painter.list.close();

  const targets = new Targets();
  for (const command of painter.list.commands) {
    const { clip, target } = command.pass;
    if (command.type === 'clear') targets.clear(target);
    const isClipped = clip && !new Rect(clip.x, clip.y, clip.width, clip.height).contains(point);
    if (command.type !== 'quads' || isClipped) continue;
    for (const quad of quadsOf(painter.list, command)) {
      const place = placeIn(quad, point);
      if (place && isInShape(quad, place)) targets.draw(quad, command);
    }
  }
  spare = painter;
  return targets.of(null);
}
