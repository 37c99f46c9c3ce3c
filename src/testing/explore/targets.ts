/** Finds what can be clicked, and where in the view it is. */
import type { Game } from '../../game/game.js';
import type { Point } from '../../math/point.js';
import type { Random } from '../../math/random.js';
import type { Entity } from '../../scene/entity.js';
import { nodeOf } from '../../scene/entity-node.js';
import { layerOf } from '../../scene/picking.js';
import { takesPointer } from '../../screens/pointing.js';
import { pointingOf, Screen } from '../../screens/screen.js';
import type { Description, Widget } from '../../ui/widget.js';

const LIBRARY_KINDS = /^(Entity|Sprite|Shape|Text|)$/;

/** The screens that hear input, bottom first. */
export function runningScreens({ stack }: Game): Screen[] {
  return stack.states.flatMap(({ running, buffer }) => (running && buffer instanceof Screen ? buffer : []));
}

export function isShown(entity: Entity): boolean {
  return entity.visible && entity.alpha > 0 && (!entity.parent || isShown(entity.parent));
}

/** Known by its members, so that a game with no interface need not load one. */
export function isWidget(entity: Entity): boolean {
  return 'layOut' in entity && 'theme' in entity;
}

/** What a widget says of itself. */
export function descriptionOf(entity: Entity): Description | undefined {
  return isWidget(entity) ? (entity as Widget).describe?.() : undefined;
}

/** Its class, or its first tag if the class says little. */
export function kindOf(entity: Entity): string {
  const { name } = entity.constructor;
  const { tags } = entity[nodeOf];
  return tags?.size && LIBRARY_KINDS.test(name) ? tags.values().next().value! : name || 'Entity';
}

/** Names the entity that would hear a click at a point. */
export function labelAt(game: Game, point: Point): string | null {
  const entity = runningScreens(game)
    .map((screen) => pointingOf(screen).entityAt(point))
    .findLast(Boolean);
  if (!entity) return null;
  const label = descriptionOf(entity)?.label;
  return label ? JSON.stringify(label) : kindOf(entity);
}

/** A point of an entity's box in the view, at shares of its width and height. */
export function viewPointOf(entity: Entity, across = 0.5, down = 0.5): Point {
  const { screen, width, height, anchorX, anchorY } = entity;
  const layer = layerOf(entity, screen);
  const world = entity.toWorld({ x: (across - anchorX) * width, y: (down - anchorY) * height });
  const { x, y } = layer?.fixed ? world : screen.camera.toView(world, layer);
  return { x: Math.round(x), y: Math.round(y) };
}

export function isInView({ x, y }: Point, { width, height }: Game): boolean {
  return x >= 0 && y >= 0 && x < width && y < height;
}

/** Whether a click on its middle reaches it. */
export function liesOpen(entity: Entity): boolean {
  const { screen } = entity;
  const point = viewPointOf(entity);
  return isInView(point, screen.game) && pointingOf(screen).entityAt(point) === entity;
}

/** Widgets that do something, and entities with a pointer hook. */
export function clickableIn(game: Game): Entity[] {
  const isClickable = (entity: Entity): boolean => {
    if (!takesPointer(entity) || !isShown(entity)) return false;
    return !isWidget(entity) || ['activate', 'adjust', 'drag'].some((hook) => hook in entity) || isTextField(entity);
  };
  return runningScreens(game).flatMap((screen) => screen.entities.filter(isClickable));
}

export function isTextField(entity: Entity): boolean {
  return descriptionOf(entity)?.role === 'textbox';
}

/**
 * A point at which a click reaches an entity, if one is found. Text measures differently in a browser, which moves the
 * ends of a widget, so only a slider or a choice is aimed at off its centre.
 */
export function aimAt(entity: Entity, random: Random): Point | null {
  const { screen } = entity;
  for (let attempt = 0; attempt < 5; attempt++) {
    const isCentral = attempt === 0 && !('adjust' in entity);
    const point = isCentral
      ? viewPointOf(entity)
      : viewPointOf(entity, random.range(0.05, 0.95), random.range(0.05, 0.95));
    if (isInView(point, screen.game) && pointingOf(screen).entityAt(point) === entity) return point;
  }
  return null;
}
