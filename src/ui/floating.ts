import { clamp } from '../index.js';
import { traitsOf, type UiWorkings } from './traits.js';
import type { Widget } from './widget.js';

/** In front of any widget that a game is likely to have. */
const IN_FRONT = 1e6;
const GAP = 4;

/** Shows a widget above or below another, on the side that is preferred if there is room there, and within the safe area. */
export function floatBeside(
  { ui, screen }: UiWorkings,
  floating: Widget,
  owner: Widget,
  preferred: 'above' | 'below',
): void {
  floating.z = IN_FRONT;
  floating[traitsOf].place = (magnification) => {
    const room = screen.game.safeArea;
    const { center, top, bottom } = owner.bounds;
    const [halfWidth, halfHeight] = [floating.width, floating.height].map((size) => (size * magnification) / 2);
    const reach = halfHeight + GAP * magnification;
    const places = preferred === 'above' ? [top - reach, bottom + reach] : [bottom + reach, top - reach];
    const inRoom = (y: number): number => clamp(y, room.top + halfHeight, room.bottom - halfHeight);
    const y = places.find((place) => inRoom(place) === place) ?? inRoom(places[0]);
    floating.teleport(clamp(center.x, room.left + halfWidth, room.right - halfWidth), y);
  };
  ui.add(floating);
}
