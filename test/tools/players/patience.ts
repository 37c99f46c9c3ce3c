/** Plays patience greedily. Gives the next drag or click as points of the view, or null when only waiting is left. */
export function nextMove(table) {
  const { camera, stock, waste, foundations, columns } = table;
  // The strip at the top is all that shows of a card that others lie on.
  const strip = (entity) => ({ ...camera.toView({ x: entity.x, y: entity.y - 31 }) });
  const runFrom = (card) => card.pile.cards.slice(card.pile.cards.indexOf(card));
  const dragOf = (card, piles) => {
    const pile = card && piles.find((each) => each !== card.pile && each.accepts(runFrom(card)));
    return pile ? [{ from: strip(card), to: strip(pile.top ?? pile) }] : [];
  };
  if (table.agenda.get('playing out') || table.isWon) return null;
  const uncovering = columns
    .map(({ cards }) => cards.find(({ faceUp }) => faceUp))
    .filter((card) => card && (card.face.rank < 13 || card !== card.pile.cards[0]));
  const [move = { from: strip(stock) }] = [
    ...uncovering.flatMap((card) => dragOf(card, columns)),
    ...[waste, ...columns].flatMap(({ top }) => dragOf(top, foundations)),
    ...dragOf(waste.top, columns),
  ];
  return move;
}
