import { SPEED_OF_LIGHT } from '#waveguide';

/** The share of the period that lies ahead of L/c, to hold the sidelobes of the first arrival. */
export const LEAD_SHARE = 1 / 16;

/** Sample i of a profile stands at the time (firstIndex + i)·stepS. */
export interface DelayAxis {
  /** M, the length of the transform. */
  size: number;
  stepS: number;
  firstIndex: number;
  /** Where sample 0 lies in the transform's output. */
  rotation: number;
}

export function powerOfTwoFrom(least: number): number {
  let size = 2;
  while (size < least) size *= 2;
  return size;
}

/** An axis of `size` samples over the period of N frequencies, starting a little ahead of L/c. */
export function delayAxis(
  size: number,
  frequencyPoints: number,
  bandwidthHz: number,
  distanceM: number,
): DelayAxis {
  const periodS = (frequencyPoints - 1) / bandwidthHz;
  const firstIndex =
    Math.floor(((distanceM / SPEED_OF_LIGHT) * size) / periodS) - Math.floor(size * LEAD_SHARE);
  return { size, stepS: periodS / size, firstIndex, rotation: ((firstIndex % size) + size) % size };
}

export function transformSize(frequencyPoints: number, oversample: number): number {
  return powerOfTwoFrom(Math.max(oversample * (frequencyPoints - 1), frequencyPoints));
}

/** The symmetric Hann window. */
export function hann(index: number, count: number): number {
  return 0.5 - 0.5 * Math.cos((2 * Math.PI * index) / (count - 1));
}
