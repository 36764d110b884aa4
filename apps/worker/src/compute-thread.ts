import { LRUCache } from 'lru-cache';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import type { FrequencyResponse, PointSolver, ResolvedSpec, SweepPlan } from '#model';
import { type ChunkRange, type ComputedChunk, createRowEncoder } from '#store';
import { planSweep } from '#sweep';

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

/** A new thread runs several times slower for about this long, while its code is compiled. */
const WARM_UP_NS = 0.3e9;
let busyNs = 0;

/** A chunk's time, unless warming up was much of it: that would make the whole sweep seem slow. */
function unlessCold(computeNs: number): number | null {
  const coldNs = WARM_UP_NS - busyNs;
  busyNs += computeNs;
  return coldNs > computeNs / 10 ? null : computeNs;
}

/** A solver keeps its tables from one chunk to the next. */
const recentSweeps = new LRUCache<string, { plan: SweepPlan; solve: PointSolver }, Uint8Array>({
  max: 4,
  memoMethod: (_id, _stale, { context }) => {
    const { resolved, measurement } = JSON.parse(Buffer.from(context).toString()) as SweepInputs;
    const plan = planSweep(resolved);
    return { plan, solve: plan.createSolver(measurement) };
  },
});

export default function computeChunk({ chunk, inputs }: ChunkTask): unknown {
  const { plan, solve } = recentSweeps.memo(chunk.sweep_id, { context: inputs });
  const startMs = performance.now();
  const encoder = createRowEncoder(chunk.sweep_id, plan, chunk.end_index - chunk.start_index);
  const slicePoints = SLICE_POINTS - (SLICE_POINTS % plan.groupSize) || SLICE_POINTS;
  for (let start = chunk.start_index; start < chunk.end_index; start += slicePoints) {
    const points = plan.pointsIn(start, Math.min(start + slicePoints, chunk.end_index));
    encoder.add(start, points, solve(points));
  }
  const rows: ComputedChunk = {
    ...encoder.finish(),
    computeNs: unlessCold(1e6 * (performance.now() - startMs)),
  };
  return move({ [transferableSymbol]: [rows.bytes.buffer], [valueSymbol]: rows });
}
