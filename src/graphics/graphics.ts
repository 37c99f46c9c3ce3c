import { machinery } from '../base/machinery.js';
import { refuse } from '../base/checks.js';
import type { Point } from '../math/point.js';
import { triangulate } from '../math/polygon.js';
import { type Area, Rect } from '../math/rect.js';
import { type ColorValue, packColor } from './color.js';
import type { BlendMode } from './draw-list.js';
import type { Painter } from './painter.js';
import type { Shader } from './shader.js';
import { box, paintBox, paintLine, paintOutline, type ShapeStyle } from './shapes.js';
import { Lettering } from './text/lettering.js';
import { completeStyle, type TextContent, type TextStyle } from './text/style.js';
import { Texture } from './texture.js';

/** Settings for some drawing. Those left out stay as they are. */
export interface DrawOptions {
  /** Moves it right, in pixels. */
  x?: number;
  /** Moves it down, in pixels. */
  y?: number;
  /** In radians, clockwise. */
  rotation?: number;
  /** Scales both axes. */
  scale?: number;
  /** Scales the width. */
  scaleX?: number;
  /** Scales the height. */
  scaleY?: number;
  /** Multiplies the opacity. */
  alpha?: number;
  /** How it mixes with what lies behind. */
  blend?: BlendMode;
  /** Runs on all that is drawn. */
  shader?: Shader | null;
  /** An area, in the new coordinates, outside which nothing is drawn. */
  clip?: Area;
}

type Placing = Omit<DrawOptions, 'x' | 'y'> & {
  /** The point of the picture that lies at (x, y), from 0 to 1. Default 0.5. */
  anchorX?: number;
  anchorY?: number;
};

export const painterOf = Symbol('painter');

function styled<S extends ShapeStyle>(style: S | ColorValue, part: 'fill' | 'stroke'): Partial<S> & ShapeStyle {
  if (typeof style === 'object') return style;
  return (part === 'fill' ? { fill: style } : { stroke: style }) as S;
}

/** Immediate drawing, as `g` in the draw hooks. A colour alone fills a shape, or strokes a line. */
export class Graphics {
  /** @internal */
  static readonly [machinery] = true;
  /** @internal */
  readonly [painterOf]: Painter;
  readonly #lettering = new Lettering();

  /** @internal */
  constructor(painter: Painter) {
    this[painterOf] = painter;
  }

  /** The width of the view. */
  get width(): number {
    return this[painterOf].pass.width;
  }

  /** The height of the view. */
  get height(): number {
    return this[painterOf].pass.height;
  }

  /** The upright rectangle around all that can be seen, in the present coordinates. Draw only what reaches into it. */
  get visibleArea(): Rect {
    return this[painterOf].visibleArea() ?? new Rect();
  }

  /** Covers all that can be seen. With a translucent colour it dims what lies below. */
  fill(color: ColorValue): void {
    const painter = this[painterOf];
    const { x, y, width, height } = painter.seen;
    painter.corners.set([x, y, x + width, y, x, y + height, x + width, y + height]);
    painter.commit(null, packColor(color), 0);
  }

  /** A rectangle from its top left corner. `radius` rounds the corners. */
  rect(
    x: number,
    y: number,
    width: number,
    height: number,
    style: (ShapeStyle & { radius?: number }) | ColorValue = 'white',
  ): void {
    box.x = x;
    box.y = y;
    box.width = width;
    box.height = height;
    box.radius = typeof style === 'object' ? (style.radius ?? 0) : 0;
    paintBox(this[painterOf], style);
  }

  /** A circle around a centre. A colour alone fills it. */
  circle(x: number, y: number, radius: number, style: ShapeStyle | ColorValue = 'white'): void {
    if (!(radius > 0)) return;
    box.x = x - radius;
    box.y = y - radius;
    box.width = radius * 2;
    box.height = radius * 2;
    box.radius = radius;
    paintBox(this[painterOf], style);
  }

  /** A line with round ends. */
  line(x1: number, y1: number, x2: number, y2: number, style: Omit<ShapeStyle, 'fill'> | ColorValue = 'white'): void {
    const { stroke, lineWidth = 1 } = styled(style, 'stroke');
    paintLine(this[painterOf], x1, y1, x2, y2, lineWidth, packColor(stroke ?? 'white', 'stroke'));
  }

  /** An open line through the points. */
  path(points: readonly Point[], style: Omit<ShapeStyle, 'fill'> | ColorValue = 'white'): void {
    paintOutline(this[painterOf], points, null, styled(style, 'stroke'));
  }

  /** A closed outline. It may be concave, but must not cross itself if it is filled. */
  polygon(points: readonly Point[], style: ShapeStyle | ColorValue = 'white'): void {
    const full = styled(style, 'fill');
    paintOutline(this[painterOf], points, full.fill == null ? [] : triangulate(points), full);
  }

  /** A texture, centred on (x, y) by default. */
  sprite(
    texture: Texture,
    x: number,
    y: number,
    options: Placing & { width?: number; height?: number; tint?: ColorValue } = {},
  ): void {
    if (!(texture instanceof Texture)) refuse('The first argument of g.sprite', 'a Texture', texture);
    const { width = texture.width, height = texture.height, tint = 0xffffff } = options;
    const { anchorX = texture.layout.pivot?.x ?? 0.5, anchorY = texture.layout.pivot?.y ?? 0.5 } = options;
    const painter = this.#enter(x, y, options);
    painter.image(texture, -anchorX * width, -anchorY * height, width, height, packColor(tint, 'tint'));
    painter.restore();
  }

  /** Text, centred on (x, y) by default. */
  text(content: TextContent, x: number, y: number, options: Placing & TextStyle & { color?: ColorValue } = {}): void {
    const { anchorX = 0.5, anchorY = 0.5, color = 0xffffff } = options;
    // As with a circle, a size that has been tweened to 0 or past it draws nothing.
    if (options.size !== undefined && options.size <= 0) return;
    const lettering = this.#lettering;
    lettering.set(typeof content === 'object' ? content : String(content), completeStyle(options));
    lettering.left = -anchorX * lettering.width;
    lettering.top = -anchorY * lettering.height;
    lettering.anchor = anchorX;
    lettering.color = packColor(color, 'color');
    const painter = this.#enter(x, y, options);
    lettering.paint(painter, false);
    painter.restore();
  }

  /** Runs `draw` moved, turned, scaled, faded, blended or clipped, then puts everything back. */
  with(options: DrawOptions, draw: () => void): void {
    const { depth } = this[painterOf];
    const painter = this.#enter(options.x ?? 0, options.y ?? 0, options);
    try {
      draw();
    } finally {
      painter.restore(depth);
    }
  }

  #enter(x: number, y: number, options: DrawOptions): Painter {
    const { rotation = 0, scale = 1, scaleX = scale, scaleY = scale, alpha = 1, blend, shader, clip } = options;
    const painter = this[painterOf];
    painter.save();
    painter.translate(x, y).rotate(rotation).scale(scaleX, scaleY).alpha *= alpha;
    if (blend) painter.setBlend(blend);
    if (shader !== undefined) painter.setProgram(shader);
    if (clip) painter.clip(clip);
    return painter;
  }
}
