import { coverageAt } from '../../graphics/coverage.js';
import { type Effect, showsAt } from '../../graphics/effect.js';
import { cover, offscreen, premultiplied } from '../../graphics/effects/offscreen.js';
import { asOnePicture } from '../../graphics/effects/one-picture.js';
import { type Graphics, painterOf } from '../../graphics/graphics.js';
import { areaOf } from '../../math/places.js';
import { type Area, Rect } from '../../math/rect.js';
import { enterNode, type Entity, nodeFor } from '../entity.js';
import { nodeOf } from '../entity-node.js';
import { paintNode } from './paint-nodes.js';
import { coversPoint } from '../picking.js';
import type { World } from '../world.js';

// Stands in for the world of an entity that is in none.
const NOWHERE = { previous: new Float64Array(0), current: null } as World;

/** Draws an entity and its children through `g`, whether or not it is in a screen. */
export function drawEntity(g: Graphics, entity: Entity): void {
  const node = nodeFor('The entity to draw', entity);
  paintNode(node, node.world ?? NOWHERE, g);
}

/** Shows only what is inside an area, in the coordinates of what it is put on. It costs no extra picture. */
export function clip(area: Area): Effect & { area: Area } {
  return {
    area,
    draw(g, content) {
      g.with({ clip: this.area }, content);
    },
    [showsAt]({ point }, toView) {
      const { x, y, width, height } = areaOf(this.area);
      const { corners } = new Rect(x, y, width, height);
      return Rect.around(corners.map((corner) => toView.apply(corner))).contains(point);
    },
  };
}

const MASK = 'vec4 effect(vec4 color, vec2 uv) { return color * abs(invert - stencil(uv).a); }';

/** Shows only where a shape is opaque. The shape is an entity that is not in the screen, or a function that draws. */
export function mask(shape: Entity | ((g: Graphics) => void), { invert = false }: { invert?: boolean } = {}): Effect {
  const drawShape = (g: Graphics): void => (typeof shape === 'function' ? shape(g) : drawEntity(g, shape));
  return {
    [showsAt](probe, toView) {
      // The pixels of a picture are not known headless, so a collider may stand for them.
      const hasOutline = typeof shape !== 'function' && shape[nodeOf].texture && shape.collider;
      if (hasOutline)
        return coversPoint(shape, probe.point, toView, enterNode(shape[nodeOf], toView.clone())) !== invert;
      return coverageAt(probe, toView, drawShape) !== (invert ? 'fully' : 'no');
    },
    draw(g, content) {
      const painter = g[painterOf];
      offscreen(painter, { draw: () => drawShape(g) }, (stencil) =>
        asOnePicture(painter, content, (picture) =>
          cover(painter, picture, premultiplied('mask', MASK, { stencil, invert: Number(invert) })),
        ),
      );
    },
  };
}
