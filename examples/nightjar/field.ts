import { angleTo, type Atlas, distance, type Point, type Screen, type Script } from 'tanager';
import { Bullet, Foe, Ship } from './pieces.js';
import { ARENA } from './rules.js';

const KINDS = {
  gnat: { radius: 15, health: 2, worth: 100 },
  wasp: { radius: 21, health: 12, worth: 300 },
  burr: { radius: 24, health: 34, worth: 800 },
  beetle: { radius: 42, health: 190, worth: 4000 },
  moth: { radius: 84, health: 2100, worth: 50_000 },
};

export type Ink = 'pink' | 'orange' | 'violet';

/** What the scripts of waves work with. */
export class Field {
  readonly screen: Screen;
  readonly #ships: Atlas;
  readonly #toughness: number;

  constructor(screen: Screen, ships: Atlas, players: number) {
    this.screen = screen;
    this.#ships = ships;
    this.#toughness = players > 1 ? 1.6 : 1;
  }

  /** Brings in a foe from the right. It leaves when its script ends, and its script ends when it is shot down. */
  send(kind: keyof typeof KINDS, y: number, plan: (foe: Foe) => Script): Foe {
    const { radius, health, worth } = KINDS[kind];
    const foe = new Foe(this.#ships, kind, radius, { x: ARENA.right + radius * 2, y, tags: [kind] });
    this.screen.add(Object.assign(foe, { health: health * this.#toughness, worth }));
    this.screen.script(
      function* () {
        yield* plan(foe);
        foe.remove();
      },
      { owner: foe },
    );
    return foe;
  }

  /** The angle to the nearest ship. */
  aim(from: Point): number {
    const [nearest] = this.screen.findAll(Ship).sort((a, b) => distance(from, a) - distance(from, b));
    return nearest ? angleTo(from, nearest) : Math.PI;
  }

  fire({ x, y }: Point, angle: number, speed: number, ink: Ink): void {
    const velocity = { vx: Math.cos(angle) * speed, vy: Math.sin(angle) * speed };
    this.screen.add(new Bullet(this.#ships, `orb ${ink}`, 3.5, { x, y, ...velocity, z: 3 }));
  }

  /** `count` bullets, `step` radians apart, around an angle. */
  fan(from: Point, angle: number, count: number, step: number, speed: number, ink: Ink): void {
    for (let i = 0; i < count; i++) this.fire(from, angle + (i - (count - 1) / 2) * step, speed, ink);
  }

  ring(from: Point, angle: number, count: number, speed: number, ink: Ink): void {
    this.fan(from, angle, count, (2 * Math.PI) / count, speed, ink);
  }
}
