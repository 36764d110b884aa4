import { rangeCostNs, SMALLEST_CHUNK_NS } from '#queue';
import { planSweep, resolveSpec } from '#sweep';

const POINTS_PER_DISTANCE = 20;

/** An ordinary spec of so many points, a multiple of 20. */
export function specOf(points: number, extra: object = {}): object {
  return {
    grid: {
      distance: { from: 1, to: 100, count: points / POINTS_PER_DISTANCE },
      diameter: [0.1524, 0.2032, 0.3048, 0.4572],
      gamma: { from: -0.8, to: 0, count: 5 },
    },
    ...extra,
  };
}

/** The size of a spec that makes about so many chunks behind a Gate. It follows the cost model, not the machine's speed. */
export function pointsForChunks(chunks: number): number {
  const points = 100_000;
  const pointNs = rangeCostNs(planSweep(resolveSpec(specOf(points))), 0, points) / points;
  return POINTS_PER_DISTANCE * Math.ceil((chunks * SMALLEST_CHUNK_NS) / pointNs / POINTS_PER_DISTANCE);
}
