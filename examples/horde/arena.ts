import {
  angleTo,
  atlas,
  type GameOptions,
  type Graphics,
  palette,
  Screen,
  SpatialIndex,
  Sprite,
  texture,
} from 'tanager';
import { ArcadePhysics, TopDown } from 'tanager/arcade';
import { FlowField, type TileLayer } from 'tanager/tilemap';
import { Menu } from 'tanager/ui';
import { Coin, KINDS, Shot, Slime } from './cast.js';
import { FIELD, randomField } from './field.js';

export const options: GameOptions = { width: 480, height: 300, pixelArt: true, background: '#24402f' };

const MOST_SLIMES = 1500;
const FULL_HEALTH = 100;
const UPGRADES = [
  { label: 'One more shot', value: 'shots' },
  { label: 'Harder shots', value: 'damage' },
  { label: 'A wider ring of fire', value: 'ring' },
] as const;

export class Arena extends Screen {
  art = this.preload({ cast: atlas('cast.json'), tiles: texture('tiles.png') });
  physics = this.use(new ArcadePhysics({ bounds: FIELD }));
  slimes = this.use(new SpatialIndex(Slime));
  coins = this.use(new SpatialIndex(Coin));
  walls!: TileLayer;
  flow!: FlowField;
  bird!: Sprite;
  power = { shots: 1, damage: 1, ring: 1 };
  health = FULL_HEALTH;
  seconds = 0;
  kills = 0;
  purse = 0;
  price = 8;

  get ringRadius(): number {
    return 22 + 8 * this.power.ring;
  }

  start(): void {
    const { cast, tiles } = this.art;
    this.walls = this.add(randomField(this.game.random, tiles.grid(16, 16).flat()[6])).tileLayer();
    this.physics.addTerrain(this.walls.terrain());
    this.flow = new FlowField(this.walls);
    this.layers.sprites.sort = 'y';
    const collider = { shape: 'box', width: 10, height: 12 } as const;
    this.bird = this.add(new Sprite(cast.frame('cast 0'), { ...FIELD.center, animations: cast.animations, collider }));
    this.physics.add(this.bird, { controller: new TopDown({ speed: 85, cornerSlip: 5 }) });
    this.camera.follow(this.bird);
    this.camera.bounds = FIELD;

    this.agenda.every(0.25, () => this.spawn());
    this.agenda.every(0.3, () => this.fire());
    this.agenda.every(0.6, () => this.burn());
    this.collide(Shot, Slime, (shot, slime) => {
      slime.hurt(this.power.damage);
      shot.remove();
    });
  }

  update(dt: number): void {
    const { bird } = this;
    this.seconds += dt;
    this.flow.aimAt(bird);
    bird.play(bird.vx || bird.vy ? 'walk' : 'idle');
    if (bird.vx) bird.flipX = bird.vx < 0;
    for (const coin of this.coins.area({ x: bird.x, y: bird.y, radius: 18 })) {
      coin.remove();
      this.purse++;
    }
    this.health -= Math.min(this.slimes.area(bird).length, 4) * 6 * dt;
    if (this.health <= 0) void this.end();
    else if (this.purse >= this.price) void this.upgrade();
  }

  /** More each time, at the edges of the field. */
  spawn(): void {
    const { random } = this.game;
    const room = MOST_SLIMES - this.findAll(Slime).length;
    for (let i = 0; i < Math.min(2 + this.seconds / 8, room); i++) {
      const { speed, health, ...look } = KINDS[random.pick([0, 0, 0, 1, 1, 2])];
      const angle = random.next() * 2 * Math.PI;
      const far = { x: FIELD.center.x + Math.cos(angle) * 600, y: FIELD.center.y + Math.sin(angle) * 600 };
      const place = FIELD.inflate(-8).clampPoint(far);
      const slime = this.add(new Slime(this.art.cast.animations.get('slime')!, { ...place, ...look }));
      slime.speed = speed;
      slime.health = health;
    }
  }

  /** At the nearest slime that no wall hides. */
  fire(): void {
    const { bird, power } = this;
    const isInSight = (slime: Slime): boolean => !this.physics.raycast(bird, slime, { where: () => false });
    const target = this.slimes.nearest(bird, { within: 160, where: isInSight });
    if (!target) return;
    for (let i = 0; i < power.shots; i++)
      this.add(new Shot(bird.x, bird.y, angleTo(bird, target) + (i - (power.shots - 1) / 2) * 0.18));
  }

  burn(): void {
    for (const slime of this.slimes.area({ x: this.bird.x, y: this.bird.y, radius: this.ringRadius })) slime.hurt(1);
  }

  async upgrade(): Promise<void> {
    this.purse -= this.price;
    this.price += 6;
    const choice = await this.push(new Menu({ title: 'Grow stronger', items: UPGRADES }));
    this.power[choice ?? 'shots']++;
    this.health = Math.min(this.health + 20, FULL_HEALTH);
  }

  async end(): Promise<void> {
    const title = `You lasted ${Math.floor(this.seconds)} seconds`;
    await this.push(new Menu({ title, items: [{ label: 'Again', value: true }] }));
    this.replace(new Arena());
  }

  draw(g: Graphics): void {
    g.circle(this.bird.x, this.bird.y, this.ringRadius, { fill: '#ff803018', stroke: '#ff803080' });
  }

  afterDraw(g: Graphics): void {
    g.rect(8, 8, 100, 6, palette.ink);
    g.rect(8, 8, Math.max(this.health, 0), 6, palette.pink);
    g.rect(8, 16, 100, 3, palette.ink);
    g.rect(8, 16, 100 * Math.min(this.purse / this.price, 1), 3, palette.gold);
    g.text(`${Math.floor(this.seconds)} s   ${this.kills} slain`, g.width - 8, 13, { anchorX: 1, size: 11 });
  }
}
