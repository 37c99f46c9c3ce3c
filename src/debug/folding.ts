import type GUI from 'lil-gui';

/** In pixels. In a narrower space the open panel would take two fifths of the game or more. */
const NARROW = 620;

/** Folds the panel to a small tab while there is no room for it. A click still opens it. Returns what stops this. */
export function foldWhenNarrow(gui: GUI, space: HTMLElement, title: string): () => void {
  let wasNarrow: boolean | null = null;
  const fitTitle = (): void => {
    const isTab = wasNarrow && gui._closed;
    gui.title(isTab ? 'Debug' : title);
    gui.domElement.style.width = isTab ? 'auto' : '';
  };
  const observer = new ResizeObserver(() => {
    const isNarrow = space.clientWidth < NARROW;
    if (isNarrow === wasNarrow) return;
    wasNarrow = isNarrow;
    gui.open(!isNarrow);
    fitTitle();
  });
  gui.onOpenClose(fitTitle);
  observer.observe(space);
  return () => observer.disconnect();
}
