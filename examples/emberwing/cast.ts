import { type Atlas, type EntityOptions, Light, type Point, Sprite, type Texture } from 'tanager';
import type { SpawnOptions, TileLayer } from 'tanager/tilemap';

/** A sprite from the cast's atlas. */
export class Actor extends Sprite {
  constructor(cast: Atlas, animation: string, options: EntityOptions) {
    super(cast.animation(animation), { ...options, animations: cast.animations });
  }
}

export class Ember extends Actor {
  readonly key: string;

  constructor(cast: Atlas, land: number, options: SpawnOptions) {
    super(cast, 'ember', { ...options, collider: { shape: 'circle', radius: 7 } });
    this.key = `${land}/${options.object.id}`;
    this.add(new Light({ radius: 22, color: '#ffa040', alpha: land === 1 ? 0.9 : 0.25 }));
  }
}

export class Lantern extends Actor {
  readonly id: number;
  lit = false;

  constructor(cast: Atlas, options: SpawnOptions) {
    super(cast, 'lantern', { ...options, collider: { shape: 'box', width: 12, height: 200 } });
    this.id = Number(options.object.id);
  }

  light(): void {
    this.lit = true;
    this.play('lantern lit');
    this.add(new Light({ y: -3, radius: 60, color: '#ffc060', alpha: 0.5 }));
  }
}

export class Sign extends Actor {
  readonly words: string;

  constructor(cast: Atlas, options: SpawnOptions) {
    super(cast, 'sign', { ...options, collider: { shape: 'box', width: 60, height: 60 } });
    this.words = String(options.object.properties.words);
  }
}

export abstract class Foe extends Actor {
  /** Landing on it beats it. */
  soft = true;
}

/** Walks to and fro, and turns at walls and ledges. */
export class Walker extends Foe {
  readonly ground: TileLayer;

  constructor(cast: Atlas, kind: 'slime' | 'urchin', ground: TileLayer, options: SpawnOptions) {
    const collider = { shape: 'box', width: 10, height: 8, offset: { x: 0, y: 4 } } as const;
    super(cast, kind, { ...options, collider, vx: kind === 'slime' ? -20 : -28 });
    this.soft = kind === 'slime';
    this.ground = ground;
  }

  update(): void {
    const x = this.x + Math.sign(this.vx) * 8;
    const below = this.ground.cellAt({ x, y: this.y + 16 }).tile;
    if (this.ground.cellAt({ x, y: this.y }).tile || below?.shapes[0].shape !== 'rectangle') this.vx *= -1;
    this.flipX = this.vx < 0;
  }
}

export class Bat extends Foe {
  readonly home = { x: this.x, y: this.y };

  constructor(cast: Atlas, options: SpawnOptions) {
    super(cast, 'bat', { ...options, collider: { shape: 'box', width: 10, height: 6 } });
  }

  placeAt(time: number): Point {
    const phase = time * 1.6 + this.home.x;
    return { x: this.home.x + 10 * Math.sin(phase * 2), y: this.home.y + 26 * Math.sin(phase) };
  }

  update(): void {
    Object.assign(this, this.placeAt(this.screen.agenda.time));
  }
}

/** A platform that swings between its place in the map and `dx`, `dy` from there. */
export class Raft extends Sprite {
  readonly home = { x: this.x, y: this.y };
  readonly travel: Point;

  constructor(texture: Texture, { x = 0, y = 0, object }: SpawnOptions) {
    super(texture, { x, y: y - 3.5 });
    this.travel = { x: Number(object.properties.dx), y: Number(object.properties.dy) };
  }

  placeAt(time: number): Point {
    const along = (1 - Math.cos(time * 1.1)) / 2;
    return { x: this.home.x + this.travel.x * along, y: this.home.y + this.travel.y * along };
  }

  update(): void {
    Object.assign(this, this.placeAt(this.screen.agenda.time));
  }
}
