// The frequency correlation, as the transform of the unwindowed profile, which is at hand already.
import { transform } from './transform';

/** @inline */
function outputAt(work: usize, index: i32): usize {
  return work + (index >> 1) * 32 + (index & 1) * 8;
}

/**
 * The first lag up to `lastLag` at which the correlation falls to the level, interpolated, or −1. It reads
 * `size` evenly spaced samples of the profile, which give the lags up to size − count without wrapping.
 */
// prettier-ignore
export function correlationLag(
  powers: usize, stride: usize, size: i32, gains: usize, count: i32, totalGain: f64, lastLag: i32, level: f64,
  work: usize,
): f64 {
  // The profile is real, so its even and odd samples go as the two parts of a transform of half the length.
  const half = size / 2;
  transform(powers, powers + stride, 2 * stride, half, half, work);
  const stepRe = Math.cos(Math.PI / half);
  const stepIm = Math.sin(Math.PI / half);
  const scale = 0.5 / (size * totalGain);
  const share = 1 / totalGain;
  let turnRe: f64 = 1;
  let turnIm: f64 = 0;
  let lower: f64 = 1;
  let upper: f64 = 1;
  let previousSquare: f64 = 1;
  let previousNorm: f64 = 1;
  for (let lag = 1; lag <= lastLag; lag++) {
    const nextRe = turnRe * stepRe - turnIm * stepIm;
    turnIm = turnRe * stepIm + turnIm * stepRe;
    turnRe = nextRe;
    const ahead = outputAt(work, lag);
    const mirror = outputAt(work, half - lag);
    const oddRe = load<f64>(ahead, 16) + load<f64>(mirror, 16);
    const oddIm = load<f64>(mirror) - load<f64>(ahead);
    const re = scale * (load<f64>(ahead) + load<f64>(mirror) + turnRe * oddRe - turnIm * oddIm);
    const im = scale * (load<f64>(ahead, 16) - load<f64>(mirror, 16) + turnRe * oddIm + turnIm * oddRe);
    lower -= share * load<f64>(gains + ((count - lag) << 3));
    upper -= share * load<f64>(gains + ((lag - 1) << 3));
    const square = re * re + im * im;
    const norm = lower * upper;
    // Once one side of the overlap holds nothing but rounding, nothing is left to correlate.
    const isEmpty = lower < 1e-9 || upper < 1e-9;
    if (isEmpty || square <= level * level * norm) {
      const correlation = isEmpty ? 0 : sqrt(square / norm);
      return lag - (level - correlation) / (sqrt(previousSquare / previousNorm) - correlation);
    }
    previousSquare = square;
    previousNorm = norm;
  }
  return -1;
}
