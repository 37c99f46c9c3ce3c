import { animate, fade, type Script, wait } from 'tanager';
import { tiledMap } from 'tanager/tilemap';
import { Button, Dialogue, Label, Panel, Ui } from 'tanager/ui';
import { Actor } from './cast.js';
import { journeyOf, LANDS } from './rules.js';
import { Vista } from './vista.js';

const FEATHERS = ['#fff', '#ffe060', '#ffb090'];

export class Ending extends Vista {
  maps = this.preload(Object.fromEntries(LANDS.map(({ map }) => [map, tiledMap(`emberwing/${map}.tmx`)])));
  ui = this.use(new Ui());

  constructor() {
    super(LANDS.length - 1);
  }

  start(): void {
    this.setScene();
    this.beacon.light();
    this.every(0.22, () => this.addBird());
    this.script(this.farewell());
  }

  addBird(): void {
    const { random } = this.game;
    const { left, top, right } = this.camera.visibleArea;
    const y = random.range(top + 10, this.beacon.y - 20);
    const bird = this.add(new Actor(this.art.cast, 'glide', { x: left - 10, y, scale: random.pick([0.5, 0.5, 1]) }));
    bird.tint = random.pick(FEATHERS);
    this.tween(bird, { x: right + 10, y: y - 16 }, { duration: 7 - bird.scaleX * 3, onComplete: () => bird.remove() });
  }

  *farewell(): Script {
    const { x, y } = this.beacon;
    const owl = this.add(new Actor(this.art.cast, 'owl flying', { x: x + 90, y: y - 130 }));
    yield* animate(owl, { x: x + 24, y: y - 8 }, { duration: 2.5, ease: 'sineOut' });
    owl.play('owl');
    yield* wait(1);
    yield* this.push(new Dialogue('There they come, every last one. You lit the way home.', { speaker: 'Owl' }));

    const { embers, falls, seconds } = journeyOf(this.game).data;
    const objects = Object.values(this.maps).flatMap(({ layers }) =>
      layers.flatMap((layer) => (layer.kind === 'objects' ? layer.objects : [])),
    );
    const time = `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
    const panel = new Panel([
      new Label('The flock is home', { heading: true }),
      new Label(`Embers: ${embers.length} of ${objects.filter(({ type }) => type === 'ember').length}`),
      new Label(`Falls: ${falls}`),
      new Label(`Time: ${time}`),
      new Button('The end', { primary: true, onPress: () => this.pop(undefined, { transition: fade() }) }),
    ]);
    this.ui.add(panel, { anchor: this.game.height > this.game.width ? 'bottom' : 'left', margin: 30 });
  }
}
