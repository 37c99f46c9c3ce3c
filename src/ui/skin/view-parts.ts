import { isPixelArt } from '../../internal.js';
import type { Area, Game, Graphics } from '../../index.js';
import { scaleOf, type Theme, themeOf } from '../theme.js';
import type { Part, PartState } from './looks.js';

/** The game's theme, for drawing in the view's own pixels. */
export function viewThemeOf(game: Game): Readonly<Theme> {
  const theme = themeOf(game);
  return theme.skin && isPixelArt(game) ? theme.skin.onPixels(theme, 1) : theme;
}

/** Draws a part that belongs to no widget, in a box of the view. Returns false if the skin has no such part. */
export function drawViewPart(g: Graphics, game: Game, part: Part, box: Area, state: PartState = 'normal'): boolean {
  const own = themeOf(game);
  const { skin } = own;
  if (!skin) return false;
  const scale = scaleOf(own, game);
  const theme = isPixelArt(game) ? skin.onPixels(own, scale) : own;
  const shrunk = { x: box.x / scale, y: box.y / scale, width: box.width / scale, height: box.height / scale };
  let isDrawn = false;
  g.with({ scale }, () => {
    isDrawn = skin.draw(g, [part], [state, 'normal'], shrunk, { theme, widget: null });
  });
  return isDrawn;
}
