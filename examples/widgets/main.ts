// Widgets: tabs, a drop-down, a tree, a list of 10,000 rows, icons and tooltips. The first tab can put a pixel skin on all of them.
import { atlas, font, Game, palette, Screen } from 'tanager';
import {
  Button,
  Choice,
  Column,
  Dropdown,
  Label,
  Panel,
  Row,
  Skin,
  Slider,
  Spacer,
  Tabs,
  TextField,
  themeOf,
  Toggle,
  tooltip,
  Tree,
  type TreeNode,
  tweenIn,
  tweenOut,
  Ui,
  VirtualList,
} from 'tanager/ui';

const BIRDS = ['Tanager', 'Chickadee', 'Nightjar', 'Wren', 'Dipper', 'Shrike', 'Avocet', 'Hoopoe', 'Kestrel', 'Petrel'];

const QUESTS: TreeNode[] = [
  {
    label: 'The beacons',
    open: true,
    children: [
      { label: 'Light the meadow' },
      { label: 'The hollow', children: [{ label: 'Find a rope' }, { label: 'Wake the bat' }] },
    ],
  },
  { label: 'Errands', children: [{ label: 'Three apples' }, { label: "The owl's letter" }] },
];

class Showcase extends Screen {
  art = this.preload({ skin: atlas('skin.aseprite'), font: font('pixel.fnt') });
  ui = this.use(new Ui());
  toast = new Panel([], { visible: false });
  message = this.toast.add(new Label(''));

  start(): void {
    const controls = new Column(
      [
        new Toggle('Pixel skin', { stretch: true, onChange: (on) => this.dress(on) }),
        new Dropdown('Bird', BIRDS, { stretch: true, onChange: (bird) => this.say(`A ${bird} it is.`) }),
        tooltip(new Slider('Volume', { stretch: true, value: 0.6 }), 'It changes nothing here.'),
        new Choice('Pace', ['Calm', 'Brisk'], { stretch: true }),
        new TextField('Your name', { stretch: true }),
      ],
      { stretch: true },
    );
    const scores = new VirtualList({
      label: 'Scores',
      count: 10_000,
      stretch: true,
      row: (i) =>
        new Button(`${i + 1}. ${BIRDS[i % BIRDS.length]}`, {
          detail: String(99_999 - i * 7),
          onPress: () => this.say(`Row ${i + 1}`),
        }),
    });
    const quests = new Tree(QUESTS, {
      label: 'Quests',
      stretch: true,
      onSelect: ({ label }) => this.say(String(label)),
    });
    const tabs = new Tabs(
      [
        { label: 'Controls', content: controls },
        { label: 'Scores', content: scores },
        { label: 'Quests', content: quests },
      ],
      { width: 440 },
    );
    const tools = ['sword', 'potion', 'key'].map((name) => {
      const icon = this.art.skin.slices.get(name)![0].texture;
      return tooltip(
        new Button(name, { icon, iconOnly: true, onPress: () => this.say(`You wave the ${name}.`) }),
        `Use the ${name}`,
      );
    });
    const coin = this.art.skin.slices.get('coin')![0].texture;
    const footer = new Row(
      [
        ...tools,
        new Spacer(),
        new Button('Buy', { icon: coin, primary: true, width: 130, onPress: () => this.say('Sold.') }),
      ],
      { stretch: true },
    );
    tweenIn(this.ui.add(new Panel([tabs, footer])), { scale: 0.9, ease: 'backOut' });
    this.ui.add(this.toast, { anchor: 'topRight' });
  }

  dress(on: boolean): void {
    const skin = on ? Skin.from(this.art.skin, { scale: 2, tile: ['panel'] }) : null;
    Object.assign(themeOf(this.game), { skin, font: on ? this.art.font : 'system-ui' });
  }

  say(text: string): void {
    this.message.text = text;
    tweenIn(this.toast, { offset: 'top' });
    this.after(1.5, () => tweenOut(this.toast, { offset: 'top' }), { name: 'toast' });
  }
}

await new Game({ width: 800, height: 500, pixelArt: true, background: palette.slate }).start(new Showcase());
