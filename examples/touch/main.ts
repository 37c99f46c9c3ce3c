// Touch controls: a stick and buttons that feed the same actions as keys. On the right half, swipe to dash and pinch to zoom.
import { clamp, Game, Screen, Sprite, texture, TilingSprite } from 'tanager';
import { Gestures, Menu, TouchControls } from 'tanager/ui';

const DASH = { left: { x: -160 }, right: { x: 160 }, up: { y: -160 }, down: { y: 160 } };

class Yard extends Screen {
  art = this.preload({ hero: texture('hero.png'), tiles: texture('tiles.png') });
  hero!: Sprite;

  start(): void {
    const { camera } = this;
    this.add(new TilingSprite(this.art.tiles.region(64, 0, 16, 16), { width: 1e5, height: 1e5, tileScale: 4 }));
    this.hero = this.add(new Sprite(this.art.hero));
    camera.follow(this.hero, { smoothing: 0.15 });
    this.use(
      new Gestures({
        onSwipe: ({ direction }) =>
          this.tween(this.hero, DASH[direction], { mode: 'by', duration: 0.25, ease: 'quadOut' }),
        onPinch: ({ scale }) => {
          camera.zoom = clamp(camera.zoom * scale, 0.5, 3);
        },
      }),
    );
    this.use(
      new TouchControls({
        show: 'always',
        buttons: [
          { action: 'hop', label: 'A' },
          { action: 'spin', label: 'B' },
          { action: 'pause', label: 'II', top: true },
        ],
      }),
    );
  }

  update(): void {
    const { hero, input } = this;
    [hero.vx, hero.vy] = input.direction.multiplyScalar(260);
    if (hero.vx) hero.flipX = hero.vx < 0;
    if (input.pressed('hop') && hero.scaleX === 1) {
      this.tween(hero, { scaleX: 1.6, scaleY: 1.6 }, { duration: 0.2, ease: 'quadOut', yoyo: true });
      this.game.window.rumble(input.device, 0.5, 0.05);
    }
    if (input.held('spin')) hero.rotation += 0.3;
    if (input.pressed('pause')) this.push(new Menu({ title: 'Paused', items: [{ label: 'Go on' }] }));
  }
}

const actions = { hop: ['Space', 'PadA'], spin: ['KeyX', 'PadB'] } as const;
await new Game({ width: 800, height: 500, scale: 'fixedHeight', pixelArt: true, actions }).start(new Yard());
