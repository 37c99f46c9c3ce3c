// One level of the world. A door replaces it with another Land, which reads from the journey where the hero arrives.
import { distance, type Entity, fade, type Handle, type Script, Sprite, wait } from 'tanager';
import { type LdtkLevel, type MapObject, TileMap } from 'tanager/tilemap';
import { TouchControls } from 'tanager/ui';
import { Bag } from './bag.js';
import { Foe } from './foe.js';
import { Hero } from './hero.js';
import { Hud } from './hud.js';
import { heal } from './journey.js';
import { Pause } from './menus.js';
import { Stone } from './mole.js';
import { setMood } from './mood.js';
import { Place } from './place.js';
import { populate } from './population.js';
import { HIGH, LOW, SOLID } from './rules.js';
import { frame } from './scenery.js';
import { narrate } from './speech.js';
import { Bush, Door, Usable } from './things.js';
import { localeOf } from './words.js';

/** How near the hero must be to use something, in pixels. */
const REACH = 23;

export class Land extends Place {
  hud = this.layers.hud.add(new Hud());
  bubble!: Sprite;
  #story: Handle | null = null;

  get isTelling(): boolean {
    return this.#story?.done === false;
  }

  start(): void {
    const { art, journey } = this;
    const { level, object } = this.findArrival();
    this.map = this.add(new TileMap(level));
    this.hero = this.cast.add(new Hero(art, object.bounds.center));
    this.bubble = this.layers.text.add(new Sprite(art.things.animation('bubble'), { visible: false }));
    populate(this);
    setMood(this);
    this.setRules();
    this.announce();
    this.resize();
    this.camera.teleport(this.hero.x, this.hero.y);
    this.camera.follow(this.hero, { smoothing: 0.08 });
    this.use(
      new TouchControls({
        buttons: [
          { action: 'act', icon: art.icons.animation('sword').frames[0] },
          { action: 'bag', icon: art.icons.animation('bag').frames[0] },
          { action: 'pause', label: 'II', top: true },
        ],
      }),
    );
    if (journey.health === 0) this.tell(this.wake());
    this.save();
  }

  /** A hero who has fainted is carried home. */
  findArrival(): { level: LdtkLevel; object: MapObject } {
    const { world } = this.art;
    const { arrival, health } = this.journey;
    const home = world.entities.find(({ object }) => object.properties.name === 'home')!;
    return arrival === null || health === 0 ? home : (world.entity(arrival) ?? home);
  }

  setRules(): void {
    const { physics, solids } = this;
    physics.addTerrain(solids.terrain({ where: ({ value }) => value === SOLID.wall }), { category: HIGH });
    physics.addTerrain(solids.terrain({ where: ({ value }) => value > SOLID.wall }), { category: LOW });
    this.collide(Hero, Door, { enter: (_, door) => door.enter() });
    this.collide(Hero, Stone, (hero, stone) => hero.hurt(stone));
    this.collide(Hero, Foe, (hero, foe) => {
      if (foe.isExposed) hero.hurt(foe);
    });
  }

  announce(): void {
    const locale = localeOf(this.game);
    const title = `places.${this.map.data.name}`;
    if (locale.has(title)) this.hud.announce(locale.text(title));
  }

  update(dt: number): void {
    const { input, journey, bubble } = this;
    journey.seconds += dt;
    if (journey.health === 0) this.tell(this.faint());
    const usable = this.isTelling ? undefined : this.findUsable();
    bubble.visible = usable !== undefined;
    if (usable) bubble.teleport(usable.x, usable.y - usable.stature - 10);
    this.hero.controller.enabled = !this.isTelling;
    if (this.isTelling) return;
    if (input.pressed('pause')) this.push(new Pause());
    else if (input.pressed('bag')) this.push(new Bag());
    else if (input.pressed('act') && usable) this.tell(usable.use(this));
    else if (input.pressed('act') && !this.hero.isSwinging) this.strike();
  }

  /** What the hero is near to, and has not turned away from. */
  findUsable(): Usable | undefined {
    const { hero } = this;
    const isAhead = ({ x, y }: Entity): boolean => (x - hero.x) * hero.facing.x + (y - hero.y) * hero.facing.y > -3;
    return this.findAll(Usable).find((each) => each.isUsable && distance(each, hero) < REACH && isAhead(each));
  }

  strike(): void {
    const area = this.hero.swing();
    const damage = this.journey.bag.sword > 0 ? 2 : 1;
    for (const bush of this.query.area(area, Bush)) bush.cut();
    for (const foe of this.query.area(area, Foe)) if (foe.isExposed) foe.wound(damage);
  }

  tell(story: Script): void {
    if (this.isTelling) return;
    this.#story = this.script(function* () {
      yield* story;
      this.save();
    });
  }

  travel(arrival: string | null): void {
    this.journey.arrival = arrival;
    this.replace(new Land(), { transition: fade({ duration: 0.45 }) });
  }

  *faint(): Script {
    yield* this.tween(this.hero.sprite, { rotation: Math.PI / 2, x: -10, y: 2 }, { duration: 0.3 });
    yield* wait(0.8);
    this.travel(null);
  }

  *wake(): Script {
    this.journey.arrival = null;
    heal(this.journey, Infinity);
    yield* wait(0.5);
    yield* narrate(this, 'found.woken');
  }

  resize(): void {
    frame(this, this.map.bounds);
  }

  pause(): void {
    this.bubble.visible = false;
    this.hud.dropNotice();
  }

  resume(choice: unknown): void {
    if (choice === 'quit') this.pop(undefined, { transition: fade() });
  }

  windowHide(): void {
    this.save();
  }

  stop(): void {
    this.save();
  }
}
