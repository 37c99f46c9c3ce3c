import {
  type Device,
  distance,
  fade,
  type Graphics,
  type LocalPlayer,
  Particles,
  type Point,
  type Script,
  until,
  wait,
} from 'tanager';
import { mixerOf, music, sound } from 'tanager/audio';
import { TouchControls } from 'tanager/ui';
import { Ending } from './ending.js';
import { Field } from './field.js';
import { Hud } from './hud.js';
import { GameOver, Pause } from './menus.js';
import { sendMoth } from './moth.js';
import { Bullet, Foe, Gift, Piece, Ship, Shot } from './pieces.js';
import { ARENA, COLORS, pairOf, recordOf } from './rules.js';
import { Space } from './space.js';
import { WAVES } from './waves.js';

export class Flight extends Space {
  sounds = this.preload({
    shot: sound('nightjar/shot.wav', { maxVoices: 2, pitchVariation: 0.05 }),
    pop: sound('nightjar/pop.wav', { maxVoices: 4, pitchVariation: 0.2 }),
    blast: sound('nightjar/blast.wav', { maxVoices: 3, pitchVariation: 0.15 }),
    power: sound('nightjar/power.wav'),
    alarm: sound('nightjar/alarm.wav'),
    flight: music('nightjar/flight.wav'),
    moth: music('nightjar/moth.wav'),
  });
  readonly players: LocalPlayer[];
  ships: Ship[] = [];
  wave: number;
  score = 0;
  kills = 0;
  boss: Foe | null = null;
  hud!: Hud;
  sparks!: Particles;

  constructor(players: number, wave = 0) {
    super();
    this.players = Array.from({ length: players }, () => ({}));
    this.wave = wave;
  }

  start(): void {
    const { ships } = this.art;
    const buttons = [
      { action: 'bomb', label: 'Bomb' },
      { action: 'pause', label: 'II', top: true },
    ];
    const burst = { capacity: 12_000, size: 12, lifetime: [0.25, 0.9], speed: [30, 260], endScale: 0.1 } as const;
    const exhaust = this.addExhaust();
    this.sparks = this.add(new Particles(ships.frame('glow'), { ...burst, blend: 'add' }));
    this.hud = this.use(new Hud(this, ships));
    this.use(new TouchControls({ buttons }));
    if (this.players.length > 1)
      for (const [i, bindings] of pairOf(this.game).entries()) this.players[i].bindings = bindings;
    this.shareDevices();
    this.ships = this.players.map((player, i, { length }) => {
      const place = { x: 120, y: (ARENA.height * (i + 1)) / (length + 1) };
      const ship = this.add(new Ship(ships, i, COLORS[i], this.input.of(player), place));
      exhaust.addEmitter({ follow: ship, x: -16, rate: 90, color: ship.color });
      this.every(0.11, () => this.shoot(ship), { owner: ship });
      return Object.assign(ship, { power: Math.min(1 + (this.wave >> 1), 4) });
    });
    this.collide(Shot, Foe, (shot, foe) => {
      shot.remove();
      this.sparks.burst(2, { x: shot.x + 10, y: shot.y, color: shot.tint });
      this.damage(foe, 1);
    });
    this.collide(Ship, Bullet, (ship) => this.hit(ship));
    this.collide(Ship, Foe, (ship) => this.hit(ship));
    this.script(this.campaign(new Field(this, ships, this.players.length)));
  }

  *campaign(field: Field): Script {
    const cleared = until(() => !this.find(Foe));
    if (this.wave < WAVES.length) this.sounds.flight.play({ fade: 1 });
    for (; this.wave < WAVES.length; this.wave++) {
      this.hud.announce(WAVES[this.wave].name);
      yield* wait(2);
      yield* WAVES[this.wave].play(field);
      yield* cleared;
    }
    this.hud.announce('The Moth wakes', '#ff4f9a');
    this.sounds.alarm.play();
    this.sounds.moth.play({ fade: 2 });
    yield* wait(2);
    const moth = sendMoth(field, () => this.sweep('#ff4f9a40'));
    this.boss = moth;
    yield* cleared;

    const { random } = this.game;
    for (const ship of this.ships) ship.shield = 9;
    mixerOf(this.game).stopMusic(2);
    this.sweep('white');
    const wreck = this.add(new Piece(this.art.ships, 'moth', 1, { x: moth.x, y: moth.y }));
    this.tween(wreck, { alpha: 0, rotation: 0.5, x: moth.x + 60 }, { duration: 2.4, ease: 'quadIn' });
    for (let i = 0; i < 14; i++) {
      this.explode(
        { x: moth.x + random.range(-100, 100), y: moth.y + random.range(-120, 120) },
        220,
        i % 2 ? '#ff4f9a' : '#ff9a3c',
      );
      yield* wait(0.16);
    }
    yield* wait(1);
    const bonus = this.ships.reduce((sum, { lives, bombs }) => sum + lives * 5000 + bombs * 1000, 0);
    this.score += bonus;
    this.replace(new Ending(this.players.length, this.score, bonus), {
      transition: fade({ color: 'white', duration: 1.2 }),
    });
  }

  update(): void {
    for (const ship of this.findAll(Ship)) {
      if (ship.input.pressed('bomb') && ship.bombs > 0) this.bomb(ship);
      for (const gift of this.findAll(Gift)) if (distance(ship, gift) < 36) this.collect(ship, gift);
    }
    if (this.input.pressed('pause')) this.push(new Pause());
  }

  shoot(ship: Ship): void {
    const spread = ship.input.held('focus') ? 12 : 60;
    for (let i = 0; i < ship.power; i++) {
      const side = i - (ship.power - 1) / 2;
      const flight = {
        x: ship.x + 18,
        y: ship.y + side * 9,
        vx: 900,
        vy: side * spread,
        rotation: (side * spread) / 900,
      };
      this.add(new Shot(this.art.ships, 'shot', 6, { ...flight, tint: ship.color, alpha: 0.8 }));
    }
    this.sounds.shot.play();
  }

  damage(foe: Foe, amount: number): void {
    if (foe.x > ARENA.right) return;
    foe.health -= amount;
    if (foe.health > 0) return;
    this.score += foe.worth;
    this.explode(foe, Math.min(20 + foe.worth / 12, 400), foe.tags.has('burr') ? '#b07aff' : '#ff7a6a');
    foe.remove();
    const isBeetle = foe.tags.has('beetle');
    if (!isBeetle) this.kills++;
    if (!isBeetle && this.kills % 14 !== 0) return;
    const gift = isBeetle ? 'bomb' : 'power';
    this.add(new Gift(this.art.ships, gift, 14, { x: foe.x, y: foe.y, vx: -110, tags: [gift] }));
  }

  collect(ship: Ship, gift: Gift): void {
    if (gift.tags.has('bomb')) ship.bombs = Math.min(ship.bombs + 1, 4);
    else ship.power = Math.min(ship.power + 1, 4);
    this.score += 500;
    this.sounds.power.play();
    gift.remove();
  }

  explode({ x, y }: Point, size: number, color: string): void {
    this.sparks.burst(Math.round(size), { x, y, radius: size / 12, color });
    (size > 150 ? this.sounds.blast : this.sounds.pop).play({ at: { x, y } });
    if (size > 150) this.camera.shake(7);
  }

  /** Turns every bullet into a spark and some points. */
  sweep(color: string): void {
    for (const bullet of this.findAll(Bullet)) {
      this.sparks.burst(1, { x: bullet.x, y: bullet.y, speed: [0, 40], color: '#ffe066' });
      this.score += 10;
      bullet.remove();
    }
    this.camera.flash(color, 0.5);
  }

  bomb(ship: Ship): void {
    ship.bombs--;
    ship.shield = 2;
    this.sweep(`${ship.color}60`);
    this.sparks.burst(600, { x: ship.x, y: ship.y, speed: [700, 900], color: ship.color });
    this.sounds.blast.play();
    for (const foe of this.findAll(Foe)) this.damage(foe, 25);
  }

  hit(ship: Ship): void {
    if (ship.shield > 0) return;
    ship.shield = 3;
    ship.bombs = Math.max(ship.bombs, 2);
    this.explode(ship, 200, ship.color);
    for (const device of this.players[this.ships.indexOf(ship)].devices ?? [this.input.device])
      this.game.window.rumble(device);
    ship.lives--;
    if (ship.lives === 0) ship.remove();
    if (!this.find(Ship)) this.after(1.5, () => this.push(new GameOver(this.score)));
  }

  /** Two players share the keyboard. The first gamepad goes to the second player, and the next to the first. */
  shareDevices(): void {
    if (this.players.length < 2) return;
    const pads = this.input.controllers.map(({ device }): Device => device);
    this.players[0].devices = ['keyboard', 'touch', ...pads.slice(1, 2)];
    this.players[1].devices = ['keyboard', ...pads.slice(0, 1)];
  }

  controllerAdd(): void {
    this.shareDevices();
  }

  controllerRemove(): void {
    this.shareDevices();
  }

  resume(choice: unknown): void {
    if (choice === 'again') this.replace(new Flight(this.players.length, this.wave), { transition: fade() });
    if (choice === 'quit') this.pop(undefined, { transition: fade() });
  }

  stop(): void {
    const record = recordOf(this.game);
    record.data.best = Math.max(record.data.best, this.score);
    record.save();
  }

  /** Hides what lies outside the arena, on a screen of another shape. */
  draw(g: Graphics): void {
    const { x, y, width, height } = ARENA.inflate(500);
    g.rect(x, y, width, height, { stroke: '#04040c', lineWidth: 1000 });
    g.rect(-1, -1, ARENA.width + 2, ARENA.height + 2, { stroke: '#232856', lineWidth: 2 });
  }
}
