import { type Graphics, palette } from 'tanager';
import { type Face, isRed } from './rules.js';

export const CARD = { width: 56, height: 78 };

const RANKS = ['A', '2', '3', '4', '5', '6', '7', '8', '9', '10', 'J', 'Q', 'K'];

function drawOutline(g: Graphics, fill: string, stroke: string): void {
  g.rect(-CARD.width / 2, -CARD.height / 2, CARD.width, CARD.height, { fill, stroke, radius: 5 });
}

function drawPolygon(g: Graphics, corners: [x: number, y: number][], color: string): void {
  g.polygon(
    corners.map(([x, y]) => ({ x, y })),
    color,
  );
}

function drawHeart(g: Graphics, color: string): void {
  g.circle(-4.5, -4, 5, color);
  g.circle(4.5, -4, 5, color);
  drawPolygon(
    g,
    [
      [-8.4, -0.9],
      [0, -4],
      [8.4, -0.9],
      [0, 9.5],
    ],
    color,
  );
}

/** About 20 pixels across. */
function drawSuit(g: Graphics, { suit }: Face, color: string): void {
  if (suit === 'hearts') drawHeart(g, color);
  if (suit === 'diamonds')
    drawPolygon(
      g,
      [
        [0, -10],
        [8, 0],
        [0, 10],
        [-8, 0],
      ],
      color,
    );
  if (suit === 'spades') g.with({ y: -2, scale: -0.92 }, () => drawHeart(g, color));
  if (suit === 'clubs')
    for (const [x, y] of [
      [0, -5.5],
      [-4.8, 1.5],
      [4.8, 1.5],
      [0, 0],
    ])
      g.circle(x, y, 4.6, color);
  if (suit === 'spades' || suit === 'clubs')
    drawPolygon(
      g,
      [
        [0, -3],
        [3, 10],
        [-3, 10],
      ],
      color,
    );
}

export function drawFace(g: Graphics, face: Face): void {
  const color = isRed(face) ? '#d2302a' : palette.ink;
  drawOutline(g, palette.snow, '#0006');
  g.text(RANKS[face.rank - 1], -23, -29, { size: 15, weight: 'bold', anchorX: 0, color });
  g.with({ x: 17, y: -29, scale: 0.62 }, () => drawSuit(g, face, color));
  g.with({ y: 9, scale: 1.7 }, () => drawSuit(g, face, color));
}

export function drawBack(g: Graphics): void {
  drawOutline(g, '#2c4fb8', palette.snow);
  g.rect(-22, -33, 44, 66, { stroke: '#fff6', radius: 3 });
  drawPolygon(
    g,
    [
      [0, -20],
      [13, 0],
      [0, 20],
      [-13, 0],
    ],
    '#fff4',
  );
}

export function drawEmptyPlace(g: Graphics): void {
  drawOutline(g, '#0002', '#fff4');
}
