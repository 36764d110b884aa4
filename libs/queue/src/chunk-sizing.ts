import type { SweepPlan } from '#model';

export interface Cut {
  start: number;
  end: number;
  costNs: number;
}

/** Bounds a worker's memory and a transaction's length, however cheap the points. */
const MAX_CHUNK_ROWS = 20_000;
const STORE_NS_PER_ROW = 3000;
const CHUNK_SAMPLES = 32;
/** A point that is slow to compute is slow to price too, so samples stop when they stand for this much work. */
const SAMPLED_NS = 10e9;
/** Beyond its first point's. More would hold back the first rows, and fill a worker's memory. */
const MAX_FURTHER_PARTS = 48;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Queue and database spend some 20 ms on a chunk, while a new sweep waits for three of them. */
const CHUNK_NS = 600e6;
export const SMALLEST_CHUNK_NS = 30e6;
const LARGEST_CHUNK_NS = 2e9;
/** Beyond this many threads chunks grow, so that the database sees no more commits a second. */
const THREADS_AT_FULL_RATE = 75;

/**
 * The estimated cost to give the next chunk, where a sweep's chunks have so far taken `costScale` times their
 * estimates. Chunks shrink as the uncut work of all sweeps runs out, so that the workers finish together.
 */
export function targetCostNs(uncutCostNs: number, costScale: number, threads: number): number {
  const usual = Math.min(CHUNK_NS * Math.max(threads / THREADS_AT_FULL_RATE, 1), LARGEST_CHUNK_NS);
  return Math.max(Math.min(usual / costScale, uncutCostNs / (2 * threads)), SMALLEST_CHUNK_NS);
}

/** Splits a range into equal parts and prices each from one point. The offsets avoid keeping step with an axis. */
function sampleCosts(plan: SweepPlan, start: number, end: number, samples: number): Cut[] {
  const count = Math.min(samples, end - start);
  const edge = (part: number): number => start + Math.floor(((end - start) * part) / count);
  return Array.from({ length: count }, (_, part) => {
    const points = edge(part + 1) - edge(part);
    const point = plan.pointAt(edge(part) + Math.floor(points * ((part * GOLDEN_RATIO) % 1)));
    const pointNs = plan.estimateCostNs(point) + plan.rowsPerPoint * STORE_NS_PER_ROW;
    return { start: edge(part), end: edge(part + 1), costNs: points * pointNs };
  });
}

/** Estimated time for one core to compute and store a range of points. */
export function rangeCostNs(plan: SweepPlan, start: number, end: number, samples = 1024): number {
  if (start === end) return 0;
  const affordable = Math.ceil(SAMPLED_NS / plan.estimateCostNs(plan.pointAt(start)));
  const count = Math.min(samples, Math.max(affordable, CHUNK_SAMPLES));
  return sampleCosts(plan, start, end, count).reduce((sum, { costNs }) => sum + costNs, 0);
}

/** Where the cost from `start` on reaches the target, looking no further than `limit`. */
function reach(plan: SweepPlan, start: number, limit: number, targetNs: number): number {
  let spentNs = 0;
  for (const part of sampleCosts(plan, start, limit, CHUNK_SAMPLES)) {
    if (spentNs + part.costNs >= targetNs) {
      return part.start + Math.ceil(((part.end - part.start) * (targetNs - spentNs)) / part.costNs);
    }
    spentNs += part.costNs;
  }
  return limit;
}

/** Ends a chunk early if its first points show that each brings parts of its own. */
function withinParts({ parts, pointsIn }: SweepPlan, start: number, end: number): number {
  if (!parts || end - start === 1) return end;
  const [first, ...rest] = pointsIn(start, Math.min(start + CHUNK_SAMPLES, end));
  const keys = new Set(parts.keysFor(first));
  const mostKeys = keys.size + MAX_FURTHER_PARTS;
  for (const [offset, point] of rest.entries()) {
    for (const key of parts.keysFor(point)) keys.add(key);
    if (keys.size > mostKeys) return start + 1 + offset;
  }
  return end;
}

/** The chunk that begins at `start` and costs about `targetNs`; never less than one point. */
export function nextCut(plan: SweepPlan, start: number, targetNs: number): Cut {
  const { totalPoints, groupSize, rowsPerPoint } = plan;
  let limit = Math.min(start + Math.ceil(MAX_CHUNK_ROWS / rowsPerPoint), totalPoints);
  let end = reach(plan, start, limit, targetNs);
  // A chunk found within the first few samples rests on too few of them: look closer.
  while (limit - start > 4 * (end - start)) {
    limit = start + 3 * (end - start);
    end = reach(plan, start, limit, targetNs);
  }
  end = withinParts(plan, start, end);
  const aligned = end - (end % groupSize);
  if (aligned > start) end = aligned;
  return { start, end, costNs: rangeCostNs(plan, start, end, CHUNK_SAMPLES) };
}
