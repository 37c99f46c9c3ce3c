/** Drawing to a picture of the whole view, and laying such a picture over the view. */
import { WHITE } from '../color.js';
import type { BlendMode } from '../draw-list.js';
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
  draw(): void;
}

/** Draws to a spare picture, with the present transform and clip, and lends that picture to `use`. */
export function offscreen(
  painter: Painter,
  { scale = 1, clear = 0, draw }: OffscreenDrawing,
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
  painter.aim({ target: picture.source, clip: null });
  painter.clear(clear);
  painter.aim({ clip: pass.clip });
  draw();
  painter.restore();
  use(picture);
  spares.set(painter, [picture, ...pool.slice(0, MOST_SPARES)]);
}

/** Stretches a picture over the whole view, whatever the transform. */
export function cover(painter: Painter, picture: Texture, program: Program | null = null, blend?: BlendMode): void {
  const { width, height } = painter.pass;
  painter.save();
  painter.reset().aim({ originX: 0, originY: 0, zoom: 1, rotation: 0 });
  painter.setProgram(program);
  if (blend) painter.setBlend(blend);
  painter.box(0, 0, width, height);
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
