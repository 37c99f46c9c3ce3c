import {
  clamp,
  distance,
  fade,
  type Graphics,
  palette,
  Particles,
  Screen,
  type Script,
  wait,
  type WheelInput,
} from 'tanager';
import { Button, Menu, Ui } from 'tanager/ui';
import { Card, type Dealer, Pile } from './cards.js';
import { KING, newDeck } from './rules.js';

const COLUMN_WIDTH = 68;

export class Table extends Screen implements Dealer {
  ui = this.use(new Ui({ focus: false }));
  stock = this.addPile('stock', 0);
  waste = this.addPile('waste', 1);
  foundations = [3, 4, 5, 6].map((place) => this.addPile('foundation', place));
  columns = [0, 1, 2, 3, 4, 5, 6].map((place) => this.addPile('column', place));
  confetti = this.add(
    new Particles(null, { size: 4, speed: [60, 260], gravity: { x: 0, y: 300 }, startColor: palette.gold }),
  );

  get isWon(): boolean {
    return this.foundations.every(({ cards }) => cards.length === KING);
  }

  addPile(kind: Pile['kind'], place: number): Pile {
    return this.add(new Pile(kind, { x: (place - 3) * COLUMN_WIDTH, y: kind === 'column' ? 92 : 0 }));
  }

  start(): void {
    const { camera, stock } = this;
    camera.teleport(0, 132);
    camera.zoom = 1.2;
    camera.rotation = 0.07;
    stock.click = () => this.turnStock();
    this.ui.add(new Button('Menu', { width: 90, onPress: () => this.showMenu('Paused') }), { anchor: 'bottomRight' });

    const deck = this.game.random.shuffle(newDeck()).map((face) => this.add(new Card(face, this, stock)));
    for (const [i, column] of this.columns.entries()) {
      column.take(deck.splice(0, i + 1));
      column.top!.faceUp = true;
    }
    stock.take(deck);
  }

  update(dt: number): void {
    this.camera.rotation += this.input.axis('left', 'right') * dt;
    if (this.input.pressed('pause')) this.showMenu('Paused');
  }

  wheel(e: WheelInput): void {
    this.camera.zoom = clamp(this.camera.zoom * (1 - e.dy / 1000), 0.6, 2.5);
  }

  beforeDraw(g: Graphics): void {
    const { camera } = this;
    const { x, y } = camera.toView({ x: 0, y: 0 });
    g.with({ x, y, scale: camera.zoom, rotation: -camera.rotation }, () =>
      g.rect(-258, -56, 516, 440, { fill: '#1f6b41', stroke: '#5d3a24', lineWidth: 8, radius: 22 }),
    );
  }

  turnStock(): void {
    const { stock, waste } = this;
    const run = stock.top ? [stock.top] : waste.cards.toReversed();
    const destination = stock.top ? waste : stock;
    for (const card of run) card.faceUp = destination === waste;
    destination.take(run);
  }

  drop(run: Card[]): void {
    const [first] = run;
    const [nearest] = [...this.foundations, ...this.columns]
      .filter((pile) => pile !== first.pile && pile.landing.intersects(first) && pile.accepts(run))
      .sort((a, b) => distance(a.top ?? a, first) - distance(b.top ?? b, first));
    if (nearest) this.move(run, nearest);
    const isDecided = this.findAll(Card).every(({ faceUp, pile }) => faceUp && pile !== this.waste);
    if (isDecided) this.script(this.playOut(), { name: 'playing out' });
  }

  move(run: Card[], pile: Pile): void {
    const { pile: source } = run[0];
    pile.take(run);
    if (source?.top) source.top.faceUp = true;
    if (pile.kind === 'foundation') this.confetti.burst(12, pile);
  }

  /** With every card face up in a column, nothing can go wrong any more, so the table finishes the game. */
  *playOut(): Script {
    while (!this.isWon) {
      for (const { top } of this.columns) {
        const foundation = top && this.foundations.find((pile) => pile.accepts([top]));
        if (foundation) this.move([top], foundation);
      }
      yield* wait(0.12);
    }
    yield* wait(0.6);
    this.showMenu('You have won');
  }

  showMenu(title: string): void {
    const newDeal = { label: 'New deal', onPress: () => this.replace(new Table(), { transition: fade() }) };
    const items = this.isWon ? [newDeal] : [{ label: 'Go on' }, newDeal];
    this.push(new Menu({ title, items }));
  }
}
