import { Entity, type Graphics, type Point, type PointerInput, type Rect, Vector2 } from 'tanager';
import { CARD, drawBack, drawEmptyPlace, drawFace } from './faces.js';
import { type Face, fitsColumn, fitsFoundation } from './rules.js';

/** How far down a column each card lies from the one under it. */
const FAN = { faceUp: 17, faceDown: 5 };
/** The z of cards that are in the hand or on their way to a pile. */
const LIFTED = 100;

/** What the cards tell their table. */
export interface Dealer {
  turnStock(): void;
  /** A run of cards has been let go. */
  drop(run: Card[]): void;
}

export class Pile extends Entity {
  readonly cards: Card[] = [];
  readonly kind: 'stock' | 'waste' | 'foundation' | 'column';

  constructor(kind: Pile['kind'], at: Point) {
    super({ ...at, ...CARD, z: -1 });
    this.kind = kind;
  }

  get top(): Card | undefined {
    return this.cards.at(-1);
  }

  /** Where a card may be dropped on it. */
  get landing(): Rect {
    return this.bounds.union(this.top ?? this);
  }

  accepts(run: Card[]): boolean {
    if (this.kind === 'column') return fitsColumn(run[0].face, this.top?.face);
    return this.kind === 'foundation' && run.length === 1 && fitsFoundation(run[0].face, this.top?.face);
  }

  /** Takes cards from the top of whichever piles they are on. */
  take(run: Card[]): void {
    for (const card of run) {
      card.pile?.cards.splice(card.pile.cards.indexOf(card), 1);
      card.pile = this;
      this.cards.push(card);
    }
    this.tidy();
  }

  /** Slides each of its cards to its place. */
  tidy(): void {
    const place = new Vector2(this.x, this.y);
    for (const [z, card] of this.cards.entries()) {
      card.slideTo(place, z);
      if (this.kind === 'column') place.y += card.faceUp ? FAN.faceUp : FAN.faceDown;
    }
  }

  draw(g: Graphics): void {
    drawEmptyPlace(g);
  }
}

export class Card extends Entity {
  readonly face: Face;
  faceUp = false;
  pile: Pile | null = null;
  readonly #dealer: Dealer;
  /** While it is dragged: the cards that go with it, and where the pointer holds it. */
  #drag: { run: Card[]; hold: Vector2 } | null = null;

  constructor(face: Face, dealer: Dealer, at: Point) {
    super({ x: at.x, y: at.y, ...CARD });
    this.face = face;
    this.#dealer = dealer;
  }

  slideTo(place: Vector2, z: number): void {
    const land = (): void => {
      this.z = z;
    };
    if (place.equals(this.toWorld())) return land();
    this.z = LIFTED + z;
    this.screen.tween(
      this,
      { x: place.x, y: place.y },
      { name: this.#slideName, duration: 0.15, ease: 'quadOut', onComplete: land },
    );
  }

  click(): void {
    if (this.pile?.kind === 'stock') this.#dealer.turnStock();
  }

  pointerPress(e: PointerInput): void {
    const { cards, kind } = this.pile!;
    const run = cards.slice(cards.indexOf(this));
    const isFree = kind === 'column' || run.length === 1;
    const handIsFull = this.screen.findAll(Card).some((card) => card.#drag);
    if (!this.faceUp || !isFree || handIsFull || e.button !== 'MouseLeft') return;
    this.#drag = { run, hold: this.toLocal(e.world) };
    for (const [i, card] of run.entries()) {
      this.screen.agenda.cancel(card.#slideName);
      card.z = 2 * LIFTED + i;
    }
  }

  pointerMove(e: PointerInput): void {
    if (!this.#drag) return;
    const { run, hold } = this.#drag;
    for (const [i, card] of run.entries()) {
      card.x = e.world.x - hold.x;
      card.y = e.world.y - hold.y + i * FAN.faceUp;
    }
  }

  pointerRelease(e: PointerInput): void {
    const run = this.#drag?.run;
    if (!run || e.button !== 'MouseLeft') return;
    this.#drag = null;
    // With no clicks, the drag was cut short by a pause or by the window losing the focus, and the cards go back.
    if (e.clicks > 0) this.#dealer.drop(run);
    this.pile!.tidy();
  }

  draw(g: Graphics): void {
    if (this.faceUp) drawFace(g, this.face);
    else drawBack(g);
  }

  get #slideName(): string {
    return `slide ${this.face.rank} ${this.face.suit}`;
  }
}
