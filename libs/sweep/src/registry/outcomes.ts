import type { ChannelResult, PointStatus, Warning } from '#channel';

export interface Metric {
  name: keyof ChannelResult;
  label: string;
  unit: string;
  description: string;
}

export const METRICS: readonly Metric[] = [
  { name: 'path_gain_db', label: 'Path gain', unit: 'dB', description: 'Mean of |H|² over the band.' },
  {
    name: 'mean_delay_ns',
    label: 'Mean delay',
    unit: 'ns',
    description: 'Power-weighted mean time of arrival, counted from transmission.',
  },
  {
    name: 'mean_excess_delay_ns',
    label: 'Mean excess delay',
    unit: 'ns',
    description: 'Mean delay, counted from the first arrival above the threshold.',
  },
  {
    name: 'max_excess_delay_ns',
    label: 'Maximum excess delay',
    unit: 'ns',
    description: 'Time from the first to the last arrival above the threshold.',
  },
  {
    name: 'rms_delay_spread_ns',
    label: 'RMS delay spread',
    unit: 'ns',
    description: 'Power-weighted standard deviation of the arrival times above the threshold.',
  },
  {
    name: 'coherence_bandwidth_mhz',
    label: 'Coherence bandwidth',
    unit: 'MHz',
    description: "The paper's estimate of coherence bandwidth: 1/(5 × rms delay spread).",
  },
  {
    name: 'correlation_bandwidth_mhz',
    label: 'Correlation bandwidth',
    unit: 'MHz',
    description: 'Smallest frequency shift at which the frequency correlation of H falls to 0.5.',
  },
  {
    name: 'worst_gain_db',
    label: 'Worst gain',
    unit: 'dB',
    description: 'Lowest |H|² among the frequency samples of the band.',
  },
  {
    name: 'capacity_mbps',
    label: 'Capacity',
    unit: 'Mbit/s',
    description:
      'Shannon capacity over the band, from the transmit power, thermal noise and the noise figure.',
  },
  {
    name: 'fit_correlation',
    label: 'Fit correlation',
    unit: '',
    description: "Correlation of H with the sweep's measurement, from 0 to 1. Null without a measurement.",
  },
  {
    name: 'fit_rms_error_db',
    label: 'Fit rms error',
    unit: 'dB',
    description: "RMS difference in dB between |H| and the sweep's measurement. Null without a measurement.",
  },
];

export const STATUS_EXPLANATIONS: Readonly<Record<PointStatus, string>> = {
  ok: 'The point has a signal, and its metrics are computed.',
  no_signal:
    'No mode propagates in this band, or none couples to the probe. Try a wider duct or a higher band.',
  invalid_geometry:
    'The probe does not fit: it is at least as long as the radius of the duct, or its height.',
};

export const WARNING_EXPLANATIONS: Readonly<Record<Warning, string>> = {
  aliased:
    'The response outlasts the period that the frequency samples resolve, so late echoes wrap round and the delay metrics are unreliable. Raise frequency_points or, in a calibration, measure at more frequencies.',
  cutoff_in_band:
    'A mode starts to propagate inside the band. The model leaves out evanescent modes, so it is less accurate near that frequency.',
  gain_above_unity:
    "|H| passes 1 somewhere in the band, which no passive duct can do. The paper's formula ignores how the probes load the duct; mismatch: two-port does not.",
  probe_resonant:
    'The probe is near a whole number of half wavelengths, where the sinusoidal current fails. Use probe_model: wire, or another length.',
};
