export const SUITS = ['hearts', 'spades', 'diamonds', 'clubs'] as const;
export const KING = 13;

export interface Face {
  suit: (typeof SUITS)[number];
  /** From 1, the ace, to 13. */
  rank: number;
}

export function isRed({ suit }: Face): boolean {
  return suit === 'hearts' || suit === 'diamonds';
}

export function newDeck(): Face[] {
  return SUITS.flatMap((suit) => Array.from({ length: KING }, (_, i) => ({ suit, rank: i + 1 })));
}

/** A column runs down from a king, in alternating colours. */
export function fitsColumn(card: Face, top: Face | undefined): boolean {
  return top ? card.rank === top.rank - 1 && isRed(card) !== isRed(top) : card.rank === KING;
}

/** A foundation runs up from an ace, in one suit. */
export function fitsFoundation(card: Face, top: Face | undefined): boolean {
  return top ? card.rank === top.rank + 1 && card.suit === top.suit : card.rank === 1;
}
