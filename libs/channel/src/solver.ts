import type { Engine, ComputedResponse } from './engine.js';
import { plainEngine } from './plain/engine.js';
import type { Computable } from './preparer.js';
import type { ResponseStatistics } from './response/metrics.js';
import { autoLimit } from './sampling/frequency-points.js';
import { simdEngine } from './simd/engine.js';
import type { ChannelOptions, KernelSettings } from './types.js';

const ENGINES = { simd: simdEngine, plain: plainEngine };
/** The shares of the period, at its start and its end, that must stay below the threshold. */
const QUIET_START = 1 / 64;
const QUIET_END = 1 / 32;

/** Like an engine, but the point that it hands over may have a larger N, or be marked as aliased. */
export type Solver = (
  computables: readonly Computable[],
  receive: (computed: ComputedResponse, index: number, prepared: Computable) => void,
) => void;

/** A quiet seam proves nothing, but a loud one shows ringing that was not foreseen, as a cutoff causes. */
function hasLoudSeam({ moments, axis }: ResponseStatistics): boolean {
  return (
    moments !== null &&
    (moments.first < QUIET_START * axis.size || moments.last > (1 - QUIET_END) * axis.size)
  );
}

export function createSolver(options: ChannelOptions, kind: KernelSettings['kind'] = 'simd'): Solver {
  const engine: Engine = ENGINES[kind](options);
  const solve: Solver = (computables, receive) => {
    const finer: Computable[] = [];
    const indices: number[] = [];
    engine(computables, (computed, index) => {
      const prepared = computables[index];
      if (!hasLoudSeam(computed.statistics)) {
        receive(computed, index, prepared);
      } else if (
        options.frequency_points === 'auto' &&
        prepared.frequencyPoints < autoLimit(prepared.duct.coupled.length)
      ) {
        finer.push({ ...prepared, frequencyPoints: 2 * prepared.frequencyPoints - 1 });
        indices.push(index);
      } else {
        receive(computed, index, { ...prepared, isAliased: true });
      }
    });
    if (finer.length > 0)
      solve(finer, (computed, index, prepared) => receive(computed, indices[index], prepared));
  };
  return solve;
}
