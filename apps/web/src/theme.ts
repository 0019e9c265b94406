import type { Theme } from '@floorplan/render';
import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { writePreference } from './storage/database.js';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

function watchPreference(onChange: () => void): () => void {
  prefersDark.addEventListener('change', onChange);
  return () => prefersDark.removeEventListener('change', onChange);
}

export const useChosenTheme = create<{ theme?: Theme }>(() => ({}));

export function chooseTheme(theme: Theme): void {
  useChosenTheme.setState({ theme });
  void writePreference('theme', theme);
}

/** The user's choice, or else the system's. */
export function useTheme(): Theme {
  const isDark = useSyncExternalStore(watchPreference, () => prefersDark.matches);
  return useChosenTheme().theme ?? (isDark ? 'dark' : 'light');
}
