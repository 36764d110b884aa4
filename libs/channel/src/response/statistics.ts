/** The signal processing, written as it is defined. The SIMD kernel has its own, tested against this. */
import type { ComplexVector } from '#waveguide';
import type { DelayProfile, ProfileOptions } from '../types.js';
import { type DelayAxis, delayAxis, hann, powerOfTwoFrom, transformSize } from './delay-axis.js';
import {
  CORRELATION_LEVEL,
  decibels,
  fromDecibels,
  type DelayMoments,
  type ResponseStatistics,
} from './metrics.js';
import { inverseTransform, powers } from './transform.js';

export const PROFILE_FLOOR_DB = -200;

/** Samples of H, divided by a factor that keeps them clear of underflow. */
export interface ScaledResponse extends ComplexVector {
  scaleDb: number;
  bandwidthHz: number;
}

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
export const greatest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), 0);

function powerProfile(
  h: ScaledResponse,
  options: ProfileOptions,
  distanceM: number,
): { axis: DelayAxis; power: Float64Array } {
  const count = h.re.length;
  const axis = delayAxis(transformSize(count, options.oversample), count, h.bandwidthHz, distanceM);
  const windowed = (part: Float64Array): Float64Array =>
    options.window === 'hann' ? part.map((value, index) => value * hann(index, count)) : part;
  const wrapped = powers(inverseTransform({ re: windowed(h.re), im: windowed(h.im) }, axis.size));
  return { axis, power: wrapped.map((_, index) => wrapped[(index + axis.rotation) % axis.size]) };
}

export function delayMoments(power: Float64Array, thresholdDb: number): DelayMoments | null {
  const peak = greatest(power);
  if (!(peak > 0)) return null;
  const floor = peak * fromDecibels(thresholdDb);
  let [first, last, total, moment, squares] = [-1, -1, 0, 0, 0];
  for (let index = 0; index < power.length; index++) {
    if (power[index] < floor) continue;
    if (first < 0) first = index;
    last = index;
    total += power[index] / peak;
    moment += (power[index] / peak) * index;
  }
  const mean = moment / total;
  for (let index = first; index <= last; index++)
    if (power[index] >= floor) squares += (power[index] / peak) * (index - mean) ** 2;
  return { first, last, mean, variance: squares / total };
}

/**
 * The first lag m, up to half the band, at which |Σ H_{i+m}·H_i*| / √(Σ|H_{i+m}|²·Σ|H_i|²) falls to the
 * level, interpolated. The sums run over the overlap, so that a single ray stays fully correlated.
 */
function correlationLag(h: ComplexVector, power: Float64Array): number | null {
  const count = power.length;
  const size = powerOfTwoFrom(1.5 * count);
  const profile = powers(inverseTransform(h, size));
  const products = inverseTransform({ re: profile, im: new Float64Array(size) }, size);
  const total = sum(power);
  let [lower, upper, previous] = [total, total, 1];
  for (let lag = 1; lag <= (count - 1) / 2; lag++) {
    lower -= power[count - lag];
    upper -= power[lag - 1];
    const norm = Math.sqrt(lower / total) * Math.sqrt(upper / total) * total * size;
    // Once one side of the overlap holds nothing but rounding, nothing is left to correlate.
    const isEmpty = Math.min(lower, upper) < 1e-9 * total;
    const correlation = isEmpty ? 0 : Math.hypot(products.re[lag], products.im[lag]) / norm;
    if (correlation <= CORRELATION_LEVEL)
      return lag - (CORRELATION_LEVEL - correlation) / (previous - correlation);
    previous = correlation;
  }
  return null;
}

export function responseStatistics(
  h: ScaledResponse,
  options: ProfileOptions,
  distanceM: number,
): ResponseStatistics {
  const gains = powers(h);
  const { axis, power } = powerProfile(h, options, distanceM);
  return {
    frequencyPoints: gains.length,
    bandwidthHz: h.bandwidthHz,
    scaleDb: h.scaleDb,
    meanPower: sum(gains) / gains.length,
    leastPower: gains.reduce((a, b) => Math.min(a, b)),
    greatestPower: greatest(gains),
    axis,
    moments: delayMoments(power, options.threshold_db),
    correlationLag: correlationLag(h, gains),
    meanLogGain: (snr) => sum(gains.map((gain) => Math.log1p(snr * gain))) / gains.length,
  };
}

export function delayProfile(h: ScaledResponse, options: ProfileOptions, distanceM: number): DelayProfile {
  const { axis, power } = powerProfile(h, options, distanceM);
  const peak = greatest(power);
  if (!(peak > 0)) return { delay_ns: [], power_db: [] };
  return {
    delay_ns: Array.from(power, (_, index) => (axis.firstIndex + index) * (axis.stepS * 1e9)),
    power_db: Array.from(power, (value) => Math.max(decibels(value / peak), PROFILE_FLOOR_DB)),
  };
}
