import { type ChannelOptions, MAX_AUTO_FREQUENCY_POINTS, type PointStatus, type Warning } from '#channel';
import { formatCount } from '#input';
import type { DuctSpec } from '../types.js';
import { MAX_FREQUENCY_POINTS } from './options.js';

/** What a point was computed with. */
export type InForce = Pick<DuctSpec, 'options' | 'measurement'>;

export const STATUS_EXPLANATIONS: Readonly<Record<PointStatus, string>> = {
  ok: 'The point has a signal, and its metrics are computed.',
  no_signal:
    'No mode propagates in this band, or none couples to the probe. Try a wider duct or a higher band.',
  invalid_geometry:
    'The probe does not fit: it is at least as long as the radius of the duct, or its height.',
};

const WARNING_MEANINGS: Record<Warning, string> = {
  aliased:
    'The response outlasts the period that the frequency samples resolve, so late echoes wrap round and the delay metrics are unreliable.',
  cutoff_in_band:
    'A mode starts to propagate inside the band. The model leaves out evanescent modes, so it is less accurate near that frequency.',
  gain_above_unity: '|H| passes 1 somewhere in the band, which no passive duct can do.',
  probe_resonant: 'The probe is near a whole number of half wavelengths, where the sinusoidal current fails.',
};

function adviseOnAliasing({ options: { frequency_points }, measurement }: InForce): string {
  if (measurement !== null)
    return 'The measurement sets the samples: measure at more frequencies, or over a narrower band.';
  if (frequency_points === MAX_FREQUENCY_POINTS) return 'Use a narrower band.';
  if (frequency_points === 'auto')
    return `Give frequency_points a larger number than this point took, up to ${formatCount(MAX_FREQUENCY_POINTS)}, or use a narrower band.`;
  return frequency_points < MAX_AUTO_FREQUENCY_POINTS
    ? 'Raise frequency_points, or set it to auto.'
    : 'Raise frequency_points.';
}

function adviseOnGain({ mismatch }: ChannelOptions): string {
  // Today's two-port is passive, so only a stored row can have this warning.
  if (mismatch === 'two-port') return 'An earlier version of the model did that: recompute the sweep.';
  return "The paper's formula ignores how the probes load the duct. The real-duct settings do not: they have mismatch: two-port.";
}

const ADVICE: Partial<Record<Warning, (inForce: InForce) => string>> = {
  aliased: adviseOnAliasing,
  gain_above_unity: ({ options }) => adviseOnGain(options),
  probe_resonant: () => 'Use probe_model: wire, or another length.',
};

/** What a warning means and, given the settings in force, which of them to change. */
export function explainWarning(warning: Warning, inForce?: InForce): string {
  return [WARNING_MEANINGS[warning], inForce && ADVICE[warning]?.(inForce)].filter(Boolean).join(' ');
}
