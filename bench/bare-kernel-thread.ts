import { createKernel } from '#channel';
import { asDuctPoint, type DuctSpec, planSweep, resolveSpec } from '#sweep';

export interface KernelTask {
  spec: object;
  kind: 'simd' | 'plain';
  /** The first point that no thread has taken yet. */
  cursor: Int32Array;
}

const SLICE_POINTS = 250;

/** Computes slices of a sweep until none is left, with a fresh kernel, and keeps nothing. */
export default function computeSlices({ spec, kind, cursor }: KernelTask): void {
  const resolved = resolveSpec(spec) as DuctSpec;
  const plan = planSweep(resolved);
  const kernel = createKernel(resolved.options, { kind });
  for (let start; (start = Atomics.add(cursor, 0, SLICE_POINTS)) < plan.totalPoints;) {
    kernel.evaluate(plan.pointsIn(start, Math.min(start + SLICE_POINTS, plan.totalPoints)).map(asDuctPoint));
  }
}
