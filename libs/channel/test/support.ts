import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { C, ductWith, expectRelative } from '../../waveguide/test/support.js';
import {
  type ChannelOptions,
  type ChannelPoint,
  createKernel,
  type FrequencyResponse,
  scatteringParameters,
} from '../src/index.js';
import { commonLossNp } from '../src/engine.js';
import { reflection, transmission } from '../src/two-port.js';
import { twoPorts } from '../src/plain/mode-sums.js';
import { Preparer } from '../src/preparer.js';
import { createSolver } from '../src/solver.js';

export { C, expectRelative };
export const KINDS = ['plain', 'simd'] as const;

/** The paper's duct, with any changes. */
export const pointWith = (changes: Partial<ChannelPoint> = {}): ChannelPoint => ({
  ...ductWith(changes),
  distance_m: 25,
  gamma: 0,
  tx_end_m: 0.3,
  rx_end_m: 0.3,
  probe_reactance_ohm: 0,
  port_impedance_ohm: 50,
  tx_power_dbm: 20,
  noise_figure_db: 7,
  ...changes,
});

export const optionsWith = (changes: Partial<ChannelOptions> = {}): ChannelOptions => ({
  frequency_points: 'auto',
  oversample: 4,
  window: 'rectangular',
  threshold_db: -20,
  mismatch: 'paper',
  probe_model: 'sinusoidal',
  modes: null,
  ...changes,
});

export const evaluate = (
  point: Partial<ChannelPoint>,
  options: Partial<ChannelOptions> = {},
  kind = KINDS[1],
) => createKernel(optionsWith(options), { kind }).evaluate([pointWith(point)])[0];

/** H as the given kernel computes it; empty if the point has none. */
export function responseOf(point, options, kind) {
  const prepared = new Preparer(options).prepare(point);
  const h = { re: [], im: [] };
  if (prepared.status !== 'ok') return h;
  createSolver(options, kind)([prepared], ({ response }) => {
    const { re, im, scaleDb } = response();
    [h.re, h.im] = [re, im].map((part) => Array.from(part, (value) => value * 10 ** (scaleDb / 20)));
  });
  return h;
}

/** S11, S21 and S22 as the given kernel computes them at a given N; empty if the point has none. */
export function scatteringOf(point, options, kind) {
  if (kind === 'simd') return scatteringParameters(point, options);
  const prepared = new Preparer(options).prepare(point);
  const samples = prepared.status === 'ok' ? [...twoPorts(prepared, options.mismatch, [])] : [];
  const curve = (at) => ({
    re: samples.map((sample) => at(sample).re),
    im: samples.map((sample) => at(sample).im),
  });
  const portOhm = point.port_impedance_ohm;
  return {
    s11: curve((sample) => reflection(sample, sample.z22, portOhm)),
    s21: curve((sample) => transmission(sample, portOhm).scaled(Math.exp(-commonLossNp(prepared)))),
    s22: curve((sample) => reflection(sample, sample.z11, portOhm)),
  };
}

/** The most power that leaves both ports for a unit sent into either, at any sample. */
export function greatestPowerOut(point, options, kind) {
  const { s11, s21, s22 } = scatteringOf(point, options, kind);
  const through = magnitudes(s21);
  return Math.max(
    0,
    ...[s11, s22].flatMap((back) => magnitudes(back).map((r, i) => r ** 2 + through[i] ** 2)),
  );
}

export const readReference = (name) => readFileSync(new URL(`reference/${name}`, import.meta.url), 'utf8');

const COLUMNS = {
  distance: 'distance_m',
  diameter: 'diameter_m',
  width: 'width_m',
  height: 'height_m',
  tx_end: 'tx_end_m',
  rx_end: 'rx_end_m',
  probe_length: 'probe_length_m',
  probe_diameter: 'probe_diameter_m',
  probe_reactance: 'probe_reactance_ohm',
  port_impedance: 'port_impedance_ohm',
  conductivity: 'conductivity_s_per_m',
};

/** The cases of a reference file, whose points are written as in a spec. */
export function referenceCases(name) {
  return JSON.parse(readReference(name)).map(({ point: { band, ...rest }, options, ...others }) => ({
    ...others,
    options: optionsWith(options),
    point: pointWith({
      ...Object.fromEntries(Object.entries(rest).map(([key, value]) => [COLUMNS[key] ?? key, value])),
      ...(band && { band_start_hz: band.start, band_stop_hz: band.stop }),
    }),
  }));
}

export const magnitudes = ({ re, im }: FrequencyResponse) =>
  re.map((value, index) => Math.hypot(value, im[index]));
export const peakOf = (response: FrequencyResponse) =>
  magnitudes(response).reduce((a, b) => Math.max(a, b), 0);

/** Equal but for rounding. Decibels are compared absolutely, and a null in H is too deep to compare closely. */
export function expectSameResult(actual, expected) {
  for (const [name, value] of Object.entries(expected)) {
    if (typeof value !== 'number') expect(actual[name], name).toEqual(value);
    else if (name.endsWith('_db'))
      expect(actual[name], name).toBeCloseTo(value, name === 'worst_gain_db' ? 3 : 6);
    else expectRelative(actual[name], value, 1e-6, name);
  }
}

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** Rays of the given amplitudes and delays, sampled over 2.4–2.5 GHz. */
export function rays(count, ...paths: [amplitude: number, delayNs: number][]): FrequencyResponse {
  const frequency_hz = Array.from({ length: count }, (_, index) => 2.4e9 + (1e8 * index) / (count - 1));
  const part = (wave) =>
    frequency_hz.map((f) =>
      paths.reduce((sum, [gain, ns]) => sum + gain * wave(-2e-9 * Math.PI * f * ns), 0),
    );
  return { frequency_hz, re: part(Math.cos), im: part(Math.sin) };
}
