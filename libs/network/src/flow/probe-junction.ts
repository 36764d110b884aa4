import type { Complex } from '#waveguide';
import { type SparseMatrix, sparseMatrix } from '../fittings/sparse-matrix.js';
import type { Basis } from '../waves/basis.js';
import type { ProbeCoupling } from './probe-coupling.js';

/** What a probe does to power. The groups of its two ports lie one after the other. */
export interface ProbeJunction {
  matrix: SparseMatrix;
  /** The share of the available power that leaves in each group. */
  sends: Float64Array;
  /** The share of each group's arriving power that reaches the load. */
  hears: Float64Array;
  /** |S11|² in an endless duct. */
  mismatch: number;
}

const inPhase = (a: Complex, b: Complex): number => a.re * b.re + a.im * b.im;
const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/**
 * The through connection less s_nm = c_nᵀ·Y·c_m, over both directions. |s_nm|² is a product of three moments of
 * each wave, c₁², c₁·c₂ and c₂², so a group's sums of those stand for all of its waves.
 */
export function junctionOf(
  { groups }: Basis,
  { couplings, admittances: [a, b, d] }: ProbeCoupling,
  portOhm: number,
): ProbeJunction {
  const mixing = [
    [a.power, 2 * inPhase(a, b), b.power],
    [2 * inPhase(a, b), 2 * (inPhase(a, d) + b.power), 2 * inPhase(b, d)],
    [b.power, 2 * inPhase(b, d), d.power],
  ];
  const moments = groups.map((members) => {
    const sums = [0, 0, 0];
    for (const wave of members) {
      const [first, second] = [couplings[0][wave], couplings[1][wave]];
      [first * first, first * second, second * second].forEach((moment, index) => (sums[index] += moment));
    }
    return sums;
  });
  const [count, size] = [groups.length, 2 * groups.length];
  const dense = new Float64Array(size * size);
  const [sends, hears] = [new Float64Array(size), new Float64Array(size)];
  for (let from = 0; from < size; from++) {
    const own = moments[from % count].map((sum) => sum / groups[from % count].length);
    const weights = mixing.map((row) => dot(row, own));
    const passes = 1 - 2 * dot([a.re, 2 * b.re, d.re], own);
    for (let to = 0; to < size; to++)
      dense[to * size + from] = Math.max(
        0,
        dot(moments[to % count], weights) + (to === (from + count) % size ? passes : 0),
      );
    hears[from] = 2 * portOhm * Math.max(0, dot(mixing[0], own));
    sends[from] = hears[from] * groups[from % count].length;
  }
  // Waves that the probe does not touch have their zeros in common.
  const order = [...sends.keys()].sort((one, other) => Number(sends[one] > 0) - Number(sends[other] > 0));
  const mismatch = (1 - 2 * portOhm * a.re) ** 2 + (2 * portOhm * a.im) ** 2;
  return { matrix: sparseMatrix(dense, order), sends, hears, mismatch };
}
