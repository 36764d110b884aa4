export interface BandEdges {
  band_start_hz: number;
  band_stop_hz: number;
}

export function bandwidthHz(band: BandEdges): number {
  return band.band_stop_hz - band.band_start_hz;
}

/** The frequency at a position from 0 to 1. Both edges come out exactly. */
export function frequencyAt(band: BandEdges, position: number): number {
  return position === 1 ? band.band_stop_hz : band.band_start_hz + bandwidthHz(band) * position;
}

export function sampleFrequencies(band: BandEdges, count: number): number[] {
  return Array.from({ length: count }, (_, index) => frequencyAt(band, index / (count - 1)));
}
