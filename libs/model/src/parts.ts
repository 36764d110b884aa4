import type { Point, SweepPlan } from './plan.js';
import type { ResolvedSpec } from './resolved-spec.js';

export type PartBytes = ReadonlyMap<string, Uint8Array>;

/** The parts that one thread has at hand. It may forget any of them. */
export interface PartLibrary {
  has(key: string): boolean;
  add(key: string, bytes: Uint8Array): void;
}

/**
 * Costly work that points share and that is kept for later sweeps, such as a fitting's matrix.
 * A key is short, and holds all that the bytes depend on, the method and its version too.
 */
export interface SharedParts {
  /** Distinct keys. */
  keysFor(point: Point): string[];
  estimateCostNs(key: string): number;
  compute(key: string): Uint8Array;
  /** Where this thread's solvers look. They compute what it lacks, so a result never depends on it. */
  library: PartLibrary;
}

/** Makes sure that the library has all of the keys. False if `supplied` lacks one that it needs. */
export function stockLibrary(library: PartLibrary, keys: readonly string[], supplied?: PartBytes): boolean {
  // Twice, since making room for one part may push out another that was there.
  for (let pass = 0; pass < 2; pass++) {
    for (const key of keys) {
      if (library.has(key)) continue;
      const bytes = supplied?.get(key);
      if (!bytes) return false;
      library.add(key, bytes);
    }
  }
  return true;
}

const SURVEYED_POINTS = 4;
/** A sweep of no more points than this is surveyed whole. */
const FEW_POINTS = 16;

/**
 * Some of a sweep's keys, each with the number of the sweep's parts that it stands for.
 * A key that changes along an axis is taken to differ at each of its positions.
 */
export function surveyParts({ axes }: ResolvedSpec, plan: SweepPlan): Map<string, number> {
  const { parts, totalPoints } = plan;
  const survey = new Map<string, number>();
  if (!parts) return survey;
  const keysAt = (index: number): string[] => parts.keysFor(plan.pointAt(index));
  if (totalPoints <= FEW_POINTS) {
    for (let index = 0; index < totalPoints; index++) for (const key of keysAt(index)) survey.set(key, 1);
    return survey;
  }
  const strides = axes.map((_, at) => axes.slice(at + 1).reduce((points, { count }) => points * count, 1));
  for (let sample = 0; sample < SURVEYED_POINTS; sample++) {
    const positions = axes.map(({ count }) => Math.floor(((sample + 0.5) * count) / SURVEYED_POINTS));
    const index = positions.reduce((sum, position, at) => sum + position * strides[at], 0);
    const neighbours = axes.map(
      ({ count }, at) =>
        new Set(keysAt(index + (((positions[at] + 1) % count) - positions[at]) * strides[at])),
    );
    for (const key of keysAt(index)) {
      const variants = axes.reduce((all, { count }, at) => (neighbours[at].has(key) ? all : all * count), 1);
      survey.set(key, (survey.get(key) ?? 0) + variants / SURVEYED_POINTS);
    }
  }
  return survey;
}
