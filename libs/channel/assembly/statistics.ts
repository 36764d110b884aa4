// Sums over a response and over its profile. Those with several results write them to RESULTS as doubles.
import { add, greaterLane, lesserLane, mul, power, splat, sub, sumOfLanes } from './vector';

export const RESULTS: usize = memory.data(4 * 8, 16);

/** Writes |H|², then zeros up to a multiple of 8 samples. Results: the sum, the least and the greatest. */
export function measureGains(re: usize, im: usize, count: i32, gains: usize): void {
  const bytes = (<usize>count) << 3;
  const last = power(v128.load64_splat(re + bytes - 8), v128.load64_splat(im + bytes - 8));
  memory.fill(gains + bytes, 0, 64);
  v128.store64_lane(gains + bytes - 8, last, 0);
  let total = splat(0);
  let least = last;
  let greatest = last;
  let i: usize = 0;
  for (; i + 32 <= bytes; i += 32) {
    const first = power(v128.load(re + i), v128.load(im + i));
    const second = power(v128.load(re + i, 16), v128.load(im + i, 16));
    v128.store(gains + i, first);
    v128.store(gains + i, second, 16);
    total = add(total, add(first, second));
    least = f64x2.pmin(least, f64x2.pmin(first, second));
    greatest = f64x2.pmax(greatest, f64x2.pmax(first, second));
  }
  for (; i < bytes; i += 8) {
    const single = power(v128.load64_splat(re + i), v128.load64_splat(im + i));
    v128.store64_lane(gains + i, single, 0);
    total = add(total, mul(single, splat(0.5)));
    least = f64x2.pmin(least, single);
    greatest = f64x2.pmax(greatest, single);
  }
  store<f64>(RESULTS, sumOfLanes(total));
  store<f64>(RESULTS, lesserLane(least), 8);
  store<f64>(RESULTS, greaterLane(greatest), 16);
}

/** (1 + a)(1 + b) − 1, which keeps its precision when both are tiny. @inline */
function compound(a: v128, b: v128): v128 {
  return add(add(a, b), mul(a, b));
}

/** Σ ln(1 + snr·gain), taking one logarithm for as long a product as cannot overflow. */
export function sumLogGains(gains: usize, count: i32, snr: f64, greatest: f64): f64 {
  const end = gains + (count << 3);
  const bitsEach = <i32>(reinterpret<u64>(1 + snr * greatest) >> 52) - 1022;
  const productBytes = <usize>(1000 / (4 * bitsEach)) * 64;
  const factor = splat(snr);
  let total: f64 = 0;
  if (productBytes === 0) {
    for (let at = gains; at < end; at += 8) total += Math.log1p(snr * load<f64>(at));
    return total;
  }
  for (let at = gains; at < end;) {
    let product = splat(0);
    for (const stop = min(at + productBytes, end); at < stop; at += 64) {
      const first = compound(mul(factor, v128.load(at)), mul(factor, v128.load(at, 16)));
      const second = compound(mul(factor, v128.load(at, 32)), mul(factor, v128.load(at, 48)));
      product = compound(product, compound(first, second));
    }
    total += Math.log1p(f64x2.extract_lane(product, 0)) + Math.log1p(f64x2.extract_lane(product, 1));
  }
  return total;
}

export function applyWindow(values: usize, window: usize, count: i32, out: usize): void {
  for (let i: usize = 0, bytes = (<usize>count) << 3; i < bytes; i += 16) {
    v128.store(out + i, mul(v128.load(values + i), v128.load(window + i)));
  }
}

/**
 * Over the samples that reach the floor, indexed from `rotation`. Results: the first and last index, the mean
 * and the variance. Runs of eight below the floor are passed over; the rest are listed in the work area.
 */
export function measureDelays(powers: usize, size: i32, rotation: i32, floor: f64, work: usize): void {
  const level = splat(floor);
  const period = splat(size);
  let total = splat(0);
  let moment = splat(0);
  let first = period;
  let last = splat(0);
  let listed = work;
  for (let run = 0; run < size; run += 8) {
    const start = powers + (run << 3);
    const low = f64x2.pmax(v128.load(start), v128.load(start, 16));
    const high = f64x2.pmax(v128.load(start, 32), v128.load(start, 48));
    if (!v128.any_true(f64x2.ge(f64x2.pmax(low, high), level))) continue;
    let offset = add(splat(run - rotation), f64x2(0, 1));
    for (let at = start; at < start + 64; at += 16, listed += 32) {
      const index = add(offset, v128.and(period, f64x2.lt(offset, splat(0))));
      const isKept = f64x2.ge(v128.load(at), level);
      const weight = v128.and(v128.load(at), isKept);
      total = add(total, weight);
      moment = add(moment, mul(weight, index));
      first = f64x2.pmin(first, v128.bitselect(index, period, isKept));
      last = f64x2.pmax(last, v128.and(index, isKept));
      v128.store(listed, weight);
      v128.store(listed, index, 16);
      offset = add(offset, splat(2));
    }
  }
  const firstIndex = lesserLane(first);
  const lastIndex = greaterLane(last);
  const mean = firstIndex === lastIndex ? firstIndex : sumOfLanes(moment) / sumOfLanes(total);
  let squares = splat(0);
  for (let at = work; at < listed; at += 32) {
    const deviation = sub(v128.load(at, 16), splat(mean));
    squares = add(squares, mul(v128.load(at), mul(deviation, deviation)));
  }
  store<f64>(RESULTS, firstIndex);
  store<f64>(RESULTS, lastIndex, 8);
  store<f64>(RESULTS, mean, 16);
  store<f64>(RESULTS, sumOfLanes(squares) / sumOfLanes(total), 24);
}
