import { oneOf, refuse } from '../base/checks.js';
import { machinery } from '../base/machinery.js';
import type { ImageSource } from '../graphics/image-source.js';
import type { Texture } from '../graphics/texture.js';
import { planLightsWith } from '../scene/entities/lights.js';
import { checkTexture } from '../scene/entities/sprite.js';
import type { World } from '../scene/world.js';
import { stateOf } from '../screens/buffer-state.js';
import type { Screen } from '../screens/screen.js';
import type { System } from '../screens/system.js';
import { planLights } from './plan.js';
import { type Mapping, mappingsIn } from './surface.js';

/** The options of `NormalMap`. */
export interface NormalMapOptions {
  /** Which way full green faces: up as in OpenGL, Godot and Blender, or down as in DirectX. Default `'up'`. */
  green?: 'up' | 'down';
}

function describeImage({ url, width, height }: ImageSource): string {
  return `${url} (${width}×${height})`.trim();
}

/**
 * Gives a texture's whole image a normal map, which is an image with the same layout: `this.use(new NormalMap(tiles, normals))`.
 * Under `lighting`, every frame of it then catches that screen's lights by its slope.
 */
export class NormalMap implements System<Screen> {
  /** @internal */
  static readonly [machinery] = true;
  readonly #mapping: Mapping;
  #world: World | undefined;

  constructor(texture: Texture, normals: Texture, options: NormalMapOptions = {}) {
    const image = checkTexture('The first argument of NormalMap', texture).source;
    const { source } = checkTexture('The second argument of NormalMap', normals);
    if (source === image)
      throw new Error(`A normal map must be an image of its own, and not a frame of ${describeImage(image)}.`);
    if (source.width * image.height !== source.height * image.width) {
      const wanted = `the layout and the proportions of the image ${describeImage(image)}`;
      throw new RangeError(`The normal map ${describeImage(source)} must have ${wanted}.`);
    }
    const isGreenDown = oneOf('green', options.green ?? 'up', ['up', 'down']) === 'down';
    this.#mapping = [image, { source, isGreenDown }];
    planLightsWith(planLights);
  }

  attach(screen: Screen): void {
    const { world } =
      screen[stateOf].screenState ?? refuse('What uses a NormalMap', 'a Screen, not a bare Buffer', screen);
    if (this.#world) throw new Error('This NormalMap belongs to a screen already.');
    this.#world = world;
    mappingsIn.set(world, (mappingsIn.get(world) ?? new Set<Mapping>()).add(this.#mapping));
  }

  stop(): void {
    if (this.#world) mappingsIn.get(this.#world)?.delete(this.#mapping);
    this.#world = undefined;
  }
}
