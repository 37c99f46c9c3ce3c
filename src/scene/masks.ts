import type { Effect } from '../graphics/effect.js';
import { cover, offscreen, premultiplied } from '../graphics/effects/offscreen.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import type { Area } from '../math/rect.js';
import { type Entity, nodeFor } from './entity.js';
import { paintNode } from './paint-nodes.js';
import type { World } from './world.js';

// Stands in for the world of an entity that is in none.
const NOWHERE = { previous: new Float64Array(0), current: null };

/** Draws an entity and its children through `g`, whether or not it is in a screen. */
export function drawEntity(g: Graphics, entity: Entity): void {
  const node = nodeFor('The entity to draw', entity);
  paintNode(node, (node.world ?? NOWHERE) as World, g);
}

/** Shows only what is inside an area, in the coordinates of what it is put on. It costs no extra picture. */
export function clip(area: Area): Effect & { area: Area } {
  return {
    area,
    draw(g, content) {
      g.with({ clip: this.area }, content);
    },
  };
}

const MASK = 'vec4 effect(vec4 color, vec2 uv) { return color * abs(invert - stencil(uv).a); }';

/** Shows only where a shape is opaque. The shape is an entity that is not in the screen, or a function that draws. */
export function mask(shape: Entity | ((g: Graphics) => void), { invert = false }: { invert?: boolean } = {}): Effect {
  return {
    draw(g, content) {
      const painter = g[painterOf];
      offscreen(painter, { draw: () => (typeof shape === 'function' ? shape(g) : drawEntity(g, shape)) }, (stencil) =>
        offscreen(painter, { draw: content }, (picture) =>
          cover(painter, picture, premultiplied('mask', MASK, { stencil, invert: Number(invert) })),
        ),
      );
    },
  };
}
