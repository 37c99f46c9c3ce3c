import { magnify, oneOf } from '../internal.js';
import { clamp, type Game, type Point, type Rect } from '../index.js';
import type { Theme } from './theme.js';
import { centerOf, Widget } from './widget.js';

const ANCHORS = [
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
const SIDES: Record<Anchor, Point> = {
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

export interface Placement {
  /** Where in the view's safe area it stays. Default `'center'`, unless the widget has an `x` or a `y`. */
  anchor?: (typeof ANCHORS)[number];
  /** From the edges, in view pixels. One number serves both axes. Default 16, or less in a small view. */
  margin?: number | Point;
}

interface Anchoring extends Placement {
  /** Where the anchor last put it. The game may have moved it from there, as a tween does. */
  home: Point | null;
}

/** It outlasts a widget's removal, so that one that is added again goes back to its anchor. */
const anchorings = new WeakMap<Widget, Anchoring>();

function anchoringFor(widget: Widget, { anchor, margin }: Placement): Anchoring {
  const old = anchorings.get(widget);
  const isAtHome = old?.anchor && (!old.home || (widget.x === old.home.x && widget.y === old.home.y));
  if (!anchor && isAtHome) return { anchor: old.anchor, margin: margin ?? old.margin, home: null };
  const hasOwnPlace = widget.x !== 0 || widget.y !== 0;
  return { anchor: anchor ?? (hasOwnPlace ? undefined : 'center'), margin, home: null };
}

function anchorPoint(widget: Widget, side: Point, room: Rect, fit: number): Point {
  const center = centerOf(widget);
  return {
    x: room.center.x + (side.x * (room.width - widget.width * fit)) / 2 - center.x * fit,
    y: room.center.y + (side.y * (room.height - widget.height * fit)) / 2 - center.y * fit,
  };
}

/** Sizes the outermost widgets of a `Ui`, and keeps them at their anchors. */
export class Layout {
  readonly roots = new Set<Widget>();

  add(widget: Widget, placement: Placement): void {
    oneOf('anchor', placement.anchor ?? 'center', ANCHORS);
    anchorings.set(widget, anchoringFor(widget, placement));
    this.roots.add(widget);
  }

  update({ safeArea, width, height }: Game, theme: Theme): void {
    const scale = theme.scale ?? clamp(Math.min(width, height) / 500, 0.3, 2);
    for (const root of this.roots) {
      if (root.removed || root.parent instanceof Widget) {
        this.roots.delete(root);
        magnify(root, 1);
      } else {
        root.theme = theme;
        root.layOut();
        this.#fit(root, safeArea, scale);
      }
    }
  }

  #fit(root: Widget, safeArea: Rect, scale: number): void {
    const anchoring = anchorings.get(root)!;
    const { anchor, home, margin = Math.min(16, 16 * scale) } = anchoring;
    const room = typeof margin === 'number' ? safeArea.inflate(-margin) : safeArea.inflate(-margin.x, -margin.y);
    const fit = Math.min(scale, room.width / root.width || scale, room.height / root.height || scale);
    magnify(root, fit);
    if (!anchor) return;
    const { x, y } = anchorPoint(root, SIDES[anchor], room, fit);
    anchoring.home = { x, y };
    if (!home) root.teleport(x, y);
    else if (x !== home.x || y !== home.y) root.teleport(x + (root.x - home.x), y + (root.y - home.y));
  }
}
