/** A link's mean delay profile, seen through the band's window. */
import {
  CORRELATION_LEVEL,
  decibels,
  type DelayAxis,
  type DelayProfile,
  greatest,
  inverseTransform,
  powerOfTwoFrom,
  PROFILE_FLOOR_DB,
  type ProfileOptions,
} from '#channel';
import type { Echo } from '../flow/echoes.js';

export interface MeanProfile {
  axis: DelayAxis;
  /** On any scale. */
  power: Float64Array;
  /** The sample at which light could first arrive, and the last one that the echoes reach. */
  span: [first: number, last: number];
  /** In steps of one over the axis's period; null if it never falls that far within half the band. */
  correlationLag: number | null;
  /** The chance that two parts of the energy, drawn at random, arrive too close together for the band to tell apart. */
  overlap: number;
}

/** Room for the window's sidelobes on either side, in cells of 1/B. */
const MARGIN_CELLS = 24;
const MOST_SAMPLES = 2 ** 15;

/** The window's correlation with itself, at a shift that is a share of the band. */
function windowCorrelation(window: ProfileOptions['window'], shift: number): number {
  if (shift >= 1) return 0;
  const angle = 2 * Math.PI * shift;
  return window === 'hann'
    ? ((1 - shift) * (2 + Math.cos(angle))) / 3 + Math.sin(angle) / (2 * Math.PI)
    : 1 - shift;
}

/** Shares out each echo among the samples that it covers, as a share of all the energy. */
function sampled(echoes: Echo[], size: number, stepS: number, lead: number): Float64Array {
  const samples = new Float64Array(size);
  const total = echoes.reduce((sum, { energy }) => sum + energy, 0);
  for (const { fromS, toS, energy } of echoes) {
    const [from, to] = [fromS / stepS + lead + 0.5, toS / stepS + lead + 0.5];
    for (let sample = Math.floor(from); sample < to && from < to; sample++)
      samples[sample] +=
        ((energy / total) * (Math.min(to, sample + 1) - Math.max(from, sample))) / (to - from);
  }
  return samples;
}

export function meanProfile(
  spans: Echo[],
  firstArrivalS: number,
  bandwidthHz: number,
  options: ProfileOptions,
): MeanProfile {
  const [lengthS, marginS] = [
    spans[spans.length - 1].toS,
    MARGIN_CELLS / bandwidthHz - Math.min(0, spans[0].fromS),
  ];
  // A profile holds twice the band's width, so it takes two samples a cell.
  const finestS = 1 / (bandwidthHz * Math.max(2, options.oversample));
  const periodS = 1.5 * lengthS + 2 * marginS;
  const size = Math.min(powerOfTwoFrom(periodS / finestS), MOST_SAMPLES);
  const stepS = Math.max(finestS, periodS / size);
  const lead = Math.ceil(Math.max(marginS / stepS, size / 16));
  const samples = sampled(spans, size, stepS, lead);
  const { re, im } = inverseTransform({ re: samples, im: new Float64Array(size) }, size);

  const lagsABand = bandwidthHz * stepS * size;
  let correlationLag: number | null = null;
  let overlap = 0;
  for (let lag = 0, previous = 1; lag < Math.min(lagsABand, size / 2); lag++) {
    const correlation = Math.sqrt(re[lag] ** 2 + im[lag] ** 2);
    if (correlationLag === null && correlation <= CORRELATION_LEVEL && lag <= lagsABand / 2)
      correlationLag = lag - (CORRELATION_LEVEL - correlation) / (previous - correlation);
    overlap += ((lag === 0 ? 1 : 2) * (1 - lag / lagsABand) * correlation ** 2) / lagsABand;
    previous = correlation;
  }
  for (let lag = 0; lag < size; lag++) {
    const weight = windowCorrelation(options.window, Math.min(lag, size - lag) / lagsABand);
    re[lag] *= weight;
    // The conjugate turns the same transform into its inverse.
    im[lag] *= -weight;
  }
  const power = inverseTransform({ re, im }, size).re;
  for (let sample = 0; sample < size; sample++) power[sample] = Math.max(0, power[sample]);
  return {
    axis: { size, stepS, firstIndex: firstArrivalS / stepS - lead, rotation: 0 },
    power,
    span: [lead, lead + Math.ceil(lengthS / stepS)],
    correlationLag,
    overlap,
  };
}

const LEAD_SHOWN = 16;
const MOST_SHOWN = 2048;

/** The part that holds the echoes. A very long one keeps the greatest of each few samples. */
export function shownProfile({ axis, power, span }: MeanProfile): DelayProfile {
  const peak = greatest(power);
  const [first, last] = [
    Math.max(0, span[0] - 2 * LEAD_SHOWN),
    Math.min(axis.size - 1, span[1] + LEAD_SHOWN),
  ];
  const stride = Math.ceil((last - first) / MOST_SHOWN);
  const profile: DelayProfile = { delay_ns: [], power_db: [] };
  for (let sample = first; sample <= last; sample += stride) {
    profile.delay_ns.push((axis.firstIndex + sample) * axis.stepS * 1e9);
    profile.power_db.push(
      Math.max(decibels(greatest(power.subarray(sample, sample + stride)) / peak), PROFILE_FLOOR_DB),
    );
  }
  return profile;
}
