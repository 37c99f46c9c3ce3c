// Your own parts: an entity that draws only when seen, a widget that takes text, and a system that moves things. Type a colour.
import {
  type Area,
  drawnArea,
  Entity,
  Game,
  type Graphics,
  type Handle,
  palette,
  Rect,
  Screen,
  setDriven,
  type System,
} from 'tanager';
import { Label, Panel, takesText, TextEditor, Ui, Widget } from 'tanager/ui';

class Flower extends Entity {
  static drawn = 0;
  color: string = palette.pink;

  [drawnArea](): Area {
    return new Rect(-24, -24, 48, 48);
  }

  draw(g: Graphics): void {
    Flower.drawn++;
    for (let petal = 0; petal < 6; petal++)
      g.with({ rotation: (petal * Math.PI) / 3 }, () => g.circle(14, 0, 9, this.color));
    g.circle(0, 0, 8, palette.gold);
  }
}

class HexField extends Widget {
  digits = 'ff79b0';
  onColor?: (color: string) => void;

  readonly [takesText] = new TextEditor({
    read: () => this.digits,
    write: (text) => {
      this.digits = text.replace(/[^\da-f]/gi, '').slice(0, 6);
      if (this.digits.length % 3 === 0 && this.digits) this.onColor?.(`#${this.digits}`);
    },
    letters: '0123456789abcdef',
  });

  protected render(g: Graphics): void {
    this.drawPlate(g);
    this.drawText(g, `#${this.digits.padEnd(6, '_')}`, 0, 0.5, this.width);
  }
}

/** Carries entities at their own velocity, on waves, and round again when they have left the pond. */
class Current implements System<Screen> {
  readonly #floating = new Set<Entity>();
  #screen!: Screen;

  attach(screen: Screen): void {
    this.#screen = screen;
  }

  add(entity: Entity): Handle {
    setDriven(entity, this, true);
    this.#floating.add(entity);
    const release = (): void => {
      this.#floating.delete(entity);
      setDriven(entity, this, false);
    };
    return this.#screen.agenda.hold(release, { owner: entity });
  }

  update(dt: number): void {
    for (const entity of this.#floating) {
      entity.x += entity.vx * dt;
      entity.y += Math.sin(entity.x / 40) * 20 * dt;
      entity.rotation += dt / 3;
      if (entity.x > 8000) entity.x = -100;
    }
  }
}

class Pond extends Screen {
  ui = this.use(new Ui());
  current = this.use(new Current());
  tally = new Label('');

  start(): void {
    const { random } = this.game;
    for (let i = 0; i < 400; i++) {
      const flower = new Flower({ x: random.range(-100, 8000), y: random.range(0, 500), vx: random.range(20, 60) });
      this.current.add(this.add(flower));
    }
    const field = new HexField({ width: 220 });
    field.onColor = (color) => {
      for (const flower of this.findAll(Flower)) flower.color = color;
    };
    this.ui.add(new Panel([field, this.tally]), { anchor: 'bottom' });
  }

  beforeDraw(): void {
    this.tally.text = `${Flower.drawn} of 400 are drawn`;
    Flower.drawn = 0;
  }
}

await new Game({ width: 800, height: 500, background: '#17475c' }).start(new Pond());
