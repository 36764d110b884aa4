/** Chooses between waves and rays for a fitting, and computes it. */
import { waveTransfer } from './elements/wave-transfer.js';
import { areaOf, type Bore, type Fitting, portsOf } from './fitting.js';
import { balance, groupSizesOf, packFlux, symmetrised } from './flux.js';
import { fittingOfKey } from './key.js';
import { rayTransfer } from './rays/ray-transfer.js';
import { heightOf } from './solid.js';

/** Past either of these, elements would take over ten seconds and half a gigabyte. */
const MOST_WAVES_FOR_ELEMENTS = 130;
const MOST_ELEMENT_WORK = 2200;
const COST_NS_A_WORK = 3.5e6;
const RAY_COST_NS_A_PORT = 1.5e8;

/** Two polarisations of 2π·A/λ² directions between them. */
export const estimateWaveCount = (bore: Bore): number => 2 * Math.PI * areaOf(bore);

/** In proportion to the elements' time, by a fit to the plan's area and the height in wavelengths. */
function elementWork(fitting: Fitting): number {
  const area = portsOf(fitting).reduce(
    (sum, { reach }, port) => sum + (reach + 0.5) * (fitting.bores[port][0] + 0.5),
    0,
  );
  return area ** 1.2 * (Math.max(...fitting.bores.map(heightOf)) + 0.8) ** 2;
}

export function usesWaves(fitting: Fitting): boolean {
  const waves = Math.max(...fitting.bores.map(estimateWaveCount));
  return waves <= MOST_WAVES_FOR_ELEMENTS && elementWork(fitting) <= MOST_ELEMENT_WORK;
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
  return usesWaves(fitting)
    ? COST_NS_A_WORK * elementWork(fitting)
    : RAY_COST_NS_A_PORT * fitting.bores.length;
}
