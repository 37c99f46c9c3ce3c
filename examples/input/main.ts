// Input: actions from any device, a bare buffer as a HUD, and entities that you can hover, drag and click.
import {
  Buffer,
  Game,
  type Graphics,
  type KeyInput,
  palette,
  type PointerInput,
  Screen,
  Sprite,
  texture,
  type WheelInput,
} from 'tanager';

class Token extends Sprite {
  pointerEnter(): void {
    this.scaleX = 1.15;
    this.scaleY = 1.15;
  }

  pointerLeave(): void {
    this.scaleX = 1;
    this.scaleY = 1;
  }

  pointerPress(): void {
    this.z = this.screen.game.ticks;
  }

  pointerMove(e: PointerInput): void {
    if (!e.down) return;
    this.x += e.dx / this.screen.camera.zoom;
    this.y += e.dy / this.screen.camera.zoom;
  }

  click(e: PointerInput): void {
    if (e.clicks === 2) this.remove();
  }
}

class Table extends Screen {
  art = this.preload({ brick: texture('brick.png') });

  start(): void {
    const colors = [palette.scarlet, palette.gold, palette.lime, palette.sky, palette.violet];
    colors.forEach((tint, i) => this.add(new Token(this.art.brick, { x: 230 + i * 85, y: 170 + i * 26, tint })));
    this.push(new Readout());
  }

  update(dt: number): void {
    const { x, y } = this.input.direction;
    this.camera.x += x * 300 * dt;
    this.camera.y += y * 300 * dt;
  }

  wheel(e: WheelInput): void {
    this.camera.zoom *= 0.999 ** e.dy;
  }
}

class Readout extends Buffer {
  overlay = true;
  modal = false;
  lastKey = 'none yet';

  keyPress(e: KeyInput): void {
    this.lastKey = e.code;
  }

  draw(g: Graphics): void {
    g.text('Drag a tile. Double-click removes it. Arrows pan, and the wheel zooms.', 400, 40, { size: 18 });
    g.text(`Last key: ${this.lastKey}    Gamepads: ${this.input.controllers.length}`, 400, 400, {
      color: palette.mist,
    });
    this.game.bindings.actions.forEach((action, i) => {
      g.rect(55 + i * 100, 430, 90, 40, { fill: this.input.held(action) ? palette.scarlet : palette.ink, radius: 8 });
      g.text(action, 100 + i * 100, 450);
    });
  }
}

await new Game({ width: 800, height: 500, background: palette.night }).start(new Table());
