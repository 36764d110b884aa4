import { type BandEdges, type Shape, SPEED_OF_LIGHT } from '#waveguide';

/** A part of the band, which is solved at its middle. */
export interface SubBand {
  frequencyHz: number;
  /** Its width over its frequency. */
  relativeWidth: number;
  /** Of the whole band. */
  share: number;
}

const WIDEST = 0.015;
const LEAST_COUNT = 3;
const MOST_COUNT = 12;
/** The first zero of J₁′, which gives TE1,1. */
const LOWEST_ROOT = 1.8411837813406593;

export function lowestCutoffHz({ diameter_m, width_m, height_m }: Shape): number {
  if (diameter_m !== null) return (LOWEST_ROOT * SPEED_OF_LIGHT) / (Math.PI * diameter_m);
  return SPEED_OF_LIGHT / 2 / Math.max(width_m as number, height_m as number);
}

/** Equal parts, cut again where a duct starts to carry anything, so that no such sliver of the band is missed. */
export function subBandsOf({ band_start_hz, band_stop_hz }: BandEdges, sections: Shape[]): SubBand[] {
  const widthHz = band_stop_hz - band_start_hz;
  const wanted = Math.ceil((2 * widthHz) / (band_start_hz + band_stop_hz) / WIDEST - 1e-9);
  const count = Math.min(Math.max(wanted, LEAST_COUNT), MOST_COUNT);
  const cuts = Array.from({ length: count + 1 }, (_, index) => index / count);
  for (const section of sections) {
    const cut = (lowestCutoffHz(section) - band_start_hz) / widthHz;
    if (cut > 0 && cut < 1 && cuts.every((other) => Math.abs(other - cut) > 1e-4)) cuts.push(cut);
  }
  cuts.sort((a, b) => a - b);
  return cuts.slice(1).map((to, index) => {
    const share = to - cuts[index];
    const frequencyHz = band_start_hz + (to - share / 2) * widthHz;
    return { frequencyHz, relativeWidth: Number(((share * widthHz) / frequencyHz).toPrecision(9)), share };
  });
}
