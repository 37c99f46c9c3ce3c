import { nonNegative } from '../../base/checks.js';
import type { Effect } from '../effect.js';
import { painterOf } from '../graphics.js';
import type { Painter } from '../painter.js';
import type { Texture } from '../texture.js';
import { cover, offscreen, premultiplied } from './offscreen.js';
import { asOnePicture } from './one-picture.js';

const GAUSSIAN = `vec4 effect(vec4 color, vec2 uv) {
  vec4 sum = color * 0.2042;
  vec4 weights = vec4(0.1802, 0.1238, 0.0663, 0.0276);
  for (int i = 0; i < 4; i++) sum += (t_frame(uv + stride * float(i + 1)) + t_frame(uv - stride * float(i + 1))) * weights[i];
  return sum;
}`;

const BRIGHT_PARTS = `vec4 effect(vec4 color, vec2 uv) {
  return color * smoothstep(threshold, threshold + 0.2, max(color.r, max(color.g, color.b)));
}`;

const GAIN = 'vec4 effect(vec4 color, vec2 uv) { return color * gain; }';

/** Halves the picture until nine samples cover the radius, then blurs it across and down. */
function blurred(painter: Painter, picture: Texture, radius: number, use: (result: Texture) => void): void {
  const { target, viewport } = painter.pass;
  const { width, height } = viewport ?? painter.pass;
  const scale = picture.source.width / (target?.width ?? painter.surface.pixelWidth);
  if ((radius * picture.width) / width > 5 && picture.width > 8) {
    return offscreen(painter, { scale: scale / 2, draw: () => cover(painter, picture) }, (half) =>
      blurred(painter, half, radius, use),
    );
  }
  const pass = (from: Texture, stride: number[], then: (result: Texture) => void): void =>
    offscreen(painter, { scale, draw: () => cover(painter, from, premultiplied('blur', GAUSSIAN, { stride })) }, then);
  pass(picture, [radius / 4 / width, 0], (across) => pass(across, [0, radius / 4 / height], use));
}

/** A Gaussian blur. `radius` is in view pixels, and can be changed or tweened. */
export function blur(radius = 8): Effect & { radius: number } {
  return {
    radius: nonNegative('radius', radius),
    draw(g, content) {
      const painter = g[painterOf];
      if (!(this.radius > 0)) return content();
      asOnePicture(painter, content, (picture) =>
        blurred(painter, picture, this.radius, (result) => cover(painter, result)),
      );
    },
  };
}

/** The options of `bloom`. */
export interface BloomOptions {
  /** The brightness, from 0 to 1, at which things begin to glow. Default 0.6. */
  threshold: number;
  /** Default 1. */
  strength: number;
  /** In view pixels. Default 24. */
  radius: number;
}

/** Makes bright things glow. */
export function bloom(options: Partial<BloomOptions> = {}): Effect & BloomOptions {
  return {
    threshold: 0.6,
    strength: 1,
    radius: 24,
    ...options,
    draw(g, content) {
      const painter = g[painterOf];
      const add = (glow: Texture): void =>
        cover(painter, glow, premultiplied('bloom', GAIN, { gain: this.strength }), 'add');
      asOnePicture(painter, content, (picture) => {
        const draw = (): void =>
          cover(painter, picture, premultiplied('bloom', BRIGHT_PARTS, { threshold: this.threshold }));
        cover(painter, picture);
        const givesLight = painter.blend === 'normal' || painter.blend === 'screen';
        if (!givesLight) return;
        offscreen(painter, { scale: 0.5, draw }, (bright) => blurred(painter, bright, this.radius, add));
      });
    },
  };
}
