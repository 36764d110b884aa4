import type { ChannelOptions } from '../types.js';
import type { WrapCheck } from './wrap-check.js';

export const MIN_AUTO_FREQUENCY_POINTS = 129;
export const MAX_AUTO_FREQUENCY_POINTS = 65_537;
/** `auto` keeps coupled modes × N within this, which bounds a point's time. It warns `aliased` instead. */
export const MAX_MODE_SAMPLES = 20_000_000;

export interface SampleCount {
  frequencyPoints: number;
  isAliased: boolean;
}

/** The largest N = 2^k + 1 that `auto` may pick for so many modes. */
export function autoLimit(modeCount: number): number {
  let count = MAX_AUTO_FREQUENCY_POINTS;
  while (count > MIN_AUTO_FREQUENCY_POINTS && count * modeCount > MAX_MODE_SAMPLES) count = (count + 1) / 2;
  return count;
}

export function chooseSampleCount(
  check: WrapCheck,
  gamma: number,
  wanted: ChannelOptions['frequency_points'],
  modeCount: number,
): SampleCount {
  const limit = wanted === 'auto' ? autoLimit(modeCount) : wanted;
  for (
    let count = wanted === 'auto' ? MIN_AUTO_FREQUENCY_POINTS : wanted;
    count <= limit;
    count = 2 * count - 1
  ) {
    if (check.holds(gamma, count)) return { frequencyPoints: count, isAliased: false };
  }
  return { frequencyPoints: limit, isAliased: true };
}
