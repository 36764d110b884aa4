import type { Duct } from '#waveguide';
import type { ComputedResponse } from './engine.js';
import type { Computable } from './preparer.js';
import { type Fit, NO_FIT } from './response/fit.js';
import { decibels, hasSignal, type Link, NO_METRICS, responseMetrics } from './response/metrics.js';
import type { ChannelResult, Warning } from './types.js';

/** A lossless two-port reaches |H| = 1, and rounding may take it a hair above. */
const UNITY_MARGIN_DB = 1e-6;

function hasCutoffInBand({ modes, setup }: Duct): boolean {
  return modes.length > 0 && modes[modes.length - 1].cutoffHz >= setup.band_start_hz;
}

/** The row of a point with no response: without a duct its geometry is invalid. */
export function emptyResult(duct: Duct | null): ChannelResult {
  return {
    status: duct ? 'no_signal' : 'invalid_geometry',
    warnings: duct && hasCutoffInBand(duct) ? ['cutoff_in_band'] : [],
    mode_count: duct && duct.modes.length,
    dominant_mode: null,
    frequency_points: null,
    ...NO_METRICS,
    ...NO_FIT,
  };
}

function strongest(modePowers: Float64Array): number {
  let best = 0;
  // Degenerate modes can tie, and then the first wins whatever the rounding.
  for (let index = 1; index < modePowers.length; index++) {
    if (modePowers[index] > modePowers[best] * (1 + 1e-9)) best = index;
  }
  return best;
}

export function resultOf(
  prepared: Computable,
  { statistics, modePowers }: ComputedResponse,
  link: Link,
  fit: Fit,
): ChannelResult {
  const { duct } = prepared;
  if (!hasSignal(statistics)) return emptyResult(duct);
  const warnings: Warning[] = [];
  if (prepared.isAliased) warnings.push('aliased');
  if (hasCutoffInBand(duct)) warnings.push('cutoff_in_band');
  if (decibels(statistics.greatestPower) + statistics.scaleDb > UNITY_MARGIN_DB)
    warnings.push('gain_above_unity');
  if (duct.probe.isResonant) warnings.push('probe_resonant');
  const metrics = responseMetrics(statistics, link);
  // Written out, because a spread takes a tenth of a small point's time.
  return {
    status: 'ok',
    warnings,
    mode_count: duct.modes.length,
    dominant_mode: duct.coupled[strongest(modePowers)].name,
    frequency_points: prepared.frequencyPoints,
    path_gain_db: metrics.path_gain_db,
    mean_delay_ns: metrics.mean_delay_ns,
    mean_excess_delay_ns: metrics.mean_excess_delay_ns,
    max_excess_delay_ns: metrics.max_excess_delay_ns,
    rms_delay_spread_ns: metrics.rms_delay_spread_ns,
    coherence_bandwidth_mhz: metrics.coherence_bandwidth_mhz,
    correlation_bandwidth_mhz: metrics.correlation_bandwidth_mhz,
    worst_gain_db: metrics.worst_gain_db,
    capacity_mbps: metrics.capacity_mbps,
    fit_correlation: fit.fit_correlation,
    fit_rms_error_db: fit.fit_rms_error_db,
  };
}
