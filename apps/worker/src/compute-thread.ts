import { LRUCache } from 'lru-cache';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import {
  type FrequencyResponse,
  type PartBytes,
  type PointSolver,
  type ResolvedSpec,
  type SharedParts,
  stockLibrary,
  type SweepPlan,
} from '#model';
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
  /** Sent once a thread has asked for them. */
  parts?: PartBytes;
}

/** The rows, or the keys of all the chunk's parts if the thread lacks one. */
export type ChunkReply = ComputedChunk | { partKeys: string[] };

export interface PartTask extends Pick<ChunkTask, 'inputs'> {
  sweepId: string;
  key: string;
}

export interface ComputedPart {
  bytes: Uint8Array;
  computeNs: number;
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

function computePart({ sweepId, key, inputs }: PartTask): ComputedPart {
  const { plan } = recentSweeps.memo(sweepId, { context: inputs });
  const startMs = performance.now();
  const bytes = (plan.parts as SharedParts).compute(key);
  return { bytes, computeNs: 1e6 * (performance.now() - startMs) };
}

function computeChunk({ chunk, inputs, parts: supplied }: ChunkTask): unknown {
  const { plan, solve } = recentSweeps.memo(chunk.sweep_id, { context: inputs });
  const { start_index, end_index } = chunk;
  const { parts, groupSize } = plan;
  const startMs = performance.now();
  const pointKeys = parts ? plan.pointsIn(start_index, end_index).map((point) => parts.keysFor(point)) : [];
  const partKeys = [...new Set(pointKeys.flat())];
  if (parts && !supplied && !stockLibrary(parts.library, partKeys)) return { partKeys } satisfies ChunkReply;

  const encoder = createRowEncoder(chunk.sweep_id, plan, end_index - start_index);
  // Point by point where parts come in, since the library may not hold the whole chunk's.
  const slicePoints = supplied ? 1 : SLICE_POINTS - (SLICE_POINTS % groupSize) || SLICE_POINTS;
  for (let start = start_index; start < end_index; start += slicePoints) {
    if (parts && supplied) stockLibrary(parts.library, pointKeys[start - start_index], supplied);
    const points = plan.pointsIn(start, Math.min(start + slicePoints, end_index));
    encoder.add(start, points, solve(points));
  }
  const rows: ComputedChunk = {
    ...encoder.finish(),
    computeNs: unlessCold(1e6 * (performance.now() - startMs)),
  };
  return move({ [transferableSymbol]: [rows.bytes.buffer], [valueSymbol]: rows });
}

export default function compute(task: ChunkTask | PartTask): unknown {
  return 'chunk' in task ? computeChunk(task) : computePart(task);
}
