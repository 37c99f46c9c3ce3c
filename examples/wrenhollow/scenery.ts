// What is only there to be seen. The IntGrid layer under it is what makes it solid.
import { type Entity, Light, Particles, type Rect, type Screen } from 'tanager';
import type { Art } from './assets.js';
import { Figure, type Spawn } from './figure.js';

type LookOptions = Spawn & { look: string };

const GLOWS: Record<string, string | undefined> = { torch: '#ffa858', crystal: '#48b8f0' };

export class Prop extends Figure {
  readonly look: string;

  constructor(art: Art, options: LookOptions) {
    super(art.things, options.look, options);
    this.look = options.look;
    this.tags.add(options.look);
    this.collider = { shape: 'circle', radius: 6 };
  }

  /** Lights it, if it is a thing that shines. */
  kindle(): void {
    const color = GLOWS[this.look];
    if (!color) return;
    const light = this.add(new Light({ radius: 64, color }));
    const duration = this.look === 'torch' ? 0.18 : 1.4;
    this.screen.tween(light, { alpha: 0.85 }, { duration, yoyo: true, repeat: Infinity });
  }
}

export function sceneryOf(art: Art): Record<string, (options: LookOptions) => Entity> {
  const tree = (options: Spawn): Figure => new Figure(art.trees, options.object.type, options);
  return {
    Oak: tree,
    Pine: tree,
    Cherry: tree,
    Shrub: tree,
    Prop: (options) => new Prop(art, options),
    Building: (options) => {
      const building = new Figure(art.buildings, options.look, options);
      building.tags.add(options.look);
      return building;
    },
  };
}

/** Petals, fireflies or dust, adrift over a whole level. */
export function motes(bounds: Rect, color: string): Particles {
  const particles = new Particles(null, {
    size: 1.5,
    lifetime: [3, 6],
    speed: [4, 14],
    direction: [0, 1.2],
    startColor: color,
    alphaOverLife: [0, 1, 1, 0],
  });
  particles.addEmitter({ ...bounds.center, width: bounds.width, height: bounds.height, rate: 14 });
  return particles;
}

/** Keeps the camera within a level. An upright phone looks closer. */
export function frame({ camera, game }: Screen, bounds: Rect): void {
  camera.zoom = game.height > game.width ? 2 : 1;
  camera.bounds = bounds;
}
