import { checkBand, checkDuct, checkPositive, parseModeName, PROBE_MODELS, refuseValue } from '#waveguide';
import type { ChannelOptions, ChannelPoint, FrequencyResponse, ProfileOptions } from './types.js';

function checkLength(name: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) refuseValue(name, value, 'a number from 0 up');
}

function checkFinite(name: string, value: number): void {
  if (!Number.isFinite(value)) refuseValue(name, value, 'a finite number');
}

function checkChoice(name: string, value: string, choices: string[]): void {
  if (!choices.includes(value)) refuseValue(name, value, choices.join(' or '));
}

/** Throws a RangeError that names the first value outside the model's domain. */
export function checkPoint(point: ChannelPoint): void {
  checkDuct(point);
  checkLength('distance_m', point.distance_m);
  checkLength('tx_end_m', point.tx_end_m);
  checkLength('rx_end_m', point.rx_end_m);
  if (!(Math.abs(point.gamma) <= 1)) refuseValue('gamma', point.gamma, 'from -1 to 1');
  checkBand(point);
  checkFinite('probe_reactance_ohm', point.probe_reactance_ohm);
  checkPositive('port_impedance_ohm', point.port_impedance_ohm);
  checkFinite('tx_power_dbm', point.tx_power_dbm);
  checkFinite('noise_figure_db', point.noise_figure_db);
}

export function checkProfileOptions({ oversample, window, threshold_db }: ProfileOptions): void {
  if (!(oversample >= 1 && oversample <= 16)) refuseValue('oversample', oversample, 'from 1 to 16');
  checkChoice('window', window, ['rectangular', 'hann']);
  if (!(threshold_db < 0)) refuseValue('threshold_db', threshold_db, 'below 0');
}

export function checkOptions(options: ChannelOptions): void {
  checkProfileOptions(options);
  const count = options.frequency_points;
  if (count !== 'auto' && !(Number.isInteger(count) && count >= 2)) {
    refuseValue('frequency_points', count, 'auto or a whole number from 2 up');
  }
  checkChoice('mismatch', options.mismatch, ['paper', 'two-port']);
  checkChoice('probe_model', options.probe_model, Object.keys(PROBE_MODELS));
  for (const name of options.modes ?? [])
    if (!parseModeName(name)) refuseValue('modes', name, 'names such as TE6,1');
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
