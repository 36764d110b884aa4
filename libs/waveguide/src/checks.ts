import type { BandEdges } from './band.js';
import type { DuctSetup } from './duct.js';

export function refuseValue(name: string, value: unknown, wanted: string): never {
  throw new RangeError(`${name} must be ${wanted}, not ${String(value)}.`);
}

export function checkPositive(name: string, value: number): void {
  if (!(Number.isFinite(value) && value > 0)) refuseValue(name, value, 'a number above 0');
}

export function checkBand({ band_start_hz, band_stop_hz }: BandEdges): void {
  checkPositive('band_start_hz', band_start_hz);
  checkPositive('band_stop_hz', band_stop_hz);
  if (band_stop_hz <= band_start_hz) refuseValue('band_stop_hz', band_stop_hz, 'above band_start_hz');
}

export function checkDuct(duct: DuctSetup): void {
  if (duct.diameter_m != null) checkPositive('diameter_m', duct.diameter_m);
  if (duct.width_m != null) checkPositive('width_m', duct.width_m);
  if (duct.height_m != null) checkPositive('height_m', duct.height_m);
  checkPositive('probe_length_m', duct.probe_length_m);
  checkPositive('probe_diameter_m', duct.probe_diameter_m);
  checkPositive('conductivity_s_per_m', duct.conductivity_s_per_m);
  checkPositive('permeability', duct.permeability);
}
