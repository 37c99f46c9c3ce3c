/** Finding widgets: in order, under a point, and in a direction. */
import type { Entity, Point } from '../index.js';
import { Widget } from './widget.js';
import { Panel, ScrollList, widgetsIn } from './widgets/containers.js';

export const DIRECTIONS: Record<string, Point | undefined> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};

export function flatten(widget: Widget): Widget[] {
  return [widget, ...widgetsIn(widget).flatMap(flatten)];
}

export function isFocusable(widget: Widget): boolean {
  return widget.activate !== undefined && !widget.disabled;
}

/** Whether a press on it stops there. Controls, panels and lists are solid, and so is all that is in them. */
export function isSolid(widget: Entity | null): boolean {
  if (!(widget instanceof Widget)) return false;
  return Boolean(widget.activate) || widget instanceof Panel || widget instanceof ScrollList || isSolid(widget.parent);
}

export function listsAround(widget: Entity | null): ScrollList[] {
  return widget ? [...(widget instanceof ScrollList ? [widget] : []), ...listsAround(widget.parent)] : [];
}

/** The frontmost widget at a point, leaving out what a list has scrolled away. */
export function widgetAt(widgets: readonly Widget[], point: Point): Widget | undefined {
  return widgets.findLast((widget) => [widget, ...listsAround(widget)].every(({ bounds }) => bounds.contains(point)));
}

/** The nearest in a direction. Up and down go round from one end to the other. */
export function neighbour(from: Widget, candidates: readonly Widget[], direction: Point): Widget | undefined {
  const origin = from.toWorld();
  const placed = candidates.map((widget) => {
    const offset = widget.toWorld().sub(origin);
    // What lies in another list's scrolled-away part would otherwise seem nearer than the rest of this list.
    const stranger = listsAround(widget)[0] === listsAround(from)[0] ? 0 : 1e4;
    return { widget, along: offset.dot(direction), aside: Math.abs(offset.cross(direction)), stranger };
  });
  const ahead = placed
    .filter(({ along }) => along > 1)
    .sort((a, b) => a.along + 2 * a.aside + a.stranger - (b.along + 2 * b.aside + b.stranger));
  if (direction.x !== 0) return ahead.find(({ aside }) => aside < from.bounds.height)?.widget;
  const index = candidates.indexOf(from) + direction.y;
  return (
    ahead.find(({ widget }) => (candidates.indexOf(widget) - candidates.indexOf(from)) * direction.y > 0)?.widget ??
    candidates.at(index % candidates.length)
  );
}
