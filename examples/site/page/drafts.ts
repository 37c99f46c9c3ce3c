/** Edits last as long as the tab, so that a reload or a look at another page loses nothing. */
import type { Files } from '../messages.js';

export function loadDraft(key: string): Files | null {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? 'null') as Files | null;
  } catch {
    return null;
  }
}

/** Where storage is blocked or full, the edit lasts only as long as the page. */
export function storeDraft(key: string, files: Files | null): void {
  try {
    if (files) sessionStorage.setItem(key, JSON.stringify(files));
    else sessionStorage.removeItem(key);
  } catch (error) {
    console.warn('The edit could not be kept for a reload.', error);
  }
}
