import { inWorld, isPlace } from './places.js';
import { Rect } from './rect.js';

/**
 * The options of something that is centred on its `x` and `y`. A vector, an entity or an event puts it at that place, and
 * a `Rect` has it cover the rectangle. Anything else is the options that it seems to be.
 */
export function placeOptions<Options>(options: Options): Options {
  if (options instanceof Rect) {
    const { center, width, height } = options;
    return { x: center.x, y: center.y, width, height, anchorX: 0.5, anchorY: 0.5 } as Options;
  }
  if (!isPlace(options)) return options;
  const { x, y } = inWorld(options);
  return { x, y } as Options;
}
