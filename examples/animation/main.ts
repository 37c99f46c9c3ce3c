// Sprite sheets: animations from an Aseprite atlas, on nine-slice panels, over a tiling background.
import { atlas, font, Game, NineSlice, Screen, Sprite, Text, texture, TilingSprite } from 'tanager';

class Sheets extends Screen {
  art = this.preload({
    cast: atlas('cast.json'),
    panel: texture('panel.png'),
    tiles: texture('tiles.png'),
    tiny: font('tiny.fnt'),
  });

  start(): void {
    const { cast, panel, tiles, tiny } = this.art;
    const wall = this.add(
      new TilingSprite(tiles.grid(16, 16)[0][4], { x: 160, y: 100, width: 320, height: 200, tint: '#889' }),
    );
    this.tween(wall, { offsetX: 16, offsetY: 16 }, { duration: 2, repeat: Infinity });

    for (const [i, [name, animation]] of [...cast.animations].entries()) {
      const card = this.add(new NineSlice(panel, { x: 40 + i * 60, y: 100, width: 54, height: 76 }));
      this.tween(card, { height: 100 }, { delay: i * 0.2, ease: 'sineInOut', yoyo: true, repeat: Infinity });
      card.add(new Sprite(animation.frames[0], { y: -8, scale: 2 })).play(animation);
      card.add(new Text(name, { y: 22, font: tiny }));
    }
  }
}

await new Game({ width: 320, height: 200, pixelArt: true }).start(new Sheets());
