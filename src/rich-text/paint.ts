/** Draws a rich layout. */
import { type ColorValue, packColor } from '../graphics/color.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import { graphemes } from '../graphics/text/breaks.js';
import { Lettering } from '../graphics/text/lettering.js';
import type { GlyphEffect, GlyphPose } from './content.js';
import { effectOf } from './effects.js';
import { directed } from './directions.js';
import type { Piece } from './layout.js';
import { CAP_PADDING, type Ruler } from './ruler.js';

/** What holds for a whole text in one frame. */
export interface Ink {
  readonly color: ColorValue;
  readonly linkColor: ColorValue | undefined;
  /** How many atoms show. */
  readonly shown: number;
  readonly time: number;
}

const AT_REST: GlyphPose = { x: 0, y: 0, rotation: 0, scale: 1, alpha: 1, color: undefined };

/** One piece, with its letters laid out once. */
export class PiecePainter {
  readonly #piece: Piece;
  readonly #ruler: Ruler;
  readonly #effect: GlyphEffect | undefined;
  readonly #lettering = new Lettering();
  readonly #pose = { ...AT_REST };
  /** How many atoms the lettering holds. */
  #lettered = -1;

  constructor(piece: Piece, ruler: Ruler) {
    this.#piece = piece;
    this.#ruler = ruler;
    this.#effect = effectOf(piece.span);
    packColor(piece.span.color ?? 0, 'The color of a span');
  }

  paint(g: Graphics, ink: Ink): void {
    const { from, span, x, baseline, width } = this.#piece;
    if (from >= ink.shown) return;
    const painter = g[painterOf];
    const { ascent, descent, style } = this.#ruler.metricsOf(span);
    const pose = Object.assign(this.#pose, AT_REST);
    const isCalmed = painter.surface.reducedMotion && typeof span.effect === 'string';
    if (!isCalmed) this.#effect?.(pose, { index: from, time: ink.time, size: style.size });
    const color = pose.color ?? span.color ?? (span.link === undefined ? undefined : ink.linkColor) ?? ink.color;
    const halfHeight = (ascent + descent) / 2;
    painter.save();
    painter.translate(x + width / 2 + pose.x, baseline - ascent + halfHeight + pose.y);
    painter.rotate(pose.rotation).scale(pose.scale, pose.scale);
    painter.alpha *= pose.alpha;
    if ('text' in span) this.#paintText(g, color, ink.shown - from, halfHeight);
    else this.#paintThing(g, color, halfHeight);
    painter.restore();
  }

  #paintText(g: Graphics, color: ColorValue, shown: number, halfHeight: number): void {
    const { from, to, span, text, level, width } = this.#piece;
    const { style, ascent, pixel } = this.#ruler.metricsOf(span);
    const count = Math.min(shown, to - from);
    if (count !== this.#lettered) {
      const part = count < to - from ? graphemes(text).slice(0, count).join('') : text;
      this.#lettering.set(directed(part, level), style);
      this.#lettered = count;
    }
    const left = level % 2 === 1 ? width / 2 - this.#lettering.width : -width / 2;
    this.#paintLettering(g, color, left, -halfHeight);
    if (!(span.underline ?? span.link !== undefined)) return;
    const thickness = pixel || Math.max(style.size / 16, 0.5);
    fillBox(g, left, ascent - halfHeight + thickness * (pixel ? 1 : 1.5), this.#lettering.width, thickness, color);
  }

  #paintThing(g: Graphics, color: ColorValue, halfHeight: number): void {
    const { span, width } = this.#piece;
    const ruler = this.#ruler;
    const picture = ruler.pictureOf(span);
    if (picture) return g.sprite(picture, 0, 0, { ...ruler.sizeOfPicture(picture, span), anchorX: 0.5, anchorY: 0.5 });
    if (!('action' in span)) return;
    const { style, pixel } = ruler.metricsOf(span);
    if (this.#lettered < 0) this.#lettering.set(ruler.lookOf(span.action).name, style);
    this.#lettered = 1;
    const inset = pixel || style.size / 12;
    const cap = [-width / 2 + inset, -halfHeight, width - 2 * inset, 2 * halfHeight] as const;
    g.with({ alpha: 0.25 }, () =>
      pixel ? fillBox(g, ...cap, color) : g.rect(...cap, { fill: color, radius: style.size / 4 }),
    );
    this.#paintLettering(g, color, CAP_PADDING * style.size - width / 2, -halfHeight);
  }

  #paintLettering(g: Graphics, color: ColorValue, left: number, top: number): void {
    const lettering = this.#lettering;
    lettering.left = left;
    lettering.top = top;
    lettering.color = packColor(color, 'color');
    lettering.paint(g[painterOf], true);
  }
}

/** With hard edges, so that the boxes of neighbouring pieces meet with no seam. */
function fillBox(g: Graphics, x: number, y: number, width: number, height: number, color: ColorValue): void {
  const painter = g[painterOf];
  if (painter.box(x, y, width, height)) painter.commit(null, packColor(color, 'color'), 0);
}
