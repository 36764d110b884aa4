// The way back leads to the view that was left: from a point to its sweep, and between a layout's tabs.
const lastViews = new Map<string, string>();

/** `path` is a sweep's, or that of one of its tabs. */
export function noteView(path: string): void {
  lastViews.set(path, location.hash);
}

export function lastView(path: string): string {
  return lastViews.get(path) ?? `#${path}`;
}
