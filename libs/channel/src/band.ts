import type { ChannelPoint, FrequencyResponse } from './types.js';

export type Band = Pick<ChannelPoint, 'band_start_hz' | 'band_stop_hz'>;

export function bandwidthHz(band: Band): number {
  return band.band_stop_hz - band.band_start_hz;
}

/** The frequency at a position from 0 to 1. Both edges come out exactly. */
export function frequencyAt(band: Band, position: number): number {
  return position === 1 ? band.band_stop_hz : band.band_start_hz + bandwidthHz(band) * position;
}

export function sampleFrequencies(band: Band, count: number): number[] {
  return Array.from({ length: count }, (_, index) => frequencyAt(band, index / (count - 1)));
}

export function bandOf({ frequency_hz }: FrequencyResponse): Band {
  return { band_start_hz: frequency_hz[0], band_stop_hz: frequency_hz[frequency_hz.length - 1] };
}
