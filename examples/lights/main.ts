// Lights: coloured lights over an ambient darkness. The lantern follows the pointer.
import {
  atlas,
  Game,
  Light,
  lighting,
  palette,
  type PointerInput,
  Screen,
  Sprite,
  texture,
  TilingSprite,
} from 'tanager';

class Cellar extends Screen {
  art = this.preload({ cast: atlas('cast.json'), tiles: texture('tiles.png') });
  lantern = this.add(new Light({ x: 160, y: 70, radius: 110, color: '#ffe0b0', falloff: 0.9 }));

  start(): void {
    const { cast, tiles } = this.art;
    this.camera.effects.push(lighting('#181830'));
    this.add(new TilingSprite(tiles.region(64, 0, 16, 16), { x: 160, y: 100, width: 320, height: 200 }));
    [palette.pink, palette.teal, palette.gold].forEach((color, i) => {
      const slime = this.add(
        new Sprite(cast.frame('cast 6'), { x: 50 + i * 110, y: 160, animations: cast.animations }),
      );
      slime.play('slime');
      slime.add(new Light({ radius: 70, color, falloff: 1 }));
      this.tween(slime, { y: 110 }, { duration: 1 + i * 0.3, ease: 'sineInOut', yoyo: true, repeat: Infinity });
    });
  }

  pointerMove(e: PointerInput): void {
    this.lantern.teleport(e.world.x, e.world.y);
  }
}

await new Game({ width: 320, height: 200, pixelArt: true }).start(new Cellar());
