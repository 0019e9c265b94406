import { newId } from './project.js';

// What one tab remembers over a reload. A browser that refuses this refuses IndexedDB too, which
// the user is told.

export function recallInTab(key: 'tab' | 'project'): string | undefined {
  try {
    return sessionStorage.getItem(`floorplan ${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function rememberInTab(key: 'tab' | 'project', value: string): void {
  try {
    sessionStorage.setItem(`floorplan ${key}`, value);
  } catch {
    // The tab then opens the latest project, as a new one does.
  }
}

export const THIS_TAB = recallInTab('tab') ?? newId();
rememberInTab('tab', THIS_TAB);
