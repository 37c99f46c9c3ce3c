import { engineOf, type Game } from './game.js';

/** The present picture as an image file, at the canvas's own resolution. */
export async function screenshot(
  game: Game,
  type: 'image/png' | 'image/jpeg' | 'image/webp' = 'image/png',
): Promise<Blob> {
  const { canvas } = game;
  // Lets a hook that asked finish first. The canvas is only readable straight after drawing, so it is drawn again.
  await Promise.resolve();
  game[engineOf].presenter.draw();
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type));
  if (!blob) throw new Error('The browser could not make a picture of the canvas.');
  return blob;
}
