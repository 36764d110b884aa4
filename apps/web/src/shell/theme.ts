import { Signal } from './signal.js';
import { recall, remember } from './storage.js';

export type Theme = 'light' | 'dark';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (prefersDark.matches ? 'dark' : 'light');
const wantedTheme = (): Theme => (recall('localStorage', 'theme') as Theme | null) ?? systemTheme();

export const theme = new Signal(wantedTheme());
theme.subscribe((value) => (document.documentElement.style.colorScheme = value));
prefersDark.addEventListener('change', () => theme.set(wantedTheme()));

/** Switching back to the system's theme goes back to following the system. */
export function switchTheme(): void {
  const next = theme.value === 'dark' ? 'light' : 'dark';
  remember('localStorage', 'theme', next === systemTheme() ? null : next);
  theme.set(next);
}
