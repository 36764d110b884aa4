import type { Engine, Outcome } from './engine.js';
import { plainEngine } from './plain/engine.js';
import type { Computable } from './planner.js';
import type { ResponseStatistics } from './response/metrics.js';
import { autoLimit } from './sampling/frequency-points.js';
import { simdEngine } from './simd/engine.js';
import type { ChannelOptions, KernelSettings } from './types.js';

const ENGINES = { simd: simdEngine, plain: plainEngine };
/** The shares of the period, at its start and its end, that must stay below the threshold. */
const QUIET_START = 1 / 64;
const QUIET_END = 1 / 32;

/** Like an engine, but the plan that it hands over may have a larger N, or be marked as aliased. */
export type Solver = (
  plans: readonly Computable[],
  receive: (outcome: Outcome, index: number, plan: Computable) => void,
) => void;

/** A quiet seam proves nothing, but a loud one shows ringing that the plan did not foresee, as a cutoff causes. */
function hasLoudSeam({ moments, axis }: ResponseStatistics): boolean {
  return (
    moments !== null &&
    (moments.first < QUIET_START * axis.size || moments.last > (1 - QUIET_END) * axis.size)
  );
}

export function createSolver(options: ChannelOptions, kind: KernelSettings['kind'] = 'simd'): Solver {
  const engine: Engine = ENGINES[kind](options);
  const solve: Solver = (plans, receive) => {
    const finer: Computable[] = [];
    const indices: number[] = [];
    engine(plans, (outcome, index) => {
      const plan = plans[index];
      if (!hasLoudSeam(outcome.statistics)) {
        receive(outcome, index, plan);
      } else if (
        options.frequency_points === 'auto' &&
        plan.frequencyPoints < autoLimit(plan.duct.coupled.length)
      ) {
        finer.push({ ...plan, frequencyPoints: 2 * plan.frequencyPoints - 1 });
        indices.push(index);
      } else {
        receive(outcome, index, { ...plan, isAliased: true });
      }
    });
    if (finer.length > 0) solve(finer, (outcome, index, plan) => receive(outcome, indices[index], plan));
  };
  return solve;
}
