import type { Distribution } from '#model';
import { tidy } from './rounding.js';

function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
}

/** Φ(z) = ½ + φ(z)·(z + z³/3 + z⁵/15 + …), good to 10⁻¹⁵. */
function normalProbability(z: number): number {
  if (Math.abs(z) > 8) return z < 0 ? 0 : 1;
  let sum = z;
  for (let term = z, odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) sum += term *= (z * z) / odd;
  return 0.5 + normalDensity(z) * sum;
}

/** Φ⁻¹(p): Abramowitz and Stegun 26.2.23, then one of Halley's steps, which takes its error to 10⁻⁹. */
function normalQuantile(probability: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(probability, 1 - probability)));
  const size =
    t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  const z = probability < 0.5 ? -size : size;
  const error = (normalProbability(z) - probability) / normalDensity(z);
  return z - error / (1 + (z * error) / 2);
}

function exactQuantiles(distribution: Distribution): (share: number) => number {
  const { min, max } = distribution;
  if (distribution.shape !== 'normal') {
    return distribution.shape === 'uniform'
      ? (share) => min + (max - min) * share
      : (share) => min * (max / min) ** share;
  }
  const { mean, sd } = distribution;
  const [low, high] = [min, max].map((bound) => normalProbability((bound - mean) / sd));
  return (share) => mean + sd * normalQuantile(low + (high - low) * share);
}

/** The value below which a given share of the distribution lies. */
export function quantiles(distribution: Distribution): (share: number) => number {
  const exact = exactQuantiles(distribution);
  return (share) => Math.min(distribution.max, Math.max(distribution.min, tidy(exact(share))));
}
