import { distance, palette, Shape, Sprite, Text } from 'tanager';
import type { Arena } from './arena.js';

/** Slimes that are nearer than this push each other apart. */
const ELBOW_ROOM = 9;

export const KINDS = [
  { tint: '#ffffff', scale: 1, speed: 30, health: 2 },
  { tint: '#ff9a9a', scale: 0.8, speed: 52, health: 1 },
  { tint: '#8fd0ff', scale: 1.6, speed: 20, health: 12 },
];

export class Slime extends Sprite {
  speed = 0;
  health = 1;

  update(): void {
    const { flow, slimes, walls } = this.screen as Arena;
    flow.steer(this, this.speed);
    const neighbor = slimes.nearest(this, { within: ELBOW_ROOM });
    if (!neighbor) return;
    const apart = distance(this, neighbor) || 1;
    const away = { x: (this.x - neighbor.x) / apart, y: (this.y - neighbor.y) / apart };
    const isWallBehind = walls.cellAt({ x: this.x + away.x * 6, y: this.y + away.y * 6 }).tile !== null;
    if (isWallBehind) return;
    this.vx += away.x * this.speed * 1.2;
    this.vy += away.y * this.speed * 1.2;
  }

  hurt(damage: number): void {
    const arena = this.screen as Arena;
    const { x, y } = this;
    const number = arena.add(new Text(String(damage), { x, y: y - 8, size: 8, color: palette.gold }));
    arena.tween(number, { y: y - 22, alpha: 0 }, { duration: 0.6, onComplete: () => number.remove() });
    this.health -= damage;
    if (this.health > 0) return;
    arena.add(new Coin(arena.art.cast.animations.get('coin')!, { x, y, scale: 0.6 }));
    arena.kills++;
    this.remove();
  }
}

export class Coin extends Sprite {}

export class Shot extends Shape {
  constructor(x: number, y: number, angle: number) {
    super({ shape: 'circle', radius: 2, fill: 'white', x, y, vx: Math.cos(angle) * 240, vy: Math.sin(angle) * 240 });
  }

  start(): void {
    const { agenda, physics } = this.screen as Arena;
    physics.add(this, { round: true, bounce: 1 });
    agenda.after(1.2, () => this.remove());
  }
}
