import type { DuctSetup } from './duct.js';
import { parseModeName } from './mode.js';
import { PROBE_MODELS } from './probes/index.js';
import type { ChannelOptions, ChannelPoint, FrequencyResponse, ProfileOptions } from './types.js';

function fail(name: string, value: unknown, wanted: string): never {
  throw new RangeError(`${name} must be ${wanted}, not ${String(value)}.`);
}

export function checkPositive(name: string, value: number): void {
  if (!(Number.isFinite(value) && value > 0)) fail(name, value, 'a number above 0');
}

function checkLength(name: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) fail(name, value, 'a number from 0 up');
}

function checkFinite(name: string, value: number): void {
  if (!Number.isFinite(value)) fail(name, value, 'a finite number');
}

function checkChoice(name: string, value: string, choices: string[]): void {
  if (!choices.includes(value)) fail(name, value, choices.join(' or '));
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

/** Throws a RangeError that names the first value outside the model's domain. */
export function checkPoint(point: ChannelPoint): void {
  checkDuct(point);
  checkLength('distance_m', point.distance_m);
  checkLength('tx_end_m', point.tx_end_m);
  checkLength('rx_end_m', point.rx_end_m);
  if (!(Math.abs(point.gamma) <= 1)) fail('gamma', point.gamma, 'from -1 to 1');
  checkPositive('band_start_hz', point.band_start_hz);
  checkPositive('band_stop_hz', point.band_stop_hz);
  if (point.band_stop_hz <= point.band_start_hz)
    fail('band_stop_hz', point.band_stop_hz, 'above band_start_hz');
  checkFinite('probe_reactance_ohm', point.probe_reactance_ohm);
  checkPositive('port_impedance_ohm', point.port_impedance_ohm);
  checkFinite('tx_power_dbm', point.tx_power_dbm);
  checkFinite('noise_figure_db', point.noise_figure_db);
}

export function checkProfileOptions({ oversample, window, threshold_db }: ProfileOptions): void {
  if (!(oversample >= 1 && oversample <= 16)) fail('oversample', oversample, 'from 1 to 16');
  checkChoice('window', window, ['rectangular', 'hann']);
  if (!(threshold_db < 0)) fail('threshold_db', threshold_db, 'below 0');
}

export function checkOptions(options: ChannelOptions): void {
  checkProfileOptions(options);
  const count = options.frequency_points;
  if (count !== 'auto' && !(Number.isInteger(count) && count >= 2)) {
    fail('frequency_points', count, 'auto or a whole number from 2 up');
  }
  checkChoice('mismatch', options.mismatch, ['paper', 'two-port']);
  checkChoice('probe_model', options.probe_model, Object.keys(PROBE_MODELS));
  for (const name of options.modes ?? [])
    if (!parseModeName(name)) fail('modes', name, 'names such as TE6,1');
}

export function checkResponse({ frequency_hz, re, im }: FrequencyResponse): void {
  const count = frequency_hz.length;
  if (
    count < 2 ||
    re.length !== count ||
    im.length !== count ||
    !(frequency_hz[count - 1] > frequency_hz[0])
  ) {
    throw new RangeError('A response needs two or more rising frequencies, and re and im for each.');
  }
}
