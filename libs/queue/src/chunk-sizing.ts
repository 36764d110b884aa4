import { type ChannelOptions, estimateCostNs, estimateTableCostNs } from '#channel';
import type { SweepPlan } from '#sweep';

export interface CostedSweep {
  plan: Pick<SweepPlan, 'totalPoints' | 'pointAt' | 'groupSize' | 'tableRun'>;
  resolved: { options: ChannelOptions };
}

export interface Cut {
  start: number;
  end: number;
  costNs: number;
}

/** Bounds a worker's memory and a transaction's length, however cheap the points. */
const MAX_CHUNK_POINTS = 20_000;
const STORE_NS_PER_ROW = 3000;
const CHUNK_SAMPLES = 32;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Splits a range into equal parts and prices each from one point. The offsets avoid keeping step with an axis. */
function sampleCosts({ plan, resolved }: CostedSweep, start: number, end: number, samples: number): Cut[] {
  const count = Math.min(samples, end - start);
  const edge = (part: number): number => start + Math.floor(((end - start) * part) / count);
  return Array.from({ length: count }, (_, part) => {
    const points = edge(part + 1) - edge(part);
    const point = plan.pointAt(edge(part) + Math.floor(points * ((part * GOLDEN_RATIO) % 1)));
    const pointNs =
      estimateCostNs(point, resolved.options) + estimateTableCostNs(point, resolved.options) / plan.tableRun;
    return { start: edge(part), end: edge(part + 1), costNs: points * (pointNs + STORE_NS_PER_ROW) };
  });
}

/** Estimated time for one core to compute and store a range of points. */
export function rangeCostNs(sweep: CostedSweep, start: number, end: number, samples = 1024): number {
  return sampleCosts(sweep, start, end, samples).reduce((sum, { costNs }) => sum + costNs, 0);
}

/** Where the cost from `start` on reaches the target, looking no further than `limit`. */
function reach(sweep: CostedSweep, start: number, limit: number, targetNs: number): number {
  let spentNs = 0;
  for (const part of sampleCosts(sweep, start, limit, CHUNK_SAMPLES)) {
    if (spentNs + part.costNs >= targetNs) {
      return part.start + Math.ceil(((part.end - part.start) * (targetNs - spentNs)) / part.costNs);
    }
    spentNs += part.costNs;
  }
  return limit;
}

/** The chunk that begins at `start` and costs about `targetNs`; never less than one point. */
export function nextCut(sweep: CostedSweep, start: number, targetNs: number): Cut {
  const { totalPoints, groupSize } = sweep.plan;
  let limit = Math.min(start + MAX_CHUNK_POINTS, totalPoints);
  let end = reach(sweep, start, limit, targetNs);
  // A chunk found within the first few samples rests on too few of them: look closer.
  while (limit - start > 4 * (end - start)) {
    limit = start + 3 * (end - start);
    end = reach(sweep, start, limit, targetNs);
  }
  // Points that share a distance share most of their work.
  const aligned = end - (end % groupSize);
  if (aligned > start) end = aligned;
  return { start, end, costNs: rangeCostNs(sweep, start, end, CHUNK_SAMPLES) };
}
