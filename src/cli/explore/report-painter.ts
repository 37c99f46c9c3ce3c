/** The script of the report page. `paintReport` goes into the page as its source, so it uses nothing from outside itself. */
import type { Area } from '../../math/rect.js';
import type { Patch, Sketch } from './sketch.js';

export interface Painting {
  /** The id of its canvas. */
  id: string;
  sketch: Sketch;
  /** The part of the sketch to show. */
  crop: Area;
  /** Squares to colour, in the sketch's coordinates, each with a heat from 0 to 1. */
  squares: { x: number; y: number; side: number; heat: number }[];
}

export async function paintReport(paintings: Painting[], files: Record<string, string>): Promise<void> {
  const images = new Map<string, HTMLImageElement>();
  const tinted = new Map<string, CanvasImageSource>();
  for (const [url, src] of Object.entries(files)) {
    const image = Object.assign(new Image(), { src });
    await image.decode().then(() => images.set(url, image), console.warn);
  }

  const withTint = (url: string, color: string): CanvasImageSource | undefined => {
    const image = images.get(url);
    if (!image || color === '#ffffff' || tinted.size > 200) return image;
    if (tinted.has(url + color)) return tinted.get(url + color);
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
    context.fillStyle = color;
    context.fillRect(0, 0, image.width, image.height);
    for (const operation of ['multiply', 'destination-in'] as const) {
      context.globalCompositeOperation = operation;
      context.drawImage(image, 0, 0);
    }
    tinted.set(url + color, context.canvas);
    return context.canvas;
  };

  const paintPatch = (context: CanvasRenderingContext2D, { corners, color, image, box }: Patch): void => {
    const [x, y, rightX, rightY, downX, downY, farX, farY] = corners;
    context.fillStyle = color;
    context.strokeStyle = color;
    context.beginPath();
    if (!image && !box)
      return context.fill(new Path2D(`M${x} ${y}L${rightX} ${rightY}L${farX} ${farY}L${downX} ${downY}`));
    // From here on the patch is the unit square, and then the rectangle from (left, top) to (right, bottom).
    context.transform(rightX - x, rightY - y, downX - x, downY - y, x, y);
    if (image?.isTransposed) context.transform(0, 1, 1, 0, 0, 0);
    const [left, top, right, bottom, halfWidth, halfHeight, radius, halfLine] = image?.texels ?? box!;
    context.scale(1 / (right - left), 1 / (bottom - top));
    context.translate(-left, -top);
    if (!image) {
      context.roundRect(-halfWidth, -halfHeight, 2 * halfWidth, 2 * halfHeight, Math.max(radius, 0));
      context.lineWidth = 2 * halfLine;
      return halfLine ? context.stroke() : context.fill();
    }
    const source = withTint(image.url, color.slice(0, 7));
    const part = [left, top, right - left, bottom - top] as const;
    context.globalAlpha = Number.parseInt(color.slice(7) || 'ff', 16) / 255;
    if (source) context.drawImage(source, ...part, ...part);
  };

  for (const { id, sketch, crop, squares } of paintings) {
    const canvas = document.getElementById(id) as HTMLCanvasElement;
    const context = canvas.getContext('2d')!;
    context.fillStyle = sketch.background;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.scale(canvas.width / crop.width, canvas.height / crop.height);
    context.translate(-crop.x, -crop.y);
    context.imageSmoothingEnabled = false;
    for (const patch of sketch.patches) {
      context.save();
      paintPatch(context, patch);
      context.restore();
    }
    Object.assign(context, {
      fillStyle: '#fff',
      strokeStyle: '#000a',
      textAlign: 'center',
      textBaseline: 'middle',
      lineJoin: 'round',
    });
    for (const { text, x, y, size } of sketch.texts) {
      context.font = `${size}px system-ui`;
      context.lineWidth = size / 6;
      context.strokeText(text, x, y);
      context.fillText(text, x, y);
    }
    for (const { x, y, side, heat } of squares) {
      context.fillStyle = `hsl(${60 - 60 * heat} 100% 55% / 0.55)`;
      context.fillRect(x - side * 0.45, y - side * 0.45, side * 0.9, side * 0.9);
    }
  }
  document.body.dataset.painted = '';
}
