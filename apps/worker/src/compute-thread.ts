import { LRUCache } from 'lru-cache';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { createKernel, type FrequencyResponse, type Kernel } from '#channel';
import { type ChunkRange, createRowEncoder } from '#store';
import { planSweep, type ResolvedSpec, type SweepPlan } from '#sweep';

export interface SweepInputs {
  resolved: ResolvedSpec;
  measurement: FrequencyResponse | undefined;
}

export interface ChunkTask {
  chunk: ChunkRange;
  /** SweepInputs as JSON. */
  inputs: Uint8Array;
}

/** Few enough points at a time that they die young. */
const SLICE_POINTS = 256;

/** A kernel keeps its mode tables from one chunk to the next. */
const recentSweeps = new LRUCache<string, { plan: SweepPlan; kernel: Kernel }, Uint8Array>({
  max: 4,
  memoMethod: (_id, _stale, { context }) => {
    const { resolved, measurement } = JSON.parse(Buffer.from(context).toString()) as SweepInputs;
    return {
      plan: planSweep(resolved),
      kernel: createKernel(resolved.options, { kind: 'simd', measurement }),
    };
  },
});

export default function computeChunk({ chunk, inputs }: ChunkTask): unknown {
  const { plan, kernel } = recentSweeps.memo(chunk.sweep_id, { context: inputs });
  const encoder = createRowEncoder(chunk.sweep_id, plan.varying, chunk.end_index - chunk.start_index);
  const slicePoints = SLICE_POINTS - (SLICE_POINTS % plan.groupSize) || SLICE_POINTS;
  for (let start = chunk.start_index; start < chunk.end_index; start += slicePoints) {
    const points = plan.pointsIn(start, Math.min(start + slicePoints, chunk.end_index));
    encoder.add(start, points, kernel.evaluate(points));
  }
  const rows = encoder.finish();
  return move({ [transferableSymbol]: [rows.bytes.buffer], [valueSymbol]: rows });
}
