import type { Stats } from '../index.js';

const [WIDTH, HEIGHT] = [240, 50];
/** The height stands for two frames at 60 Hz. */
const PIXELS_PER_SECOND = HEIGHT * 30;

/** A scrolling chart of the time that each frame's ticks and drawing took. */
export function frameGraph(): { element: HTMLCanvasElement; add(stats: Readonly<Stats>): void } {
  const element = Object.assign(document.createElement('canvas'), {
    width: WIDTH,
    height: HEIGHT,
    title: 'Ticks (blue) and drawing (yellow). The line is 1/60 s.',
  });
  const context = element.getContext('2d')!;
  element.style.cssText = 'display:block;width:100%;height:50px';
  return {
    element,
    add({ updateTime, drawTime }) {
      context.drawImage(element, -1, 0);
      const bars = [
        ['#111', HEIGHT],
        ['#ffd152', (updateTime + drawTime) * PIXELS_PER_SECOND],
        ['#5cc2ff', updateTime * PIXELS_PER_SECOND],
      ] as const;
      for (const [color, height] of bars) {
        context.fillStyle = color;
        context.fillRect(WIDTH - 1, HEIGHT - height, 1, height);
      }
      context.fillStyle = '#888';
      context.fillRect(WIDTH - 1, HEIGHT / 2, 1, 1);
    },
  };
}
