/** Drawing to a picture of the view, or of a camera's part of it, and laying such a picture back. */
import { WHITE } from '../color.js';
import { Rect } from '../../math/rect.js';
import type { BlendMode, Pass } from '../draw-list.js';
import { targetSource } from '../image-source.js';
import type { Painter } from '../painter.js';
import { Shader } from '../shader.js';
import { Texture } from '../texture.js';
import type { Program, Uniforms } from '../uniforms.js';

const MOST_SPARES = 12;
const spares = new WeakMap<Painter, Texture[]>();

export interface OffscreenDrawing {
  /** Its size as a fraction of the present target's. */
  scale?: number;
  /** A packed colour to start from. */
  clear?: number;
  /** Nothing outside the clip will be read, so only that is cleared. */
  staysInClip?: boolean;
  draw(): void;
}

/** The part of a picture of the whole view that effects work within. It is rounded as a clip is. */
export function inViewport({ viewport, width, height }: Pass, picture: Texture): Texture {
  if (!viewport) return picture;
  const { x, y, right, bottom } = new Rect(0, 0, width, height).clip(viewport);
  const [left, end] = [x, right].map((at) => Math.round((at * picture.width) / width));
  const [top, foot] = [y, bottom].map((at) => Math.round((at * picture.height) / height));
  return new Texture(picture.source, { area: new Rect(left, top, end - left, foot - top) });
}

/** Draws to a spare picture, with the present transform and clip, and lends that picture to `use`. */
export function offscreen(
  painter: Painter,
  { scale = 1, clear = 0, staysInClip, draw }: OffscreenDrawing,
  use: (picture: Texture) => void,
): void {
  const { pass, surface } = painter;
  const width = Math.ceil((pass.target?.width ?? surface.pixelWidth) * scale);
  const height = Math.ceil((pass.target?.height ?? surface.pixelHeight) * scale);
  const pool = spares.get(painter) ?? [];
  const index = pool.findIndex((spare) => spare.width === width && spare.height === height);
  const picture = index < 0 ? new Texture(targetSource(width, height, { filter: 'linear' })) : pool.splice(index, 1)[0];
  painter.save();
  painter.alpha = 1;
  painter.setBlend('normal');
  painter.aim({ target: picture.source, clip: staysInClip ? pass.clip : null });
  painter.clear(clear);
  painter.aim({ clip: pass.clip });
  draw();
  painter.restore();
  use(inViewport(pass, picture));
  spares.set(painter, [picture, ...pool.slice(0, MOST_SPARES)]);
}

/** Lays a picture over the part of the view that it is of, whatever the transform. */
export function cover(painter: Painter, picture: Texture, program: Program | null = null, blend?: BlendMode): void {
  const { width, height } = painter.pass;
  painter.save();
  painter.reset().aim({ originX: 0, originY: 0, zoom: 1, rotation: 0 });
  painter.setProgram(program);
  if (blend) painter.setBlend(blend);
  const { area } = picture.layout;
  painter
    .scale(width / picture.source.width, height / picture.source.height)
    .box(area.x, area.y, area.width, area.height);
  painter.commit(picture, WHITE, 0);
  painter.restore();
  // The next user of the picture may draw on it, so no batch that reads it may stay open.
  painter.list.close();
}

/** A shader that works on premultiplied colours, and so keeps added light. It reads with `t_frame(uv)`. */
export function premultiplied<U extends Uniforms>(name: string, fragment: string, uniforms: U): Shader<U> {
  const shader = Object.assign(new Shader(fragment, uniforms), { name });
  shader.declarations += '\n#define PREMULTIPLIED\n';
  return shader;
}
