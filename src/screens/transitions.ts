import { type ColorValue, packColor } from '../graphics/color.js';
import { offscreen } from '../graphics/effects/offscreen.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import type { Texture } from '../graphics/texture.js';
import { nonNegative, oneOf } from '../base/checks.js';
import { type Ease, easeFunction } from '../time/easing.js';
import type { Transition } from './transition.js';

/** What every ready transition takes. */
export interface TransitionOptions {
  /** In seconds. Default 0.4. */
  duration?: number;
  /** Default `'sineInOut'`. */
  ease?: Ease;
}

type SlideDirection = 'left' | 'right' | 'up' | 'down';
type Blend = (g: Graphics, from: Texture, to: Texture, progress: number) => void;

function show(g: Graphics, picture: Texture, x = 0, y = 0, alpha = 1): void {
  const { width, height } = g;
  const { list, surface } = g[painterOf];
  const isOpaque = surface.background >>> 24 === 255;
  // A translucent picture takes the place of what is there, or the two backgrounds would add up.
  if (!isOpaque) g.with({ blend: 'erase', alpha }, () => g.rect(x, y, width, height));
  list.close();
  const start = list.commands.length;
  g.sprite(picture, x, y, { width, height, anchorX: 0, anchorY: 0, alpha });
  list.close();
  const batch = list.commands.at(start);
  if (!isOpaque && batch?.type === 'quads') batch.blend = 'sum';
}

const dissolve: Blend = (g, from, to, progress) => {
  show(g, from);
  show(g, to, 0, 0, progress);
};

function blendingTransition(
  blend: Blend,
  moves: boolean,
  { duration = 0.4, ease = 'sineInOut' }: TransitionOptions,
): Transition {
  const eased = easeFunction(ease);
  return {
    duration: nonNegative('duration', duration),
    draw(g, from, draw, progress) {
      const painter = g[painterOf];
      const { background, reducedMotion } = painter.surface;
      if (background >>> 24 < 255) painter.clear(0);
      offscreen(painter, { clear: background, draw }, (to) =>
        (moves && reducedMotion ? dissolve : blend)(g, from, to, eased(progress)),
      );
      painter.list.close();
    },
  };
}

function vectorOf(direction: SlideDirection): [number, number] {
  oneOf('direction', direction, ['left', 'right', 'up', 'down']);
  return [
    Number(direction === 'right') - Number(direction === 'left'),
    Number(direction === 'down') - Number(direction === 'up'),
  ];
}

/** Your own: `draw` gets both pictures, each of the whole view. For a player who wants less motion it is a cross-fade. */
export function customTransition(draw: Blend, options: TransitionOptions = {}): Transition {
  return blendingTransition(draw, true, options);
}

/** The old picture fades into the new one. */
export function crossFade(options: TransitionOptions = {}): Transition {
  return blendingTransition(dissolve, false, options);
}

/** Out to a colour, black by default, and in again. */
export function fade(options: TransitionOptions & { color?: ColorValue } = {}): Transition {
  const { color = 0 } = options;
  packColor(color, 'color');
  const blend: Blend = (g, from, to, progress) => {
    show(g, progress < 0.5 ? from : to);
    g.with({ alpha: 1 - Math.abs(2 * progress - 1) }, () => g.fill(color));
  };
  return blendingTransition(blend, false, options);
}

/** The new picture pushes the old one out, toward `direction`. Default `'left'`. */
export function slide(options: TransitionOptions & { direction?: SlideDirection } = {}): Transition {
  const [dx, dy] = vectorOf(options.direction ?? 'left');
  return customTransition((g, from, to, progress) => {
    show(g, from, dx * g.width * progress, dy * g.height * progress);
    show(g, to, dx * g.width * (progress - 1), dy * g.height * (progress - 1));
  }, options);
}

/** An edge moves toward `direction` and uncovers the new picture. Default `'right'`. */
export function wipe(options: TransitionOptions & { direction?: SlideDirection } = {}): Transition {
  const [dx, dy] = vectorOf(options.direction ?? 'right');
  return customTransition((g, from, to, progress) => {
    const { width, height } = g;
    show(g, to);
    g.with({ clip: { x: dx * width * progress, y: dy * height * progress, width, height } }, () => show(g, from));
  }, options);
}
