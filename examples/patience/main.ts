// Patience: Klondike, dragged by mouse or finger under a zoomed and turned camera. The wheel zooms, and the arrows turn the table.
import { Game } from 'tanager';
import { Table } from './table.js';

/** For `tanager explore`, which calls it after every tick. */
export function check({ stack }: Game): void {
  const { stock, waste, foundations, columns } = stack.find(Table)!;
  const { length } = [stock, waste, ...foundations, ...columns].flatMap(({ cards }) => cards);
  if (length !== 52) throw new Error(`The piles hold ${length} cards.`);
}

/** For `tanager explore`, which goes on from each new value. */
export function progress({ stack }: Game): number {
  return stack.find(Table)!.foundations.flatMap(({ cards }) => cards).length;
}

await new Game({ width: 800, height: 500, background: '#14321f' }).start(new Table());
