import type { KeyCode } from '../../input/controls.js';
import type { Client } from '../platform.js';

// What these do to a page (scroll it, search it, leave it) is never wanted in a game.
const PAGE_KEYS = /^(Space|Arrow.*|Page.*|Home|End|Backspace|Slash|Quote)$/;

/**
 * Sends the keys that are meant for the game: those typed while its canvas has focus, or while nothing has and the canvas
 * had it last. Releases are sent whatever has focus, and in the capture phase, so that no key sticks.
 */
export function listenToKeyboard(
  canvas: HTMLCanvasElement,
  fillsPage: boolean,
  client: Client,
  signal: AbortSignal,
): void {
  const held = new Set<string>();
  let hadFocusLast = false;
  const isLoose = ({ target }: Event): boolean => !(target instanceof Element) || target === document.body;
  const isOurs = (e: Event): boolean => e.target === canvas || (isLoose(e) && (hadFocusLast || fillsPage));
  const send = (e: KeyboardEvent, down: boolean, code = e.code): void => {
    const { key, repeat, shiftKey: shift, ctrlKey: ctrl, altKey: alt, metaKey: meta } = e;
    client.send({ type: 'key', down, code: code as KeyCode, key, repeat, shift, ctrl, alt, meta });
  };

  const press = (e: KeyboardEvent): void => {
    if (!isOurs(e) || e.isComposing) return;
    const shortcut = (e.ctrlKey || e.metaKey) && !e.getModifierState('AltGraph');
    held.add(e.code);
    send(e, true);
    if (!shortcut && /^.$/u.test(e.key)) client.send({ type: 'text', text: e.key, code: e.code as KeyCode });
    const wanted = PAGE_KEYS.test(e.code) || (client.claims(e.code as KeyCode) && !/^F(5|11|12)$/.test(e.code));
    const belongsToBrowser = shortcut || e.altKey;
    const ownsThePage = e.target === canvas || fillsPage;
    if (wanted && ownsThePage && !belongsToBrowser) e.preventDefault();
  };

  const release = (e: KeyboardEvent): void => {
    // macOS sends no release for a key that comes up while Command is down.
    for (const code of e.code.startsWith('Meta') ? held : [e.code]) if (held.delete(code)) send(e, false, code);
  };

  const paste = (e: ClipboardEvent): void => {
    const text = e.clipboardData?.getData('text/plain');
    if (text && isOurs(e)) client.send({ type: 'text', text });
  };

  addEventListener('keydown', press, { signal });
  addEventListener('keyup', release, { signal, capture: true });
  addEventListener('paste', paste, { signal });
  const noteFocus = (e: Event): void => {
    hadFocusLast = e.target === canvas;
  };
  addEventListener('focusin', noteFocus, { signal });
}

/** Keeps a map of what each key types. Chromium can be asked, and in any browser each press tells of one key. */
export function watchKeyboardLayout(signal: AbortSignal): ReadonlyMap<string, string> {
  const labels = new Map<string, string>();
  const { keyboard } = navigator as { keyboard?: { getLayoutMap?(): Promise<Map<string, string>> } };
  const ask = (): void => {
    keyboard?.getLayoutMap?.().then(
      (layout) => layout.forEach((label, code) => labels.set(code, label)),
      // A frame may be refused. The presses still tell.
      () => {},
    );
  };
  const learn = (e: KeyboardEvent): void => {
    const isPlain = !e.shiftKey && !e.altKey && !e.ctrlKey && !e.metaKey && !e.getModifierState('AltGraph');
    if (isPlain && /^\S$/u.test(e.key)) labels.set(e.code, e.key);
  };
  ask();
  addEventListener('focus', ask, { signal });
  addEventListener('keydown', learn, { signal, capture: true });
  return labels;
}
