import { expect } from 'vitest';
import type { DuctSetup } from '../src/index.js';

export const C = 299_792_458;

/** The paper's duct, probe and band, with any changes. */
export const ductWith = (changes: Partial<DuctSetup> = {}): DuctSetup => ({
  diameter_m: changes.width_m ? null : 0.305,
  width_m: null,
  height_m: null,
  band_start_hz: 2.4e9,
  band_stop_hz: 2.5e9,
  probe_length_m: 0.035,
  probe_diameter_m: 0.001,
  conductivity_s_per_m: 1e6,
  permeability: 1,
  ...changes,
});

export function expectRelative(actual, expected, tolerance, label = '') {
  expect(actual, label).toBeTypeOf('number');
  expect(Math.abs(actual - expected), `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}
