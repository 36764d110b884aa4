import { describe, expect, it } from 'vitest';
import { createKernel, scatteringParameters } from '../src/index.js';
import { complexVector } from '../src/math/complex.js';
import { wireProbe } from '../src/probes/wire.js';
import { C, evaluate, KINDS, magnitudes, optionsWith, pointWith, readReference } from './support.js';

const WIRE = { probe_model: 'wire', mismatch: 'two-port' };

// An FDTD solution by openEMS: lossless walls, absorbing ends, probes 1 m apart. It is good to about 1 dB.
const rows = readReference('full-wave-circular.s2p')
  .split('\n')
  .filter((line) => /^\d/.test(line))
  .map((line) => line.trim().split(/\s+/).map(Number));
const column = (index) => rows.map((row) => row[index]);
const fullWave = (first) => ({ frequency_hz: column(0), re: column(first), im: column(first + 1) });
const simulated = pointWith({ distance_m: 1, conductivity_s_per_m: 1e20 });
const meanGainDb = (response) =>
  10 * Math.log10(magnitudes(response).reduce((sum, h) => sum + h * h, 0) / rows.length);

describe.each(KINDS)('against the full-wave solution, the %s kernel', (kind) => {
  const compare = (options) => {
    const [result] = createKernel(optionsWith(options), { kind, measurement: fullWave(3) }).evaluate([
      simulated,
    ]);
    return { correlation: result.fit_correlation, excessDb: result.path_gain_db - meanGainDb(fullWave(3)) };
  };

  it('matches with the wire probe and nothing fitted', () => {
    const { correlation, excessDb } = compare(WIRE);
    expect(correlation).toBeGreaterThanOrEqual(0.99);
    expect(Math.abs(excessDb)).toBeLessThanOrEqual(0.7);
  });

  it("is 2.8 dB too high with the paper's settings", () => {
    const { correlation, excessDb } = compare({});
    expect(correlation).toBeCloseTo(0.988, 3);
    expect(excessDb).toBeCloseTo(2.8, 1);
  });
});

describe('the wire probe', () => {
  it('reflects about as much as the full-wave probe', () => {
    const { s11 } = scatteringParameters(simulated, optionsWith({ ...WIRE, frequency_points: rows.length }));
    expect(Math.abs(meanGainDb(s11) - meanGainDb(fullWave(1)))).toBeLessThan(1);
  });

  it('has a current of 1 at the feed, and turns from capacitive to inductive near a quarter wave', () => {
    const reactanceOhm = (probe_length_m) => {
      const current = complexVector(7);
      const { im } = wireProbe(pointWith({ probe_length_m })).solve(2.45e9, current);
      expect(current.re[0]).toBeCloseTo(1, 12);
      expect(current.im[0]).toBeCloseTo(0, 12);
      return im;
    };
    const wavelengthM = C / 2.45e9;
    expect(reactanceOhm(0.22 * wavelengthM)).toBeLessThan(0);
    expect(reactanceOhm(0.25 * wavelengthM)).toBeGreaterThan(0);
  });

  it('passes smoothly through a half wave, where the sinusoid has a null', () => {
    const halfWave = { probe_length_m: C / 2.45e9 / 2, distance_m: 1 };
    const [shorter, exact, longer] = [0.98, 1, 1.02].map((scale) =>
      evaluate({ ...halfWave, probe_length_m: halfWave.probe_length_m * scale }, WIRE),
    );
    expect(exact.warnings).toEqual([]);
    expect(Math.abs(exact.path_gain_db - (shorter.path_gain_db + longer.path_gain_db) / 2)).toBeLessThan(0.2);
    expect(exact.worst_gain_db).toBeGreaterThan(-60);
    expect(evaluate(halfWave, { mismatch: 'two-port' }).worst_gain_db).toBeLessThan(-150);
  });

  it('gives the same current at a frequency whatever the band around it', () => {
    const [wide, single] = [
      { band_start_hz: 0.5e9, band_stop_hz: 6e9 },
      { band_start_hz: 2e9, band_stop_hz: 2e9 },
    ].map((band) => wireProbe(pointWith(band)).solve(2e9, complexVector(7)));
    expect(wide.re).toBeCloseTo(single.re, 8);
    expect(wide.im).toBeCloseTo(single.im, 8);
  });
});
