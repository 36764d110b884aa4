import { type ChannelOptions, createKernel } from '#channel';
import { asDuctPoint, type DuctSpec, planSweep, resolveSpec } from '#sweep';
import { processorNs } from './timing.js';

/** Short enough that both kernels meet the same load, and long enough that making tables counts for little. */
const TURN_POINTS = 5000;

/** How many times as long the SIMD kernel takes over a sweep when its options are changed. The two take turns. */
export function measureSlowdown(spec: object, changes: Partial<ChannelOptions>): number {
  const resolved = resolveSpec(spec) as DuctSpec;
  const plan = planSweep(resolved);
  const [usual, changed] = [
    createKernel(resolved.options),
    createKernel({ ...resolved.options, ...changes }),
  ];
  let [usualNs, changedNs] = [0, 0];
  for (let start = 0; start < plan.totalPoints; start += TURN_POINTS) {
    const points = plan.pointsIn(start, Math.min(start + TURN_POINTS, plan.totalPoints)).map(asDuctPoint);
    usualNs += processorNs(() => usual.evaluate(points));
    changedNs += processorNs(() => changed.evaluate(points));
  }
  return changedNs / usualNs;
}
