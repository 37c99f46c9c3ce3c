// An inventory in a pixel skin: a grid, tooltips, and drag and drop by mouse, touch, keys or pad.
import { atlas, font, Game, loadForGame, markup, Screen, Sprite, type Texture } from 'tanager';
import {
  Column,
  DragAndDrop,
  Grid,
  Label,
  Panel,
  Picture,
  ProgressBar,
  RichLabel,
  Row,
  Skin,
  themeOf,
  tooltip,
  Ui,
} from 'tanager/ui';

interface Item {
  name: string;
  kind: 'gear' | 'food' | 'treasure';
  note: string;
}

const ITEMS: Item[] = [
  { name: 'sword', kind: 'gear', note: 'Sharp at one end.' },
  { name: 'potion', kind: 'food', note: 'Tastes of cherries.' },
  { name: 'key', kind: 'treasure', note: 'Opens something, somewhere.' },
  { name: 'apple', kind: 'food', note: 'Only a little bruised.' },
  { name: 'shield', kind: 'gear', note: 'Doubles as a tray.' },
  { name: 'coin', kind: 'treasure', note: 'The start of a fortune.' },
];

class Slot extends Picture {
  item: Item | null = null;

  constructor() {
    super(null, { width: 64, height: 64, padding: 12, part: 'slot', label: 'Empty slot' });
  }
}

class Inventory extends Screen {
  art = this.preload({ icons: atlas('skin.aseprite') });
  ui = this.use(new Ui());
  drag = this.use(new DragAndDrop<Slot>(this.ui));
  health = new ProgressBar('Health', { value: 0.3, width: 138, height: 16 });

  start(): void {
    const bag = Array.from({ length: 12 }, (_, i) => this.addSlot(ITEMS[i] ?? null, () => true));
    const hands = [0, 1].map(() => this.addSlot(null, (item) => item.kind === 'gear'));
    const mouth = new Picture(this.iconOf('apple'), {
      width: 138,
      height: 64,
      padding: 12,
      part: 'slot',
      label: 'Eat',
    });
    this.drag.target(mouth, { accepts: ({ item }) => item?.kind === 'food', onDrop: (from) => this.eat(from) });

    const hero = new Column([new Label('Hands'), new Row(hands), new Label('Eat'), mouth, this.health]);
    this.ui.add(
      new Panel([
        new Label('Inventory', { heading: true }),
        new Row([new Grid(bag, { columns: 4 }), hero], { gap: 36 }),
      ]),
    );
    this.ui.add(new RichLabel(markup`Drag, or take with [action=confirm] and put back with [action=cancel]`), {
      anchor: 'bottom',
    });
  }

  addSlot(item: Item | null, holds: (item: Item) => boolean): Slot {
    const slot = new Slot();
    this.fill(slot, item);
    this.drag.source(slot, {
      data: () => (slot.item ? slot : null),
      ghost: () => new Sprite(this.iconOf(slot.item!.name), { scale: 2 }),
    });
    this.drag.target(slot, {
      accepts: (from) => holds(from.item!) && !slot.item,
      onDrop: (from) => this.move(from, slot),
    });
    return slot;
  }

  iconOf(name: string): Texture {
    return this.art.icons.slices.get(name)![0].texture;
  }

  fill(slot: Slot, item: Item | null): void {
    slot.item = item;
    slot.picture = item && this.iconOf(item.name);
    slot.label = item?.name ?? 'Empty slot';
    tooltip(slot, item && new RichLabel(markup`[color=#ffd152]${item.name}[/color]\n${item.note}`));
  }

  move(from: Slot, to: Slot): void {
    this.fill(to, from.item);
    this.fill(from, null);
  }

  eat(from: Slot): void {
    this.fill(from, null);
    this.tween(this.health, { value: 0.35 }, { mode: 'by', duration: 0.4 });
  }
}

async function dress(game: Game): Promise<void> {
  const art = await loadForGame(game, { skin: atlas('skin.aseprite'), font: font('pixel.fnt') });
  Object.assign(themeOf(game), { skin: Skin.from(art.skin, { tile: ['panel'] }), font: art.font });
}

await new Game({ width: 400, height: 250, pixelArt: true, background: '#3a2c4a', onLoad: dress }).start(
  new Inventory(),
);
