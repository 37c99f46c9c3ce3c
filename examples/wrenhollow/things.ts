// What the hero can talk to, open, cut or walk through.
import { Entity, type Point, screenOf, type Script } from 'tanager';
import type { Art } from './assets.js';
import { Figure, type Spawn } from './figure.js';
import { hasRoomFor, type Item } from './items.js';
import { Pickup } from './pickup.js';
import { Place } from './place.js';
import { SOLID } from './rules.js';
import { give, narrate, pay, type Who } from './speech.js';
import { TALKS } from './story.js';

/** Something that answers when the hero stands before it and acts. */
export abstract class Usable extends Figure {
  isUsable = true;
  /** How far above its place its picture ends, in pixels. */
  stature = 16;

  abstract use(place: Place): Script;
}

export class Person extends Usable {
  readonly who: Who;

  constructor(art: Art, who: Who, at: Point) {
    super(who === 'mole' ? art.mole : art.folk, who === 'mole' ? 'sulk' : who, at);
    this.who = who;
    if (who === 'mole') this.stature = 30;
  }

  use(place: Place): Script {
    return TALKS[this.who](place);
  }
}

export type SignOptions = Spawn & { says: 'village' | 'meadow' | 'wood' };

export class Sign extends Usable {
  readonly says: SignOptions['says'];

  constructor(art: Art, options: SignOptions) {
    super(art.things, 'sign', options);
    this.says = options.says;
  }

  use(place: Place): Script {
    return narrate(place, `signs.${this.says}`);
  }
}

export type ChestOptions = Spawn & { coins: number; item: Item | null };

export class Chest extends Usable {
  readonly iid: string;
  readonly coins: number;
  readonly item: Item | null;

  constructor(art: Art, options: ChestOptions) {
    super(art.things, 'chest', options);
    this.iid = String(options.object.id);
    this.coins = options.coins;
    this.item = options.item;
  }

  start(): void {
    if (screenOf(this, Place).journey.done.includes(this.iid)) this.open();
  }

  open(): void {
    this.isUsable = false;
    this.sprite.play('opened');
  }

  *use(place: Place): Script {
    if (this.item && !hasRoomFor(place.journey, this.item)) return yield* narrate(place, 'found.noRoom');
    this.open();
    place.journey.done.push(this.iid);
    yield* this.item ? give(place, this.item) : pay(place, this.coins);
  }
}

export class Gate extends Usable {
  readonly iid: string;

  constructor(art: Art, options: Spawn) {
    super(art.things, 'gate', options);
    this.iid = String(options.object.id);
  }

  start(): void {
    const place = screenOf(this, Place);
    if (place.journey.done.includes(this.iid)) this.remove();
    else place.setSolid(this, SOLID.furniture);
  }

  *use(place: Place): Script {
    const { journey } = place;
    if (journey.bag.key === 0) return yield* narrate(place, 'found.locked');
    journey.bag.key--;
    journey.done.push(this.iid);
    place.sounds.rumble.play();
    yield* place.tween(this.sprite, { scaleY: 0 }, { duration: 0.4 });
    place.setSolid(this, SOLID.none);
    this.remove();
  }
}

export class Bush extends Figure {
  constructor(art: Art, at: Point) {
    super(art.things, 'bush', at);
  }

  start(): void {
    screenOf(this, Place).setSolid(this, SOLID.furniture);
  }

  cut(): void {
    const place = screenOf(this, Place);
    const luck = place.game.random.next();
    if (luck < 0.55) place.cast.add(new Pickup(place.art, luck < 0.2 ? 'heart' : 'coin', this));
    place.sparks.burst(18, { x: this.x, y: this.y, radius: 5, color: '#2d7548' });
    place.sounds.hit.play({ rate: 1.7, volume: 0.5 });
    place.setSolid(this, SOLID.none);
    this.remove();
  }
}

export type DoorOptions = Spawn & { to: string; needs: Item | null };

export class Door extends Entity {
  /** The iid of an arrival in another level. */
  readonly to: string;
  readonly needs: Item | null;

  constructor({ x, y, width, height, to, needs }: DoorOptions) {
    super({ x, y, width, height });
    this.to = to;
    this.needs = needs;
  }

  enter(): void {
    const place = screenOf(this, Place);
    if (this.needs && place.journey.bag[this.needs] === 0) place.tell(narrate(place, 'found.dark'));
    else place.travel(this.to);
  }
}
