import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createKernel, listModes } from '../src/index.js';
import { MAX_AUTO_FREQUENCY_POINTS, MAX_MODE_SAMPLES } from '../src/sampling/frequency-points.js';
import { buildingPoint } from './arbitraries.js';
import {
  evaluate,
  expectRelative,
  KINDS,
  optionsWith,
  pointWith,
  quantile,
  referenceCases,
} from './support.js';

const spreadError = (result, converged) =>
  Math.abs(result.rms_delay_spread_ns / converged.rms_delay_spread_ns - 1);
const isAliased = ({ warnings }) => warnings.includes('aliased');

function expectAccurate(errors) {
  expect(quantile(errors, 0.5)).toBeLessThan(0.01);
  expect(quantile(errors, 0.95)).toBeLessThan(0.05);
}

describe('auto', () => {
  it('is within 1% (median) and 5% (95th percentile) of the converged reference', () => {
    const cases = referenceCases('converged.json');
    const results = createKernel(optionsWith()).evaluate(cases.map(({ point }) => point));
    expectAccurate(results.map((result, index) => spreadError(result, cases[index].result)));
    results.forEach((result, index) => {
      expect(result.mode_count).toBe(cases[index].result.mode_count);
      expect(Math.log2(result.frequency_points - 1) % 1).toBe(0);
      expect(isAliased(result)).toBe(false);
    });
  });

  it.each([
    {},
    { mismatch: 'two-port' },
    { mismatch: 'two-port', probe_model: 'wire' },
    { mismatch: 'two-port', window: 'hann', threshold_db: -40 },
  ])('is as accurate on other such points with %j', (options) => {
    const points = fc.sample(buildingPoint, { seed: 1, numRuns: 100 });
    const errors = points.flatMap((point) => {
      const result = evaluate(point, options);
      if (result.status !== 'ok' || isAliased(result)) return [];
      const frequency_points = Math.max(4097, 4 * result.frequency_points - 3);
      return spreadError(result, evaluate(point, { ...options, frequency_points }));
    });
    expect(errors.length).toBeGreaterThan(95);
    expectAccurate(errors);
  });

  it('gives what its N gives when asked for', () => {
    const result = evaluate({ gamma: -0.9 });
    expect(evaluate({ gamma: -0.9 }, { frequency_points: result.frequency_points })).toEqual(result);
  });

  it('takes few samples for a short open duct, and more as echoes last longer', () => {
    const counts = [0, -0.9, -1].map((gamma) => evaluate({ distance_m: 5, gamma }).frequency_points);
    expect(counts[0]).toBeLessThanOrEqual(257);
    expect(counts[1]).toBeGreaterThan(counts[0]);
    expect(counts[2]).toBeGreaterThan(counts[1]);
  });

  it("is not upset by a cutoff within rounding of the band's stop", () => {
    for (const { cutoff_hz } of listModes(pointWith(), 2.4e9).slice(1)) {
      const band = { band_start_hz: cutoff_hz - 1e6, band_stop_hz: cutoff_hz * (1 + Number.EPSILON) };
      expect(evaluate({ ...band, distance_m: 0 }).warnings).toEqual(['cutoff_in_band']);
    }
  });

  it('warns rather than pass its limit on N', () => {
    const result = evaluate({ gamma: 1, conductivity_s_per_m: 1e15, diameter_m: 0.1 });
    expect(result.frequency_points).toBe(MAX_AUTO_FREQUENCY_POINTS);
    expect(result.warnings).toContain('aliased');
  });

  it('warns rather than pass its limit on modes × N', () => {
    const result = evaluate({ gamma: 1, conductivity_s_per_m: 1e15, diameter_m: 5.3 });
    expect(result.mode_count).toBeGreaterThan(4800);
    expect(result.mode_count * result.frequency_points).toBeLessThanOrEqual(MAX_MODE_SAMPLES);
    expect(result.warnings).toContain('aliased');
  });
});

describe('aliased', () => {
  it.each(KINDS)('is raised by the %s kernel for an echo that wraps onto the first arrival', (kind) => {
    // One fast mode, whose round trip of 2·L/v is exactly the period of 257 samples: the tail looks quiet.
    const point = { distance_m: 373, tx_end_m: 0, rx_end_m: 0, gamma: 0.9, conductivity_s_per_m: 6e7 };
    const at = (frequency_points) => evaluate(point, { frequency_points, modes: ['TE1,1'] }, kind);
    expect(at(257).rms_delay_spread_ns).toBeLessThan(at('auto').rms_delay_spread_ns / 10);
    expect([at(257), at('auto')].map(isAliased)).toEqual([true, false]);
    expectRelative(at('auto').rms_delay_spread_ns, at(16_385).rms_delay_spread_ns, 0.01);
  });

  it('marks a given N that spoils the spread, and spares an ample one', () => {
    const errors = { marked: [], spared: [] };
    for (const point of fc.sample(buildingPoint, { seed: 2, numRuns: 100 })) {
      const converged = evaluate(point, { frequency_points: 16_385 });
      if (converged.status !== 'ok') continue;
      expect(isAliased(converged)).toBe(false);
      for (const frequency_points of [51, 101, 201, 401, 801]) {
        const result = evaluate(point, { frequency_points });
        errors[isAliased(result) ? 'marked' : 'spared'].push(spreadError(result, converged));
      }
    }
    expectAccurate(errors.spared);
    expect(Math.max(...errors.spared)).toBeLessThan(0.2);
    expect(Math.max(...errors.marked)).toBeGreaterThan(0.5);
    expect(errors.spared.length).toBeGreaterThan(150);
  });
});
