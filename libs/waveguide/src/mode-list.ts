import { checkDuct, checkPositive } from './checks.js';
import { DB_PER_NEPER, SPEED_OF_LIGHT } from './constants.js';
import { crossSectionOf } from './cross-sections/index.js';
import { coupling, type Duct, type DuctSetup, makeDuct, probeFits } from './duct.js';
import { complexVector } from './math/complex.js';
import { type Mode, velocityFactor, wallLoss, waveImpedance, type Wall } from './mode.js';
import { PROBE_MODELS, type ProbeModel } from './probes/index.js';

/** A mode at one frequency. */
export interface ModeProperties {
  name: string;
  cutoff_hz: number;
  attenuation_db_per_m: number;
  resistance_ohm: number;
  group_velocity_m_per_s: number;
}

function properties(mode: Mode, wall: Wall, frequencyHz: number, realCoupling: number): ModeProperties {
  const q = velocityFactor(mode, frequencyHz);
  return {
    name: mode.name,
    cutoff_hz: mode.cutoffHz,
    attenuation_db_per_m: DB_PER_NEPER * wallLoss(mode, wall, frequencyHz),
    resistance_ohm: realCoupling * waveImpedance(mode, q),
    group_velocity_m_per_s: SPEED_OF_LIGHT * q,
  };
}

/** A duct's modes at its band's stop, where all of them propagate. */
export function modesAtBandStop(duct: Duct): ModeProperties[] {
  const frequencyHz = duct.setup.band_stop_hz;
  const current = complexVector(duct.probe.weightedBasis.length);
  duct.probe.solve(frequencyHz, current);
  const couplings = new Map(duct.coupled.map((mode, index) => [mode, coupling(duct, index, current).re]));
  return duct.modes.map((mode) => properties(mode, duct.setup, frequencyHz, couplings.get(mode) ?? 0));
}

/** The modes that propagate at a frequency, by cutoff. The resistance is Re Z_n, or 0 if the probe does not fit. */
export function listModes(
  duct: Omit<DuctSetup, 'band_start_hz' | 'band_stop_hz'>,
  frequencyHz: number,
  probeModel: ProbeModel = 'sinusoidal',
): ModeProperties[] {
  checkPositive('The frequency', frequencyHz);
  const setup = { ...duct, band_start_hz: frequencyHz, band_stop_hz: frequencyHz };
  checkDuct(setup);
  if (probeFits(setup)) return modesAtBandStop(makeDuct(setup, PROBE_MODELS[probeModel](setup), null));
  return crossSectionOf(setup)
    .modesBelow(frequencyHz)
    .map((mode) => properties(mode, setup, frequencyHz, 0));
}
