/** Questions about a widget and those around it. */
import { pointingOf } from '../internal.js';
import { blocksPointer, type Entity, type Point, type Screen, type Vector2 } from '../index.js';
import { takesText } from './text-editor.js';
import { traitsOf } from './traits.js';
import { centerOf, isDisabled, Widget } from './widget.js';
import { widgetsIn } from './widgets/containers.js';
import { ScrollList } from './widgets/scroll-list.js';

/** A widget and the visible ones in it, in reading order. */
export function flatten(widget: Widget): Widget[] {
  return [widget, ...widgetsIn(widget).flatMap(flatten)];
}

export function isShown(entity: Entity): boolean {
  return entity.visible && !entity.removed && (!entity.parent || isShown(entity.parent));
}

/** The widgets that it is or is in, the innermost first. */
export function lineageOf(entity: Entity | null): Widget[] {
  if (!entity) return [];
  const outer = lineageOf(entity.parent);
  return entity instanceof Widget ? [entity, ...outer] : outer;
}

/** The player can work it. */
export function isUsable(widget: Widget): boolean {
  return isShown(widget) && !isDisabled(widget) && !lineageOf(widget).some((each) => each[traitsOf].leaving);
}

export function isFocusable(widget: Widget): boolean {
  const isControl = (widget.activate ?? widget[takesText]) !== undefined;
  const { focusReasons } = widget[traitsOf];
  const hasReason = focusReasons.size > 0 && [...focusReasons].some((holds) => holds());
  return (isControl || hasReason) && isUsable(widget);
}

/** The lists that it is or is in, the innermost first. */
export function listsAround(widget: Entity | null): ScrollList[] {
  return lineageOf(widget).filter((each) => each instanceof ScrollList);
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
