import type { BandEdges } from '#waveguide';
import type { FrequencyResponse } from '../types.js';

export function bandOf({ frequency_hz }: FrequencyResponse): BandEdges {
  return { band_start_hz: frequency_hz[0], band_stop_hz: frequency_hz[frequency_hz.length - 1] };
}
