import { nonNegative, refuse } from '../base/checks.js';
import { machinery } from '../base/machinery.js';
import type { Terrain } from '../collision/terrain.js';
import { planLightsWith } from '../scene/entities/lights.js';
import { Entity } from '../scene/entity.js';
import type { Group, World } from '../scene/world.js';
import { stateOf } from '../screens/buffer-state.js';
import type { Screen } from '../screens/screen.js';
import type { System } from '../screens/system.js';
import { adopted } from '../time/ownership.js';
import { type Handle, Task } from '../time/task.js';
import { type Blockers, blockersIn } from './blockers.js';
import { planLights } from './plan.js';
import { TerrainEdges } from './terrain-edges.js';

/** The options of `Shadows`. */
export type ShadowsOptions = Partial<Pick<Shadows, 'softness' | 'litInside'>>;

/** Stops a screen's lights at terrain and at entities: `shadows = this.use(new Shadows())`. It changes only the picture. */
export class Shadows implements System<Screen> {
  /** @internal */
  static readonly [machinery] = true;
  /** The radius of each light's source, in pixels. A shadow is softer the further it falls. Default 0, which is hard. */
  softness: number;
  /** Walls and casters are lit themselves, and the shadow begins behind them. Default true. */
  litInside: boolean;
  readonly #blockers: Blockers = { terrains: new Set(), groups: new Set(), settings: this };
  #world: World | undefined;

  constructor(options: ShadowsOptions = {}) {
    this.softness = nonNegative('softness', options.softness ?? 0);
    this.litInside = options.litInside ?? true;
    planLightsWith(planLights);
  }

  attach(screen: Screen): void {
    const { world } = screen[stateOf].screenState ?? refuse('What uses Shadows', 'a Screen, not a bare Buffer', screen);
    if (this.#world) throw new Error('These Shadows belong to a screen already.');
    if (blockersIn.has(world))
      throw new Error(`${screen.constructor.name} has Shadows already. Add terrain and casters to those.`);
    this.#world = world;
    blockersIn.set(world, this.#blockers);
  }

  /** Has terrain cast shadows, until the handle is cancelled. */
  addTerrain(terrain: Terrain): Handle {
    return this.#hold(this.#blockers.terrains, new TerrainEdges(terrain));
  }

  /** Has every entity with a tag or of a class cast the shadow of its collider, until the handle is cancelled. */
  addCasters(group: Group): Handle {
    const isGroup = typeof group === 'string' || group === Entity || group?.prototype instanceof Entity;
    if (!isGroup) refuse('The argument of addCasters', 'a tag or an Entity class', group);
    return this.#hold(this.#blockers.groups, { group });
  }

  stop(): void {
    if (this.#world) blockersIn.delete(this.#world);
    this.#world = undefined;
  }

  #hold<T>(set: Set<T>, member: T): Handle {
    const task = new Task();
    set.add(member);
    task.watch(() => set.delete(member));
    return adopted(task, this.#world?.screen.agenda ?? null);
  }
}
