// The frequency correlation, as the transform of the unwindowed profile, which is at hand already.
import { transform } from './transform';
import { add, lane, mul, power, productIm, productRe, splat, sub } from './vector';

/** Once one side of the overlap holds nothing but rounding, nothing is left to correlate. */
const EMPTY_SHARE: f64 = 1e-9;

/** The second lane of a, then the first of b. @inline */
function straddle(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 2);
}

/** The first lane, then the sum of both. @inline */
function runningSums(values: v128): v128 {
  return add(values, v128.shuffle<f64>(splat(0), values, 0, 2));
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
  const stepRe = splat(Math.cos((2 * Math.PI) / half));
  const stepIm = splat(Math.sin((2 * Math.PI) / half));
  const scale = splat(0.5 / (size * totalGain));
  const share = splat(1 / totalGain);
  // The lanes hold an odd lag and the next.
  let turnRe = f64x2(Math.cos(Math.PI / half), lane(stepRe, false));
  let turnIm = f64x2(Math.sin(Math.PI / half), lane(stepIm, false));
  let lower = splat(1);
  let upper = splat(1);
  let lastSquare = splat(1);
  let lastNorm = splat(1);
  let lag = 1;
  do {
    const ahead = work + (lag - 1) * 16;
    const mirror = work + (half - lag - 1) * 16;
    const aheadRe = straddle(v128.load(ahead), v128.load(ahead, 32));
    const aheadIm = straddle(v128.load(ahead, 16), v128.load(ahead, 48));
    const mirrorRe = straddle(v128.load(mirror), v128.load(mirror));
    const mirrorIm = straddle(v128.load(mirror, 16), v128.load(mirror, 16));
    const oddRe = add(aheadIm, mirrorIm);
    const oddIm = sub(mirrorRe, aheadRe);
    const re = add(add(aheadRe, mirrorRe), productRe(turnRe, turnIm, oddRe, oddIm));
    const im = add(sub(aheadIm, mirrorIm), productIm(turnRe, turnIm, oddRe, oddIm));
    const square = power(mul(scale, re), mul(scale, im));

    const top = mul(share, v128.load(gains + ((count - lag - 1) << 3)));
    const bottom = mul(share, v128.load(gains + ((lag - 1) << 3)));
    lower = sub(v128.shuffle<f64>(lower, lower, 1, 1), runningSums(straddle(top, top)));
    upper = sub(v128.shuffle<f64>(upper, upper, 1, 1), runningSums(bottom));
    const norm = mul(lower, upper);
    const isEmpty = f64x2.lt(f64x2.pmin(lower, upper), splat(EMPTY_SHARE));
    const hasFallen = i64x2.bitmask(v128.or(isEmpty, f64x2.le(square, mul(splat(level * level), norm))));
    if (hasFallen) {
      const isSecond = (hasFallen & 1) === 0;
      if (isSecond && lag === lastLag) break;
      const now = lane(v128.andnot(f64x2.sqrt(f64x2.div(square, norm)), isEmpty), isSecond);
      const before = lane(f64x2.sqrt(f64x2.div(straddle(lastSquare, square), straddle(lastNorm, norm))), isSecond);
      return (isSecond ? lag + 1 : lag) - (level - now) / (before - now);
    }
    lastSquare = square;
    lastNorm = norm;
    const nextRe = productRe(turnRe, turnIm, stepRe, stepIm);
    turnIm = productIm(turnRe, turnIm, stepRe, stepIm);
    turnRe = nextRe;
  } while ((lag += 2) <= lastLag);
  return -1;
}
