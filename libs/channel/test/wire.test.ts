import { describe, expect, it } from 'vitest';
import { createKernel, describePoint, scatteringParameters } from '../src/index.js';
import {
  C,
  evaluate,
  KINDS,
  magnitudes,
  optionsWith,
  pointWith,
  readReference,
  referenceCases,
  responseOf,
} from './support.js';

const WIRE = { probe_model: 'wire', mismatch: 'two-port' };

/** An FDTD solution by openEMS, with lossless walls and probes 1 m apart. It is good to about 1 dB. */
function fullWave(name, duct) {
  const rows = readReference(`full-wave-${name}.s2p`)
    .split('\n')
    .filter((line) => /^\d/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));
  const column = (index) => rows.map((row) => row[index]);
  const curve = (first) => ({ frequency_hz: column(0), re: column(first), im: column(first + 1) });
  return {
    point: pointWith({ ...duct, distance_m: 1, conductivity_s_per_m: 1e20 }),
    s11: curve(1),
    s21: curve(3),
  };
}

const OPEN = fullWave('circular', {});
const CAPPED = fullWave('capped', {
  width_m: 0.23,
  height_m: 0.16,
  probe_length_m: 0.03,
  probe_diameter_m: 0.00135,
  gamma: -1,
  tx_end_m: 0.2,
});
const meanGainDb = (response) =>
  10 * Math.log10(magnitudes(response).reduce((sum, h) => sum + h * h, 0) / response.re.length);

describe.each(KINDS)('against the full-wave solution, the %s kernel', (kind) => {
  const compare = ({ point, s21 }, options) => {
    const [result] = createKernel(optionsWith(options), { kind, measurement: s21 }).evaluate([point]);
    return { correlation: result.fit_correlation, excessDb: result.path_gain_db - meanGainDb(s21) };
  };

  it.each([
    ['absorbing ends', OPEN, 0.996, 0.26],
    ['metal caps', CAPPED, 0.95, 0.7],
  ])('matches a duct with %s, with the wire probe and nothing fitted', (_, duct, least, withinDb) => {
    const { correlation, excessDb } = compare(duct, WIRE);
    expect(correlation).toBeGreaterThanOrEqual(least);
    expect(Math.abs(excessDb)).toBeLessThanOrEqual(withinDb);
  });

  it("is 2.8 dB too high with the paper's settings", () => {
    const { correlation, excessDb } = compare(OPEN, {});
    expect(correlation).toBeCloseTo(0.988, 3);
    expect(excessDb).toBeCloseTo(2.8, 1);
  });
});

describe('the wire probe', () => {
  it.each([
    ['absorbing ends', OPEN],
    ['metal caps', CAPPED],
  ])('reflects about as much as the full-wave probe between %s', (_, { point, s11: simulated }) => {
    const { s11 } = scatteringParameters(
      point,
      optionsWith({ ...WIRE, frequency_points: simulated.re.length }),
    );
    expect(Math.abs(meanGainDb(s11) - meanGainDb(simulated))).toBeLessThan(1);
  });

  // S21 from an independent NumPy version with lossless walls, which solves the 4 × 4 system as it stands.
  it.each(KINDS)('gives the reference values in the %s kernel', (kind) => {
    for (const { point, s21 } of referenceCases('passive-wire.json')) {
      const options = optionsWith({ ...WIRE, frequency_points: s21.re.length });
      const h = responseOf({ ...point, conductivity_s_per_m: 1e30 }, options, kind);
      for (const part of ['re', 'im'])
        expect(h[part]).toEqual(s21[part].map((value) => expect.closeTo(value, 7)));
    }
  });

  it('gives each mode the same share of the power under either mismatch', () => {
    const [paper, twoPort] = ['paper', 'two-port'].map((mismatch) =>
      describePoint(
        pointWith({ gamma: -0.5 }),
        optionsWith({ ...WIRE, mismatch, frequency_points: 65 }),
      ).modes.map((mode) => mode.power_share),
    );
    expect(twoPort).toEqual(paper.map((share) => expect.closeTo(share, 12)));
  });

  it.each(KINDS)('loses 80 dB for each tenth of its length when very short, in the %s kernel', (kind) => {
    // Z21 falls as the square of the length, and the square of the probe's reactance rises as much again.
    const gainDb = (lengthM) =>
      evaluate(
        { probe_length_m: lengthM, probe_diameter_m: lengthM / 30, gamma: -0.5 },
        { ...WIRE, frequency_points: 33 },
        kind,
      ).path_gain_db;
    for (const lengthM of [1e-5, 1e-6, 1e-7, 1e-9])
      expect(gainDb(lengthM) - gainDb(lengthM / 10)).toBeCloseTo(80, 1);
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
});
