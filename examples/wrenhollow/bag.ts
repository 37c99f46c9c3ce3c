import type { ActionInput, Atlas, Graphics, Texture } from 'tanager';
import { Button, Grid, Label, Panel, Picture, Popup, Row, Spacer, tweenIn } from 'tanager/ui';
import { ART, SOUNDS } from './assets.js';
import { eat, type Item, ITEMS } from './items.js';
import { heartsOf, type Journey, journeyOf } from './journey.js';
import { GOLD } from './rules.js';
import { localeOf, type Message } from './words.js';

const WIDTH = 440;

/** A place in the bag for one kind of item, with how many there are. */
export class Slot extends Button {
  readonly item: Item;
  readonly #journey: Journey;

  constructor(item: Item, name: string, icons: Atlas, journey: Journey) {
    const icon = (): Texture | null => (journey.bag[item] > 0 ? icons.animation(item).frames[0] : null);
    super(name, { icon, iconOnly: true, width: 72, height: 72 });
    this.item = item;
    this.#journey = journey;
  }

  get count(): number {
    return this.#journey.bag[this.item];
  }

  protected render(g: Graphics): void {
    super.render(g);
    if (this.count < 2) return;
    g.with({ y: this.height * 0.25 }, () =>
      this.drawText(g, String(this.count), this.width * 0.42, 1, this.width, GOLD),
    );
  }
}

function goalOf({ promise, bag }: Journey): Message {
  if (bag.bell > 0) return 'goals.return';
  if (!promise) return 'goals.elder';
  return bag.lamp > 0 ? 'goals.cave' : 'goals.lamp';
}

export class Bag extends Popup<void> {
  art = this.preload({ icons: ART.icons });
  sounds = this.preload({ heal: SOUNDS.heal, refuse: SOUNDS.refuse });
  /** The slot that the caption tells of. */
  chosen!: Slot;
  /** Said in place of the item's note, until another slot is chosen. */
  remark: Message | null = null;

  get journey(): Journey {
    return journeyOf(this.game).data;
  }

  start(): void {
    const { journey } = this;
    const locale = localeOf(this.game);
    const slots = ITEMS.map((item) => this.makeSlot(item));
    this.chosen = slots[0];
    const hearts = new Label(() => `${journey.health}/${heartsOf(journey)}`);
    const panel = new Panel([
      new Row(
        [
          new Label(locale.text('bag.title'), { heading: true }),
          new Spacer(),
          new Picture(this.art.icons.animation('heart')),
          hearts,
        ],
        { width: WIDTH },
      ),
      new Grid(slots, { columns: 4 }),
      new Label(() => this.caption(), { width: WIDTH, height: 64 }),
      new Label(locale.text(goalOf(journey)), { color: GOLD }),
      new Button(locale.text('menu.close'), { onPress: () => this.pop() }),
    ]);
    tweenIn(this.ui.add(panel), { offset: { x: 0, y: 12 }, duration: 0.15 });
  }

  makeSlot(item: Item): Slot {
    const name = localeOf(this.game).text(`items.${item}.name`);
    const slot = new Slot(item, name, this.art.icons, this.journey);
    slot.onPress = () => this.press(slot);
    return slot;
  }

  caption(): string {
    const locale = localeOf(this.game);
    const { item, count, label } = this.chosen;
    if (count === 0) return locale.text('bag.empty');
    return `${label}\n${locale.text(this.remark ?? `items.${item}.note`)}`;
  }

  press(slot: Slot): void {
    const outcome = eat(this.journey, slot.item);
    this.chosen = slot;
    this.remark = outcome === 'sated' ? 'bag.sated' : null;
    if (outcome === 'eaten') this.sounds.heal.play();
    if (outcome === 'sated') this.sounds.refuse.play();
  }

  update(): void {
    const { focused } = this.ui;
    if (!(focused instanceof Slot) || focused === this.chosen) return;
    this.chosen = focused;
    this.remark = null;
  }

  actionPress({ action }: ActionInput): void {
    if (action === 'bag') this.pop();
  }
}
