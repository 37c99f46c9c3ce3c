import {
  animate,
  atlas,
  fade,
  type Graphics,
  lighting,
  Particles,
  type Point,
  Prefabs,
  Screen,
  type Script,
  texture,
  until,
  wait,
} from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { music, sound } from 'tanager/audio';
import { type SpawnOptions, tiledMap, TileMap } from 'tanager/tilemap';
import { TouchControls } from 'tanager/ui';
import { Beacon } from './beacon.js';
import { Actor, Bat, Ember, Foe, Lantern, Raft, Sign, Walker } from './cast.js';
import { Ending } from './ending.js';
import { Hero } from './hero.js';
import { Hud } from './hud.js';
import { Pause } from './menus.js';
import { GRAVITY, type Journey, journeyOf, LANDS, SPRING } from './rules.js';
import { drawDepths, drawSky, weather } from './sky.js';
import { follow, meetOwl } from './story.js';

function assetsOf(land: number) {
  return {
    map: tiledMap(`emberwing/${LANDS[land].map}.tmx`),
    tune: music(`emberwing/${LANDS[land].tune}.wav`),
  };
}

export class Level extends Screen {
  art = this.preload({
    cast: atlas('emberwing/cast.json'),
    raft: texture('emberwing/raft.png'),
    beacon: texture('emberwing/beacon.png'),
    cloud: texture('emberwing/cloud.png'),
  });
  sounds = this.preload({
    jump: sound('emberwing/jump.wav', { pitchVariation: 0.06 }),
    ember: sound('emberwing/ember.wav'),
    stomp: sound('emberwing/stomp.wav'),
    spring: sound('emberwing/spring.wav'),
    hurt: sound('emberwing/hurt.wav'),
    lantern: sound('emberwing/lantern.wav'),
    beacon: sound('emberwing/beacon.wav'),
    hoot: sound('emberwing/hoot.wav'),
  });
  physics = this.use(new ArcadePhysics({ gravity: { x: 0, y: GRAVITY } }));
  sparks = new Particles(null, { size: 2, lifetime: [0.25, 0.6], speed: [20, 90], gravity: { x: 0, y: 160 } });
  readonly land: number;
  readonly place;
  map!: TileMap;
  hero!: Hero;
  hud!: Hud;
  /** Where the hero comes back after a fall. */
  nest!: Point;

  constructor(land: number) {
    super();
    this.land = land;
    this.place = this.preload(assetsOf(land));
  }

  get journey(): Journey {
    return journeyOf(this.game).data;
  }

  start(): void {
    this.place.tune.play({ fade: 1 });
    this.hud = this.use(new Hud(this.art.cast));
    this.use(
      new TouchControls({
        buttons: [
          { action: 'jump', label: 'Jump' },
          { action: 'pause', label: 'II', top: true },
        ],
      }),
    );
    this.build();
    this.setRules();
    this.resize();
    follow(this.camera, this.hero);
    this.hud.say(LANDS[this.land].name, 2);
    const owl = this.find<Actor>('owl')!;
    if (this.journey.lantern) owl.remove();
    else this.script(meetOwl({ screen: this, hero: this.hero, owl, hoot: this.sounds.hoot }, this.land));
  }

  build(): void {
    const { cast, raft, beacon, cloud } = this.art;
    const { land, journey, physics } = this;
    const map = this.add(new TileMap(this.place.map));
    this.map = map;
    const ground = map.tileLayer('Ground');
    const spring = { shape: 'box', width: 12, height: 8, offset: { x: 0, y: 4 } } as const;
    map.spawn(
      new Prefabs({
        hero: (options: SpawnOptions) => {
          this.hero = new Hero(cast, options);
          return this.hero;
        },
        ember: (options: SpawnOptions) => new Ember(cast, land, options),
        lantern: (options: SpawnOptions) => new Lantern(cast, options),
        sign: (options: SpawnOptions) => new Sign(cast, options),
        slime: (options: SpawnOptions) => new Walker(cast, 'slime', ground, options),
        urchin: (options: SpawnOptions) => new Walker(cast, 'urchin', ground, options),
        bat: (options: SpawnOptions) => new Bat(cast, options),
        raft: (options: SpawnOptions) => new Raft(raft, options),
        beacon: (options: SpawnOptions) => new Beacon(beacon, options),
        owl: (options: SpawnOptions) => new Actor(cast, 'owl', { ...options, tags: ['owl'] }),
        mushroom: (options: SpawnOptions) =>
          new Actor(cast, 'mushroom', { ...options, tags: ['spring'], collider: spring }),
      }),
    );
    const { hero } = this;
    hero.body = physics.add(hero, { controller: hero.controller });
    hero.controller.onJump = () => this.sounds.jump.play();
    hero.canGlide = land > 0;
    physics.addTerrain(ground.terrain({ shapes: true }));
    for (const each of this.findAll(Raft)) physics.add(each, { static: true, oneWay: true });
    for (const ember of this.findAll(Ember)) if (journey.embers.includes(ember.key)) ember.remove();

    const lantern = this.findAll(Lantern).find(({ id }) => id === journey.lantern);
    lantern?.light();
    this.nest = (lantern ?? hero).toWorld();
    hero.teleport(this.nest.x, this.nest.y);
    this.add(this.sparks);
    map.layer(land === 0 ? 'far' : 'Cast').add(weather(land, cloud, map.bounds.width));
    if (land === 1) hero.glow();
    if (land === 1) this.camera.effects = [lighting('#6c68a0')];
  }

  setRules(): void {
    const { sounds, journey } = this;
    this.collide(Hero, Ember, (_, ember) => {
      journey.embers.push(ember.key);
      this.sparks.burst(10, { x: ember.x, y: ember.y, color: '#ffd152' });
      sounds.ember.play();
      ember.remove();
    });
    this.collide(Hero, Lantern, (_, lantern) => {
      if (lantern.lit) return;
      lantern.light();
      sounds.lantern.play();
      this.nest = lantern.toWorld();
      journey.lantern = lantern.id;
      journeyOf(this.game).save();
    });
    this.collide(Hero, Foe, (hero, foe) => {
      if (!foe.soft || hero.vy <= 0 || hero.y > foe.y) return this.fall();
      hero.vy = -240;
      this.sparks.burst(16, { x: foe.x, y: foe.y, color: '#b48cff' });
      sounds.stomp.play();
      foe.remove();
    });
    this.collide(Hero, 'spring', (hero, mushroom) => {
      if (hero.vy < 0) return;
      hero.vy = -SPRING;
      hero.body.maxSpeed = Infinity;
      sounds.spring.play();
      this.tween(Object.assign(mushroom, { scaleX: 1.5 }), { scaleX: 1 }, { duration: 0.6, ease: 'elasticOut' });
    });
    this.collide(Hero, Sign, (_, sign) => this.hud.say(sign.words, 0.2));
    const goal = this.collide(Hero, Beacon, (_, beacon) => {
      goal.cancel();
      this.script(this.finish(beacon));
    });
  }

  update(dt: number): void {
    const { hero, journey, map } = this;
    journey.seconds += dt;
    this.hud.count.text = String(journey.embers.length);
    hero.x = Math.max(hero.x, 6);
    if (hero.y > map.bounds.bottom + 16 || map.tileLayer('Spikes').cellAt({ x: hero.x, y: hero.y + 1 }).tile)
      this.fall();
    if (this.input.pressed('pause')) this.push(new Pause());
  }

  fall(): void {
    const { hero, camera } = this;
    if (!hero.controller.enabled) return;
    this.journey.falls++;
    this.sounds.hurt.play();
    this.sparks.burst(40, { x: hero.x, y: hero.y, color: '#f0443a' });
    this.game.window.rumble(this.input.device, 0.6);
    camera.shake(4);
    hero.visible = false;
    hero.controller.enabled = false;
    this.physics.remove(hero);
    hero.vx = 0;
    hero.vy = 0;
    this.after(0.7, () => {
      hero.teleport(this.nest.x, this.nest.y);
      hero.body = this.physics.add(hero, { controller: hero.controller });
      hero.visible = true;
      hero.controller.enabled = true;
      hero.alpha = 0;
      camera.flash('#1a1626', 0.5);
      follow(camera, hero);
    });
  }

  *finish(beacon: Beacon): Script {
    const { hero, land } = this;
    hero.controller.enabled = false;
    hero.errand = beacon.x - 20;
    yield* until(() => hero.errand === null && hero.body.onGround);
    yield* wait(0.3);
    const spark = this.add(new Actor(this.art.cast, 'ember', { x: hero.x, y: hero.y }));
    yield* animate(spark, { x: beacon.x, y: beacon.y - 48 }, { duration: 0.7, ease: 'backOut' });
    spark.remove();
    beacon.light();
    this.sounds.beacon.play();
    this.camera.flash('#ffe0a080');
    this.hud.say(`${['The first', 'The second', 'The last'][land]} beacon burns.`, 3);
    Object.assign(this.journey, { land: land + 1, lantern: 0 });
    yield* wait(2.5);
    this.replace(land + 1 < LANDS.length ? new Level(land + 1) : new Ending(), { transition: fade({ duration: 1 }) });
  }

  /** A tall screen looks closer. On the peak the camera may look above the map, where the last flame burns. */
  resize(): void {
    const { camera, game } = this;
    camera.zoom = game.height > game.width ? 1.5 : 1;
    camera.bounds = this.map.bounds.union({ x: 0, y: this.land === 2 ? -64 : 0, width: 1, height: 1 });
  }

  resume(choice: unknown): void {
    if (choice === 'quit') this.pop(undefined, { transition: fade() });
  }

  windowHide(): void {
    journeyOf(this.game).save();
  }

  stop(): void {
    journeyOf(this.game).save();
  }

  beforeDraw(g: Graphics): void {
    drawSky(g, this.land);
  }

  draw(g: Graphics): void {
    drawDepths(g, this.land, this.map.bounds.bottom);
    if (this.land === 1) g.rect(-1000, -1000, 10_000, 1000, LANDS[1].depths);
  }
}
