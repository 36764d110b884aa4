import fc from 'fast-check';
import { listModes } from '../src/index.js';
import { C, optionsWith, pointWith } from './support.js';

export const check = (numRuns, ...args) =>
  fc.assert(fc.property(...args), { seed: 2003, numRuns, endOnFailure: true });

const uniform = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })).map((n) => low + ((high - low) * n) / 2 ** 30);
const logUniform = (low, high) => uniform(Math.log(low), Math.log(high)).map(Math.exp);
const sometimes = (usual, ...special) =>
  fc.oneof({ arbitrary: usual, weight: 3 }, { arbitrary: fc.constantFrom(...special), weight: 1 });
const merged = (...parts) => fc.tuple(...parts).map((values) => pointWith(Object.assign({}, ...values)));

const band = (startMhz, stopMhz, shortestProbeM, longestProbeM) =>
  fc.record({
    band_start_hz: fc.constant(startMhz * 1e6),
    band_stop_hz: fc.constant(stopMhz * 1e6),
    probe_length_m: uniform(shortestProbeM, longestProbeM),
  });
const LOW_BANDS = [band(902, 928, 0.02, 0.05), band(2400, 2500, 0.02, 0.05), band(2400, 2483.5, 0.02, 0.05)];
const HIGH_BANDS = [band(5150, 5250, 0.012, 0.022), band(5725, 5875, 0.012, 0.022)];

const circular = fc.record({ diameter_m: uniform(0.2, 0.46) });
const rectangular = fc.record({ width_m: uniform(0.2, 0.45), height_m: uniform(0.1, 0.3) });

const usualRun = {
  distance_m: logUniform(1, 500),
  gamma: uniform(-0.95, 0.5),
  tx_end_m: uniform(0.05, 1.5),
  rx_end_m: uniform(0.05, 1.5),
  conductivity_s_per_m: logUniform(3e5, 3e7),
  permeability: fc.constantFrom(1, 1, 50),
  probe_reactance_ohm: uniform(-40, 80),
  port_impedance_ohm: fc.constantFrom(50, 50, 75),
};

/** Drawn as the points of converged.json are, with rectangular ducts besides. */
export const buildingPoint = merged(
  fc.oneof(...LOW_BANDS, ...HIGH_BANDS),
  fc.oneof(circular, rectangular),
  fc.record(usualRun),
);

/** Few enough modes for the plain kernel to be quick, with the special values of Γ and the lengths. */
export const smallPoint = merged(
  fc.oneof(...LOW_BANDS),
  fc.oneof(circular, rectangular),
  fc.record({
    ...usualRun,
    distance_m: sometimes(usualRun.distance_m, 0, 1e4),
    gamma: sometimes(uniform(-1, 1), 0, -1, 1),
    tx_end_m: sometimes(usualRun.tx_end_m, 0, 0.3),
    rx_end_m: sometimes(usualRun.rx_end_m, 0, 0.3),
    tx_power_dbm: uniform(-100, 60),
  }),
);

/** Anything that the model's domain allows, however unlikely. */
export const extremePoint = merged(
  fc.oneof(...LOW_BANDS, band(1e-6, 2000, 1e-5, 0.2), band(2400, 2400.000001, C / 4.8e9, C / 4.8e9)),
  fc.oneof(
    fc.record({ diameter_m: logUniform(0.05, 0.5) }),
    fc.record({ width_m: logUniform(1e-3, 1), height_m: logUniform(1e-3, 0.5) }),
  ),
  fc.record({
    distance_m: sometimes(logUniform(1e-9, 1e12), 0, 1e300),
    gamma: fc.oneof(uniform(-1, 1), fc.constantFrom(-1, 1, 0, -0, 1e-19, 5e-324, 1 - 1e-16)),
    tx_end_m: sometimes(logUniform(1e-9, 1e9), 0),
    rx_end_m: sometimes(logUniform(1e-9, 1e9), 0),
    probe_diameter_m: logUniform(1e-7, 0.05),
    conductivity_s_per_m: logUniform(1e-3, 1e30),
    permeability: logUniform(1e-3, 1e6),
    probe_reactance_ohm: sometimes(uniform(-1e6, 1e6), 0),
    port_impedance_ohm: logUniform(1e-6, 1e9),
    tx_power_dbm: sometimes(uniform(-300, 300), -1e4, 1e4),
    noise_figure_db: uniform(0, 100),
  }),
);

const tinyLength = fc.constantFrom(0, 1e-12, 1e-7, 0.3);

/** Where rounding does most harm: next to no loss, next to no room, and a band that may start on a cutoff. */
export const resonantPoint = fc
  .tuple(
    extremePoint,
    fc.record({
      gamma: fc.constantFrom(1, -1, 1 - 1e-16, -1 + 1e-16, 1 - 1e-12),
      conductivity_s_per_m: fc.constantFrom(1e20, 1e300),
      distance_m: tinyLength,
      tx_end_m: tinyLength,
      rx_end_m: tinyLength,
      probe_reactance_ohm: fc.constant(0),
    }),
    fc.option(fc.constantFrom(1, 1 + 3e-16, 1 + 1e-12), { freq: 2 }),
  )
  .map(([point, changes, cutoffRatio]) => {
    const lastMode = listModes(point, 0.99 * point.band_stop_hz).at(-1);
    const band_start_hz = lastMode && cutoffRatio ? lastMode.cutoff_hz * cutoffRatio : point.band_start_hz;
    return { ...point, ...changes, band_start_hz };
  });

export const anyOptions = fc
  .record({
    frequency_points: fc.oneof(
      fc.constantFrom('auto', 'auto', 33, 64, 65, 66, 129, 130, 256, 257, 258),
      fc.integer({ min: 2, max: 700 }),
    ),
    oversample: fc.integer({ min: 1, max: 16 }),
    window: fc.constantFrom('rectangular', 'hann'),
    threshold_db: fc.constantFrom(-3, -20, -20, -30),
    mismatch: fc.constantFrom('paper', 'two-port'),
    probe_model: fc.constantFrom('sinusoidal', 'sinusoidal', 'wire'),
  })
  .map(optionsWith);
