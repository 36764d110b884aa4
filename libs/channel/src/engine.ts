import { DB_PER_NEPER } from '#waveguide';
import type { Computable } from './preparer.js';
import type { ResponseStatistics } from './response/metrics.js';
import type { ScaledResponse } from './response/statistics.js';

/** One computed response. Its arrays may be overwritten once the callback that received it returns. */
export interface ComputedResponse {
  statistics: ResponseStatistics;
  /** Σ|Z_n·e^{−γL}|² over the samples for each coupled mode, up to a common factor. */
  modePowers: Float64Array;
  response(): ScaledResponse;
}

/** Computes points that differ only in Γ, and hands over each response with its point's index. */
export type Engine = (
  computables: readonly Computable[],
  receive: (computed: ComputedResponse, index: number) => void,
) => void;

/** The loss in nepers that an engine factors out of H. */
export function commonLossNp({ duct, point }: Computable): number {
  return duct.leastLossNpPerM * point.distance_m;
}

export function commonLossDb(prepared: Computable): number {
  return DB_PER_NEPER * commonLossNp(prepared);
}
