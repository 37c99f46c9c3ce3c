/** The changes that wait for the restart key, and what that will restart. */
export interface Notice {
  causes: string[];
  restarts: 'the page' | 'the screen' | 'that screen once it is on top';
}

const MOST_CAUSES = 5;

export function noticeOf(forPage: string[], forScreen: string[], forCovered: string[]): Notice | null {
  const causes = [...new Set([...forPage, ...forScreen, ...forCovered])];
  if (forPage.length > 0) return { causes, restarts: 'the page' };
  if (forScreen.length > 0) return { causes, restarts: 'the screen' };
  return causes.length > 0 ? { causes, restarts: 'that screen once it is on top' } : null;
}

export function textOf({ causes, restarts }: Notice, key: string): string {
  const more = causes.length > MOST_CAUSES ? [`${causes.length - MOST_CAUSES} more`] : [];
  const names = new Intl.ListFormat('en-GB').format([...causes.slice(0, MOST_CAUSES), ...more]);
  return `${names} changed, but the game has used the old version already. ${key} restarts ${restarts}.`;
}
