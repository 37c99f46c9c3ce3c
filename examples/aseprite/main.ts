// Aseprite: an .aseprite file with no export step, under a title in a distance-field font. Click a lantern to put it out or light it.
import { atlas, type Atlas, font, Game, palette, Screen, Shape, Sprite, Text } from 'tanager';

class Lantern extends Sprite {
  isLit = true;

  constructor({ animations, slices }: Atlas, x: number) {
    super(animations.get('burn')!, { x, y: 150, scale: 4, animations });
    // The artist has marked where it hangs from.
    const hook = slices.get('hook')![0].bounds.center;
    this.anchorX = hook.x / this.width;
    this.anchorY = hook.y / this.height;
  }

  pointerPress(): void {
    this.isLit = !this.isLit;
    this.play(this.isLit ? 'burn' : 'fade');
  }
}

class Lanterns extends Screen {
  art = this.preload({ lantern: atlas('lantern.aseprite', { filter: 'nearest' }), round: font('round.fnt') });

  start(): void {
    const outline = { color: palette.scarlet, width: 3 };
    const title = this.add(new Text('LANTERNS', { x: 240, y: 70, font: this.art.round, color: palette.gold, outline }));
    this.tween(title, { scale: 2 }, { duration: 2, ease: 'sineInOut', yoyo: true, repeat: Infinity });

    this.add(new Shape({ shape: 'box', x: 240, y: 146, width: 480, height: 6, fill: palette.brown }));
    for (const [i, x] of [90, 240, 390].entries()) {
      const lantern = this.add(new Lantern(this.art.lantern, x));
      lantern.rotation = -0.12;
      this.tween(
        lantern,
        { rotation: 0.12 },
        { duration: 1 + i * 0.2, ease: 'sineInOut', yoyo: true, repeat: Infinity },
      );
    }
  }
}

await new Game({ width: 480, height: 300, background: palette.slate }).start(new Lanterns());
