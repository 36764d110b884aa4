// The way back from a point leads to the view that it was opened from.
const lastViews = new Map<string, string>();

export function noteView(sweepId: string): void {
  lastViews.set(sweepId, location.hash);
}

export function lastView(sweepId: string): string {
  return lastViews.get(sweepId) ?? `#/sweeps/${sweepId}`;
}
