import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createKernel, describePoint } from '../src/index.js';
import { KINDS, optionsWith, pointWith } from './support.js';

const OPTIONS = optionsWith({ mismatch: 'two-port' });
const TRUTH = { distance_m: 14.62, gamma: -0.7, conductivity_s_per_m: 2e6 };
const clean = describePoint(pointWith(TRUTH), { ...OPTIONS, frequency_points: 801 });
const { frequency_hz, re, im } = clean.frequency_response;

describe.each(KINDS)('the fit on the %s kernel', (kind) => {
  const fit = (measurement, point = TRUTH) =>
    createKernel(OPTIONS, { kind, measurement }).evaluate([pointWith(point)])[0];

  it("is perfect for the point's own response, whatever band the point names", () => {
    const result = fit(clean.frequency_response, { ...TRUTH, band_start_hz: 902e6, band_stop_hz: 928e6 });
    expect(result.frequency_points).toBe(801);
    expect(result.fit_correlation).toBeCloseTo(1, 12);
    expect(result.fit_rms_error_db).toBeCloseTo(0, 7);
  });

  it('shows a constant gain and phase in the error, and not in the correlation', () => {
    const result = fit({
      frequency_hz,
      re: im.map((value) => -value / 10),
      im: re.map((value) => value / 10),
    });
    expect(result.fit_correlation).toBeCloseTo(1, 12);
    expect(result.fit_rms_error_db).toBeCloseTo(20, 7);
  });

  it('stays finite at a zero in the measurement, and is null without a signal', () => {
    const holed = { frequency_hz, re: re.with(5, 0), im: im.with(5, 0) };
    expect(fit(holed).fit_rms_error_db).toBeLessThan(4);
    expect(fit(holed, { diameter_m: 0.071, probe_length_m: 0.01 }).status).toBe('ok');
    expect(fit(holed, { diameter_m: 0.05, probe_length_m: 0.01 })).toMatchObject({ fit_correlation: null });
  });
});

it('recovers Γ, conductivity and distance from a measurement with noise 20 dB down', () => {
  const draws = fc.sample(fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })), {
    seed: 7,
    numRuns: 2 * re.length,
  });
  const noiseAt = (index, wave) =>
    10 ** ((clean.result.path_gain_db - 20) / 20) *
    Math.sqrt(-Math.log(draws[2 * index] / 2 ** 30)) *
    wave((2 * Math.PI * draws[2 * index + 1]) / 2 ** 30);
  const measurement = {
    frequency_hz,
    re: re.map((value, index) => value + noiseAt(index, Math.cos)),
    im: im.map((value, index) => value + noiseAt(index, Math.sin)),
  };
  const candidates = [0.5e6, 1e6, 2e6, 4e6, 8e6].flatMap((conductivity_s_per_m) =>
    [14.5, 14.56, 14.6, 14.61, 14.62, 14.63, 14.64, 14.68, 14.74].flatMap((distance_m) =>
      [-0.9, -0.8, -0.7, -0.6, -0.5, 0, 0.7].map((gamma) => ({ conductivity_s_per_m, distance_m, gamma })),
    ),
  );
  const results = createKernel(OPTIONS, { measurement }).evaluate(candidates.map(pointWith));
  const bestBy = (score) => candidates[results.map(score).indexOf(Math.max(...results.map(score)))];
  expect(bestBy((result) => result.fit_correlation)).toEqual(TRUTH);
  expect(bestBy((result) => -result.fit_rms_error_db)).toEqual(TRUTH);
});
