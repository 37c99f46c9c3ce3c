import { callable, nonNegative, oneOf, whole } from '../base/checks.js';
import type { Terrain } from '../collision/terrain.js';
import { TerrainReader } from '../collision/terrain-reader.js';
import type { Texture } from '../graphics/texture.js';
import { placeOptions } from '../math/place-options.js';
import type { Point } from '../math/point.js';
import type { Look, ParticleStore } from '../scene/entities/particles/look.js';
import { makeStore, Particles, type ParticlesOptions, seedOf, storeOf } from '../scene/entities/particles/particles.js';
import { nodeOf } from '../scene/entity-node.js';
import { adopted } from '../time/ownership.js';
import { type Handle, Task } from '../time/task.js';
import type { Particle, ParticleForce } from './particle.js';
import { type ParticleSpawnOptions, SpawnRule } from './spawning.js';
import { Swarm } from './swarm.js';

/** The options of `SimulatedParticles`. */
export interface SimulatedParticlesOptions
  extends ParticlesOptions, Partial<Pick<SimulatedParticles, 'impact' | 'bounce' | 'friction' | 'radius' | 'onHit'>> {
  /** A whole number that decides where and how they are born. Default: the system's place in its layer, and not the game's seed. */
  seed?: number;
}

/** Particles that the game moves tick by tick, so that they can hit terrain, feel forces and make others. They take the options of `Particles`. */
export class SimulatedParticles extends Particles {
  /** What a particle does when it hits terrain. Default `'bounce'`. */
  impact: 'bounce' | 'stick' | 'remove';
  /** The share of its speed toward a surface that it gets back. Default 0.5. */
  bounce: number;
  /** How much a surface slows it along that surface: 0 is ice. Default 0.3. */
  friction: number;
  /** How far its centre stays from terrain, in pixels of the world. Default 0. */
  radius: number;

  constructor(texture: Texture | null, options: SimulatedParticlesOptions = {}) {
    options = placeOptions(options);
    super(texture, options);
    this.impact = oneOf('impact', options.impact ?? 'bounce', ['bounce', 'stick', 'remove']);
    this.bounce = nonNegative('bounce', options.bounce ?? 0.5);
    this.friction = nonNegative('friction', options.friction ?? 0.3);
    this.radius = nonNegative('radius', options.radius ?? 0);
    if (options.seed !== undefined) this[seedOf] = whole('seed', options.seed);
    if (options.onHit) this.onHit = callable('onHit', options.onHit);
  }

  /** A particle has hit terrain, and has already bounced, stuck or been removed. Resting or sliding on it is no hit. */
  onHit?(particle: Particle, normal: Point): void;

  /** Has its particles hit terrain, until the handle is cancelled. */
  addTerrain(terrain: Terrain): Handle {
    const swarm = this.#swarm;
    const reader = new TerrainReader(terrain);
    reader.refresh();
    swarm.terrains = [...swarm.terrains, reader];
    return this.#hold(new Task(), () => {
      swarm.terrains = swarm.terrains.filter((other) => other !== reader);
    });
  }

  /** Has a force act on each particle in each tick, until the handle is cancelled. */
  addForce(force: ParticleForce): Handle {
    const swarm = this.#swarm;
    const handle = new Task();
    swarm.forces = [...swarm.forces, { force: callable('The argument of addForce', force), handle }];
    return this.#hold(handle, () => {
      swarm.forces = swarm.forces.filter((other) => other.handle !== handle);
    });
  }

  /** Has its particles make others, until the handle is cancelled. A `direction` counts from a hit's normal, or else from the way that the parent moves. */
  addSpawn(options: ParticleSpawnOptions): Handle {
    const swarm = this.#swarm;
    const rule = new SpawnRule(options);
    swarm.rules = [...swarm.rules, rule];
    return this.#hold(rule, () => {
      swarm.rules = swarm.rules.filter((other) => other !== rule);
    });
  }

  /** @internal */
  [makeStore](capacity: number, look: Look): ParticleStore {
    return new Swarm(capacity, this, look);
  }

  get #swarm(): Swarm {
    return this[storeOf] as Swarm;
  }

  /** Unlike an emitter, it is still there if the system is removed and added again. */
  #hold(task: Task, release: () => void): Handle {
    task.watch(release);
    return adopted(task, this[nodeOf].world?.screen.agenda ?? null);
  }
}
