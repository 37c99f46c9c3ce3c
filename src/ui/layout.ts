import { isPixelArt, magnify, oneOf } from '../internal.js';
import type { Game, Point, Rect } from '../index.js';
import { scaleOf, sideOf, type Theme } from './theme.js';
import { layOutAt, traitsOf } from './traits.js';
import { centerOf, Widget } from './widget.js';

export const ANCHORS = [
  'topLeft',
  'top',
  'topRight',
  'left',
  'center',
  'right',
  'bottomLeft',
  'bottom',
  'bottomRight',
] as const;

type Anchor = (typeof ANCHORS)[number];

/** Which way from the middle of the view each anchor lies. */
export const SIDES: Record<Anchor, Point> = {
  topLeft: { x: -1, y: -1 },
  top: { x: 0, y: -1 },
  topRight: { x: 1, y: -1 },
  left: { x: -1, y: 0 },
  center: { x: 0, y: 0 },
  right: { x: 1, y: 0 },
  bottomLeft: { x: -1, y: 1 },
  bottom: { x: 0, y: 1 },
  bottomRight: { x: 1, y: 1 },
};

/** Where a widget lies in the view. */
export interface Placement {
  /** Where in the view's safe area it stays. Default `'center'`, unless the widget has an `x` or a `y`. */
  anchor?: (typeof ANCHORS)[number];
  /** From the edges, in view pixels. One number serves both axes. Default 16, or less in a small view. */
  margin?: number | Point;
  /** Makes it as wide as the safe area, or as high, or both. */
  fill?: 'width' | 'height' | 'both';
}

interface Anchoring extends Placement {
  /** Where the anchor last put it. The game may have moved it from there, as a tween does. */
  home: Point | null;
}

/** It outlasts a widget's removal, so that one that is added again goes back to its anchor. */
const anchorings = new WeakMap<Widget, Anchoring>();

function anchoringFor(widget: Widget, { anchor, margin, fill }: Placement): Anchoring {
  const old = anchorings.get(widget);
  const isAtHome = old?.anchor && (!old.home || (widget.x === old.home.x && widget.y === old.home.y));
  if (!anchor && isAtHome)
    return { anchor: old.anchor, margin: margin ?? old.margin, fill: fill ?? old.fill, home: null };
  const hasOwnPlace = widget.x !== 0 || widget.y !== 0;
  return { anchor: anchor ?? (hasOwnPlace ? undefined : 'center'), margin, fill, home: null };
}

function anchorPoint(widget: Widget, side: Point, room: Rect, fit: number): Point {
  const center = centerOf(widget);
  return {
    x: room.center.x + (side.x * (room.width - widget.width * fit)) / 2 - center.x * fit,
    y: room.center.y + (side.y * (room.height - widget.height * fit)) / 2 - center.y * fit,
  };
}

function fitOf({ width, height }: { width: number; height: number }, room: Rect, scale: number): number {
  return Math.min(scale, room.width / width || scale, room.height / height || scale);
}

/** If what the widget holds does not fit in the room, it is made larger and is shown smaller. */
function layOutFilling(root: Widget, room: Rect, scale: number, fill: NonNullable<Placement['fill']>): number {
  const fillAt = (fit: number): void =>
    layOutAt(root, {
      ...(fill !== 'height' && { width: room.width / fit }),
      ...(fill !== 'width' && { height: room.height / fit }),
    });
  fillAt(scale);
  const { lack } = root[traitsOf];
  if (lack.width + lack.height < 0.01) return fitOf(root, room, scale);
  const smaller = fitOf({ width: root.width + lack.width, height: root.height + lack.height }, room, scale);
  fillAt(smaller);
  return fitOf(root, room, smaller);
}

/** Lays an outermost widget out for a magnification. Returns that, or less if the widget would not fit. */
function layOutRoot(root: Widget, theme: Theme, room: Rect, scale: number, fill: Placement['fill']): number {
  root.theme = theme;
  if (fill) return layOutFilling(root, room, scale, fill);
  root.layOut();
  return fitOf(root, room, scale);
}

/** A skin's pixels and letters keep their size as the rest shrinks, so a widget that is too large takes a few tries. */
const MOST_TRIES_ON_PIXELS = 4;

/** Sizes the outermost widgets of a `Ui`, and keeps them at their anchors. */
export class Layout {
  readonly roots = new Set<Widget>();

  add(widget: Widget, placement: Placement): void {
    oneOf('anchor', placement.anchor ?? 'center', ANCHORS);
    oneOf('fill', placement.fill ?? 'both', ['width', 'height', 'both']);
    anchorings.set(widget, anchoringFor(widget, placement));
    this.roots.add(widget);
  }

  update(game: Game, theme: Theme): void {
    for (const root of this.roots) {
      if (root.removed || root.parent instanceof Widget) {
        this.roots.delete(root);
        magnify(root, 1);
      } else this.#fit(root, game, theme);
    }
  }

  #fit(root: Widget, game: Game, theme: Theme): void {
    const { safeArea } = game;
    const skin = isPixelArt(game) ? theme.skin : null;
    const anchoring = anchorings.get(root)!;
    let fit = scaleOf(theme, game);
    const { anchor, home, fill, margin = Math.min(16, 16 * fit) } = anchoring;
    const room = typeof margin === 'number' ? safeArea.inflate(-margin) : safeArea.inflate(-margin.x, -margin.y);
    for (let tries = skin ? MOST_TRIES_ON_PIXELS : 1; tries > 0; tries--) {
      const tried = fit;
      fit = layOutRoot(root, skin?.onPixels(theme, tried) ?? theme, room, tried, fill);
      if (skin && fit > tried * 0.98) fit = tried;
      if (fit === tried) break;
    }
    magnify(root, fit);
    const { place } = root[traitsOf];
    if (place) return place(fit);
    if (!anchor) return;
    const side = { x: SIDES[anchor].x * sideOf(theme), y: SIDES[anchor].y };
    const { x, y } = anchorPoint(root, side, room, fit);
    anchoring.home = { x, y };
    if (!home) root.teleport(x, y);
    else if (x !== home.x || y !== home.y) root.teleport(x + (root.x - home.x), y + (root.y - home.y));
  }
}
