import { determinantOf, packColor, type Painter, painterOf, refuse, WHITE } from '../../internal.js';
import type { ColorValue, Graphics, Rect } from '../../index.js';
import { checkRule, type FillRule } from '../geometry/regions.js';
import { newPen, penOf, reachOf, type StrokeStyle } from '../geometry/stroke-style.js';
import { isOpaque, Paint, paintWith } from '../paints/paint.js';
import { checkPath, type Path } from '../path.js';
import type { Recipe } from './tessellation.js';
import { Tessellations } from './tessellations.js';

/** How a path is drawn. With neither a fill nor a stroke it is filled white. */
export interface PathStyle extends StrokeStyle {
  /** A colour or a paint for the inside, or null for none. */
  fill?: ColorValue | Paint | null;
  /** Default `'nonzero'`. */
  fillRule?: FillRule;
  /** Drawn over the fill. */
  stroke?: ColorValue | Paint | null;
}

/** In device pixels. An opaque stroke that is this wide hides the edge of a fill. */
const HIDING_WIDTH = 1.9;
/** In device pixels. Past this size the corners of triangles are no longer exact, and the path is not drawn. */
const LARGEST = 1e11;

const pen = /* @__PURE__ */ newPen();
const recipe: Recipe = { pen: null, rule: 'nonzero', isRough: false };

/** The colour of the quads. A paint goes on white ones. */
export function inkOf(ink: ColorValue | Paint, name: string): number {
  return ink instanceof Paint ? WHITE : packColor(ink, name);
}

export function fillOf({ fill, stroke }: PathStyle): ColorValue | Paint | null {
  return fill === undefined && stroke == null ? 0xffffff : (fill ?? null);
}

function coversFully(painter: Painter, ink: ColorValue | Paint): boolean {
  const isSolid = ink instanceof Paint ? ink[isOpaque] : packColor(ink, 'stroke') >>> 24 === 255;
  return isSolid && painter.alpha >= 1 && painter.blend === 'normal' && painter.program === null;
}

function paintPart(
  painter: Painter,
  kept: Tessellations,
  ink: ColorValue | Paint,
  name: string,
  isAllSeen: boolean,
): void {
  const color = inkOf(ink, name);
  const tessellation = kept.get(recipe, painter);
  if (ink instanceof Paint) ink[paintWith](painter, () => tessellation.paint(painter, color, isAllSeen));
  else tessellation.paint(painter, color, isAllSeen);
}

/** How much of the area around some bounds is in view. */
function sightOf(
  { a, b, c, d, tx, ty, seen, density }: Painter,
  bounds: Rect,
  margin: number,
): 'none' | 'some' | 'all' {
  const middleX = bounds.x + bounds.width / 2;
  const middleY = bounds.y + bounds.height / 2;
  const halfWidth = bounds.width / 2 + margin;
  const halfHeight = bounds.height / 2 + margin;
  const offX = Math.abs(a * middleX + c * middleY + tx - seen.x - seen.width / 2);
  const offY = Math.abs(b * middleX + d * middleY + ty - seen.y - seen.height / 2);
  const reachX = Math.abs(a * halfWidth) + Math.abs(c * halfHeight) + 1 / density;
  const reachY = Math.abs(b * halfWidth) + Math.abs(d * halfHeight) + 1 / density;
  const isSeen = offX - reachX < seen.width / 2 && offY - reachY < seen.height / 2;
  if (!isSeen || (reachX + reachY) * density > LARGEST) return 'none';
  // A few quads outside the view cost less than testing each.
  return offX + reachX < seen.width && offY + reachY < seen.height ? 'all' : 'some';
}

export function paintPath(painter: Painter, path: Path, style: PathStyle): void {
  const { stroke } = style;
  const fill = fillOf(style);
  const kept = Tessellations.of(path);
  const lineWidth = stroke == null ? 0 : penOf(style, pen).lineWidth;
  const sight = sightOf(painter, kept.bounds, lineWidth > 0 ? reachOf(pen) : 0);
  const area = Math.abs(determinantOf(painter));
  if (sight === 'none' || !(area * painter.density * painter.density > 1e-18)) return;
  const isStrokeSolid = lineWidth > 0 && coversFully(painter, stroke!);
  if (fill !== null) {
    const isWide = ((lineWidth * area) / painter.stretch) * painter.density >= HIDING_WIDTH;
    recipe.pen = null;
    recipe.rule = checkRule(style.fillRule);
    recipe.isRough = isStrokeSolid && isWide && kept.isClosed && pen.dash.length === 0;
    paintPart(painter, kept, fill, 'fill', sight === 'all');
  }
  if (lineWidth === 0) return;
  recipe.pen = pen;
  recipe.isRough = isStrokeSolid;
  paintPart(painter, kept, stroke!, 'stroke', sight === 'all');
}

/** Draws a path through `g`, in its batch. A colour or a paint alone fills it. Keep the path, and it is tessellated only once. */
export function drawPath(g: Graphics, path: Path, style: PathStyle | ColorValue | Paint = {}): void {
  const painter = g?.[painterOf] ?? refuse('The first argument of drawPath', 'the g of a draw hook', g);
  const isInk = typeof style !== 'object' || style instanceof Paint;
  paintPath(painter, checkPath('The path of drawPath', path), isInk ? { fill: style } : style);
}
