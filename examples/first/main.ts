// The first program: a sprite, input and a pause screen. Move with the arrows, and pause with P.
import { Game, Screen, Sprite, Text, texture } from 'tanager';

class Play extends Screen {
  art = this.preload({ hero: texture('hero.png') });
  hero!: Sprite;

  start(): void {
    this.hero = this.add(new Sprite(this.art.hero, { x: 320, y: 240 }));
  }

  update(dt: number): void {
    this.hero.x += this.input.axis('left', 'right') * 200 * dt;
    if (this.input.pressed('pause')) this.push(new Pause());
  }
}

class Pause extends Screen {
  overlay = true;

  start(): void {
    this.add(new Text('Paused', { x: 320, y: 240, size: 32 }));
  }

  keyPress(): void {
    this.pop();
  }
}

await new Game({ width: 640, height: 480, background: '#5c9ee0' }).start(new Play());
