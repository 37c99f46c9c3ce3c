import type { FromFrame, ToFrame } from '../messages.js';

export function tell(message: FromFrame): void {
  parent.postMessage(message, '*');
}

export function listen(hear: (message: ToFrame) => void): void {
  addEventListener('message', (e: MessageEvent<ToFrame>) => {
    if (e.source === parent) hear(e.data);
  });
}
