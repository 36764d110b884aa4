/** Chooses between waves and rays for a fitting, and computes it. */
import { waveTransfer } from './elements/wave-transfer.js';
import { type Bore, type Fitting, portsOf } from './fitting.js';
import { balance, groupSizesOf, packFlux, symmetrised } from './flux.js';
import { fittingOfKey } from './key.js';
import { rayTransfer } from './rays/ray-transfer.js';

/** Waves cost about the cube of this, and rays grow more exact with it. */
export const MOST_WAVES_FOR_ELEMENTS = 48;
/** In square wavelengths: a long taper or a wide sweep is beyond the elements too. */
const MOST_PLAN_AREA = 60;
const RAY_COST_NS_A_PORT = 1.5e8;

/** Two polarisations of 2π·A/λ² directions between them. */
export const estimateWaveCount = (bore: Bore): number =>
  2 * Math.PI * (bore.length === 1 ? (Math.PI * bore[0] ** 2) / 4 : bore[0] * bore[1]);

function planArea(fitting: Fitting): number {
  return portsOf(fitting).reduce(
    (area, { reach }, port) => area + (reach + 0.5) * (fitting.bores[port][0] + 0.5),
    0,
  );
}

export function usesWaves(fitting: Fitting): boolean {
  return (
    Math.max(...fitting.bores.map(estimateWaveCount)) <= MOST_WAVES_FOR_ELEMENTS &&
    planArea(fitting) <= MOST_PLAN_AREA
  );
}

export function computeFitting(key: string): Uint8Array {
  const fitting = fittingOfKey(key);
  const sizes = groupSizesOf(fitting);
  const flux = symmetrised(usesWaves(fitting) ? waveTransfer(fitting) : rayTransfer(fitting), fitting);
  balance(flux, sizes);
  return packFlux(flux, sizes.length);
}

export function estimateFittingCostNs(key: string): number {
  const fitting = fittingOfKey(key);
  if (!usesWaves(fitting)) return RAY_COST_NS_A_PORT * fitting.bores.length;
  const height = Math.max(...fitting.bores.map((bore) => bore[bore.length - 1])) + 0.8;
  return 2e7 * planArea(fitting) * height + 2e6 * (planArea(fitting) * height ** 2) ** 1.2;
}
