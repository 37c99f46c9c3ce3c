// Transitions: press 1 to 5 to replace the screen with a fade, cross-fade, slide, wipe or one of your own.
import {
  crossFade,
  customTransition,
  fade,
  Game,
  type KeyInput,
  palette,
  Screen,
  slide,
  Sprite,
  Text,
  texture,
  wipe,
} from 'tanager';

const spin = customTransition(
  (g, from, to, progress) => {
    const size = { width: g.width, height: g.height };
    g.sprite(to, g.width / 2, g.height / 2, size);
    g.sprite(from, g.width / 2, g.height / 2, { ...size, rotation: progress * 3, scale: 1 - progress });
  },
  { duration: 0.8 },
);

const TRANSITIONS = [fade(), crossFade(), slide(), wipe({ duration: 0.8 }), spin];
const COLORS = [palette.blue, palette.green, palette.violet, palette.teal];

class Page extends Screen {
  art = this.preload({ hero: texture('hero.png') });
  page: number;

  constructor(page: number) {
    super();
    this.page = page;
  }

  start(): void {
    this.camera.background = COLORS[this.page % COLORS.length];
    this.add(new Sprite(this.art.hero, { x: 400, y: 210, scale: 4, flipX: this.page % 2 === 1 }));
    this.add(new Text('1 fade    2 cross-fade    3 slide    4 wipe    5 custom', { x: 400, y: 420, size: 24 }));
  }

  keyPress(e: KeyInput): void {
    const transition = TRANSITIONS[Number(e.key) - 1];
    if (transition) this.replace(new Page(this.page + 1), { transition });
  }
}

await new Game({ width: 800, height: 500, pixelArt: true }).start(new Page(0));
