import { POINTER_BUTTONS } from '../../input/controls.js';
import type { PointerKind } from '../../input/events.js';
import type { RawPointer } from '../../input/raw.js';
import type { Point } from '../../math/point.js';
import type { Client } from '../platform.js';
import type { Size } from '../scaling.js';

/** The bit of `MouseEvent.buttons` for each `MouseEvent.button`. */
const BUTTON_BITS = [1, 4, 2, 8, 16];
const DOUBLE_CLICK = { milliseconds: 400, pixels: 8 };
const PIXELS_PER_LINE = 16;

export function listenToPointer(
  canvas: HTMLCanvasElement,
  view: () => Size,
  client: Client,
  signal: AbortSignal,
): void {
  const positions = new Map<number, Point>();
  let last = { time: -Infinity, x: 0, y: 0, button: 0, clicks: 0 };

  const locate = (e: MouseEvent): Point & { scale: number } => {
    const box = canvas.getBoundingClientRect();
    const scale = view().width / box.width;
    // Rounded, to keep recordings short.
    const round = (value: number): number => Math.round(value * 64) / 64 || 0;
    return {
      x: round((e.clientX - box.left) * scale),
      y: round(((e.clientY - box.top) * view().height) / box.height),
      scale,
    };
  };

  const send = (type: RawPointer['type'], e: PointerEvent, clicks: number): void => {
    const { x, y, scale } = locate(e);
    const before = positions.get(e.pointerId) ?? { x, y };
    const [dx, dy] = document.pointerLockElement
      ? [e.movementX * scale, e.movementY * scale]
      : [x - before.x, y - before.y];
    const kind = (e.pointerType || 'mouse') as PointerKind;
    positions.set(e.pointerId, { x, y });
    client.send({
      type,
      id: e.pointerId,
      kind,
      x,
      y,
      dx,
      dy,
      button: POINTER_BUTTONS[e.button] ?? 'MouseLeft',
      clicks,
    });
  };

  const press = (e: PointerEvent): void => {
    const near =
      Math.hypot(e.clientX - last.x, e.clientY - last.y) < DOUBLE_CLICK.pixels * (e.pointerType === 'touch' ? 4 : 1);
    const again = near && e.button === last.button && e.timeStamp - last.time < DOUBLE_CLICK.milliseconds;
    last = { time: e.timeStamp, x: e.clientX, y: e.clientY, button: e.button, clicks: again ? last.clicks + 1 : 1 };
    send('pointerPress', e, last.clicks);
  };

  const on = <K extends keyof HTMLElementEventMap>(type: K, listener: (e: HTMLElementEventMap[K]) => void): void =>
    canvas.addEventListener(type, listener, { signal, passive: false });

  on('pointerdown', (e) => {
    canvas.focus({ preventScroll: true });
    try {
      // Capture is what lets a drag end outside the canvas.
      canvas.setPointerCapture(e.pointerId);
    } catch {
      // It is refused for made-up events, and under pointer lock, which may begin before the page is told.
    }
    press(e);
  });
  on('pointermove', (e) => {
    // A second button of one mouse comes as a move.
    if (e.button < 0 || !e.isTrusted) send('pointerMove', e, 0);
    else if (e.buttons & BUTTON_BITS[e.button]) press(e);
    else send('pointerRelease', e, last.clicks);
  });
  on('pointerup', (e) => send('pointerRelease', e, last.clicks));
  on('pointercancel', (e) => {
    const { x, y } = positions.get(e.pointerId) ?? locate(e);
    const at = { id: e.pointerId, kind: e.pointerType as PointerKind, x, y, dx: 0, dy: 0, clicks: 0 };
    for (const button of POINTER_BUTTONS) client.send({ ...at, type: 'pointerRelease', button });
  });
  on('pointerenter', (e) => e.pointerType !== 'touch' && client.send({ type: 'pointerEnter' }));
  on('pointerleave', (e) => {
    positions.delete(e.pointerId);
    if (e.pointerType !== 'touch') client.send({ type: 'pointerLeave' });
  });
  on('contextmenu', (e) => e.preventDefault());
  on('wheel', (e) => {
    const unit = [1, PIXELS_PER_LINE, canvas.clientHeight][e.deltaMode];
    const { x, y } = locate(e);
    if (client.claims('wheel')) e.preventDefault();
    client.send({ type: 'wheel', x, y, dx: e.deltaX * unit, dy: e.deltaY * unit });
  });
}
