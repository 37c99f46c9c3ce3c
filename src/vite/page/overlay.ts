/** The colour of an overlay that is no error. */
export const NOTICE = '#1c1f31f0';

let overlay: HTMLElement | undefined;

/** Shows text over the page, or with null takes it away. */
export function showOverlay(text: string | null, color = '#400c14f0'): void {
  overlay?.remove();
  if (text === null) return;
  overlay = Object.assign(document.createElement('pre'), {
    role: 'alert',
    textContent: text,
    ondblclick: () => showOverlay(null),
  });
  overlay.style.cssText = `position:fixed;inset:auto 0 0;z-index:2000;max-height:60%;overflow:auto;margin:0;padding:16px;
    white-space:pre-wrap;font:13px/1.5 monospace;color:#fff;background:${color}`;
  (document.fullscreenElement ?? document.body).append(overlay);
}
