/** A gain that is a sum of paths with random phases, taken as gamma-distributed. `variance` is relative to the squared mean. */

/** The standard deviation in dB: the root of the trigamma function at 1/variance. */
export function scatterDb(variance: number): number {
  const v = Math.min(Math.max(variance, 0), 1);
  return (10 / Math.LN10) * Math.sqrt(v + v ** 2 / 2 + v ** 3 / 6 - v ** 5 / 30);
}

/** The variance that a few steps of time add to a path's delay, in cells of 1/B, squared. */
const STEPPING_BLUR = 0.04;

/** What one path of unit power adds to a profile's `overlap`, with its spread and the window taken as Gaussians. */
export function overlapOfOnePath(dispersionCells: number): number {
  return 1 / Math.sqrt(1 + 4 * Math.PI * (dispersionCells ** 2 / 12 + STEPPING_BLUR));
}

const LOG_STEP = 0.5;

/** The mean of ln(1 + snr·x), where x has the mean 1: ∫ (1 − E e^{−snr·x·s})·e^{−s} ds/s, over ln s. */
export function meanLogGain(snr: number, variance: number): number {
  if (variance < 1e-6) return Math.log1p(snr);
  let sum = 0;
  for (let log = 3.5; log > -12 - Math.log1p(snr); log -= LOG_STEP) {
    const s = Math.exp(log);
    sum -= Math.expm1(-Math.log1p(snr * s * variance) / variance) * Math.exp(-s);
  }
  return sum * LOG_STEP;
}
