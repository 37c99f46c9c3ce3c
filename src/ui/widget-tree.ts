/** Questions about a widget and those around it. */
import { pointingOf } from '../internal.js';
import { blocksPointer, type Entity, type Point, type Screen, type Vector2 } from '../index.js';
import { takesText } from './text-editor.js';
import { centerOf, isDisabled, Widget } from './widget.js';
import { ScrollList, widgetsIn } from './widgets/containers.js';

/** A widget and the visible ones in it, in reading order. */
export function flatten(widget: Widget): Widget[] {
  return [widget, ...widgetsIn(widget).flatMap(flatten)];
}

export function isShown(entity: Entity): boolean {
  return entity.visible && !entity.removed && (!entity.parent || isShown(entity.parent));
}

/** The player can work it. */
export function isUsable(widget: Widget): boolean {
  return isShown(widget) && !isDisabled(widget);
}

export function isFocusable(widget: Widget): boolean {
  const isControl = (widget.activate ?? widget[takesText]) !== undefined;
  return isControl && isUsable(widget);
}

/** The lists that it is or is in, the innermost first. */
export function listsAround(widget: Entity | null): ScrollList[] {
  if (!widget) return [];
  const outer = listsAround(widget.parent);
  return widget instanceof ScrollList ? [widget, ...outer] : outer;
}

/** The control, panel or list that is seen at a point of the view, or that holds what is seen there. */
export function widgetAt(screen: Screen, point: Point): Widget | null {
  for (let entity = pointingOf(screen).entityAt(point); entity; entity = entity.parent) {
    if (entity instanceof Widget && entity[blocksPointer]()) return entity;
  }
  return null;
}

/** Where its middle is in the view. */
export function middleOf(widget: Widget): Vector2 {
  return widget.toWorld(centerOf(widget));
}
