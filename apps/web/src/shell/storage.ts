// Browsers may refuse storage, or run out of it. What is kept here is only a convenience.
type Area = 'localStorage' | 'sessionStorage';

export function recall(area: Area, key: string): string | null {
  try {
    return window[area].getItem(`ductsweep.${key}`);
  } catch {
    return null;
  }
}

/** Null forgets the key, as does a value that does not fit. */
export function remember(area: Area, key: string, value: string | null): void {
  try {
    window[area].removeItem(`ductsweep.${key}`);
    if (value !== null) window[area].setItem(`ductsweep.${key}`, value);
  } catch {
    return;
  }
}
