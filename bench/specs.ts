import { readFileSync } from 'node:fs';
import { packagePath } from '#runtime';

export interface Spec {
  name: string;
  grid: Record<string, unknown>;
  options?: object;
}

export const STANDARD = JSON.parse(
  readFileSync(packagePath('examples', 'standard-grid.json'), 'utf8'),
) as Spec;

/** The number of frequencies that the baseline computes. */
export const at1601 = (spec: Spec): Spec => ({ ...spec, options: { frequency_points: 1601 } });

/** The standard grid, thinner or denser in distance; it has 150 points for each. */
export function withDistances(count: number): Spec {
  return {
    ...STANDARD,
    grid: { ...STANDARD.grid, distance: { ...(STANDARD.grid.distance as object), count } },
  };
}

export const DISTANCE_ONLY: Spec = {
  name: 'distance-only',
  grid: { distance: { from: 1, to: 500, count: 50_000, scale: 'log' } },
};

export const MANY_DIAMETERS: Spec = {
  name: 'many-diameters',
  grid: { distance: 25, diameter: { from: 0.15, to: 0.46, count: 10_000 } },
};
