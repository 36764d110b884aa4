import { describe, expect, it } from 'vitest';
import {
  describePoint,
  estimateCostNs,
  estimateModeCount,
  estimateTableCostNs,
  listModes,
  parseModeName,
  scatteringParameters,
} from '../src/index.js';
import { besselJ } from '../src/math/bessel.js';
import { C, expectRelative, magnitudes, optionsWith, pointWith } from './support.js';

const ETA = 4e-7 * Math.PI * C;

describe('parseModeName', () => {
  it.each([
    ['te61', 'TE6,1'],
    ['TE6,1', 'TE6,1'],
    [' Tm_0, 1 ', 'TM0,1'],
    ['TE10', 'TE1,0'],
    ['TE10,01', 'TE10,1'],
  ])('reads %j as %s', (text, name) => expect(parseModeName(text)).toBe(name));

  it.each(['TE101', 'TE6', 'TEM', 'TE00', 'TM10', 'HE11', '', 'TE-1,1', 'TE1,1,1'])('refuses %j', (text) =>
    expect(parseModeName(text)).toBeNull(),
  );
});

describe('Bessel functions', () => {
  it.each([
    [0, 0.3],
    [1, 2.5],
    [7, 3.49],
    [40, 41.7],
    [3, 139.5],
    [150, 140.2],
  ])("J_%i(%f) equals Bessel's integral", (n, x) => {
    const terms = Array.from({ length: 512 }, (_, i) => (2 * Math.PI * i) / 512).map((t) =>
      Math.cos(n * t - x * Math.sin(t)),
    );
    expect(besselJ(n, x)).toBeCloseTo(terms.reduce((a, b) => a + b) / 512, 13);
  });
});

describe('listModes', () => {
  it('gives the textbook TE1,0 of a rectangular guide', () => {
    const [a, b, l, f] = [0.3, 0.1, 0.04, 0.7e9];
    const modes = listModes(pointWith({ width_m: a, height_m: b, probe_length_m: l }), f);
    const [k, u] = [(2 * Math.PI * f) / C, (C / (2 * a * f)) ** 2];
    const [q, surface] = [Math.sqrt(1 - u), Math.sqrt((Math.PI * f * 4e-7 * Math.PI) / 1e6)];
    expect(modes.map(({ name }) => name)).toEqual(['TE1,0']);
    expectRelative(modes[0].cutoff_hz, C / (2 * a), 1e-15);
    expectRelative(modes[0].group_velocity_m_per_s, C * q, 1e-14);
    expectRelative(
      modes[0].attenuation_db_per_m,
      (8.685889638 * surface * (1 + (2 * b * u) / a)) / (ETA * b * q),
      1e-9,
    );
    expectRelative(modes[0].resistance_ohm, (ETA * Math.tan((k * l) / 2) ** 2) / (a * b * q * k * k), 1e-12);
  });

  it('lists thousands of modes by cutoff, each once, and leaves smaller ducts as they were', () => {
    const before = listModes(pointWith(), 2.5e9);
    const modes = listModes(pointWith({ diameter_m: 2.2 }), 6e9);
    const cutoffs = modes.map((mode) => mode.cutoff_hz);
    // SciPy's jn_zeros and jnp_zeros give the same count.
    expect(new Set(modes.map(({ name }) => name)).size).toBe(4824);
    expect(cutoffs).toEqual(cutoffs.toSorted((x, y) => x - y));
    expect(listModes(pointWith(), 2.5e9)).toEqual(before);
  });

  it('lists the modes of a duct too small for the probe, with no resistance', () => {
    const modes = listModes(pointWith({ diameter_m: 0.06 }), 6e9);
    expect(modes.map((mode) => [mode.name, mode.resistance_ohm]).slice(0, 2)).toEqual([
      ['TE1,1', 0],
      ['TM0,1', 0],
    ]);
  });

  it('gives the wire more resistance than the sinusoid', () => {
    const total = (model) =>
      listModes(pointWith(), 2.45e9, model).reduce((sum, mode) => sum + mode.resistance_ohm, 0);
    expect(total('wire')).toBeGreaterThan(1.1 * total('sinusoidal'));
  });
});

describe('the estimates', () => {
  it.each([
    { diameter_m: 0.305 },
    { diameter_m: 2 },
    { width_m: 0.6, height_m: 0.3 },
    { width_m: 9, height_m: 0.04 },
  ])('count the modes of %j to within a tenth', (shape) =>
    expectRelative(estimateModeCount(pointWith(shape)), listModes(pointWith(shape), 2.5e9).length, 0.1),
  );

  it.each([{ diameter_m: 1e9 }, { diameter_m: 1e-3 }, { gamma: 1, distance_m: 0 }, { distance_m: 1e300 }])(
    'are finite for %j',
    (point) => {
      for (const estimate of [estimateCostNs, estimateTableCostNs]) {
        expect(estimate(pointWith(point), optionsWith())).toSatisfy((ns) => ns > 0 && ns < Infinity);
      }
    },
  );
});

describe('a single point', () => {
  it('shares its power among the modes, most to the dominant one', () => {
    const { modes, result, delay_profile } = describePoint(pointWith({ distance_m: 300 }), optionsWith());
    expect(modes).toHaveLength(result.mode_count);
    expect(modes.reduce((sum, mode) => sum + mode.power_share, 0)).toBeCloseTo(1, 12);
    expect(modes.toSorted((a, b) => b.power_share - a.power_share)[0].name).toBe(result.dominant_mode);
    expect(Math.max(...delay_profile.power_db)).toBe(0);
  });

  it('has empty curves without a signal', () => {
    const point = pointWith({ diameter_m: 0.06, probe_length_m: 0.01 });
    expect(describePoint(point, optionsWith()).delay_profile).toEqual({ delay_ns: [], power_db: [] });
    expect(scatteringParameters(point, optionsWith()).s21).toEqual({ frequency_hz: [], re: [], im: [] });
  });

  it.each(['sinusoidal', 'wire'])(
    'conserves power between perfect walls and ends, with the %s probe',
    (probe_model) => {
      const point = pointWith({
        gamma: -1,
        conductivity_s_per_m: 1e28,
        rx_end_m: 0.7,
        probe_reactance_ohm: 20,
      });
      const { s11, s21, s22 } = scatteringParameters(
        point,
        optionsWith({ mismatch: 'two-port', probe_model, frequency_points: 101 }),
      );
      for (const reflection of [s11, s22]) {
        magnitudes(reflection).forEach((r, index) =>
          expect(Math.hypot(r, magnitudes(s21)[index])).toBeCloseTo(1, 6),
        );
      }
      expect(s11.re).not.toEqual(s22.re);
    },
  );

  it('has the same S-parameters with auto as at the N that auto picks', () => {
    const [point, options] = [
      pointWith({ gamma: 0.5, rx_end_m: 0.7 }),
      optionsWith({ mismatch: 'two-port' }),
    ];
    const auto = scatteringParameters(point, options);
    expect(scatteringParameters(point, { ...options, frequency_points: auto.s11.re.length })).toEqual(auto);
  });

  it('reflects as into an endless duct under `paper`', () => {
    const { s11, s22 } = scatteringParameters(
      pointWith({ gamma: -0.9 }),
      optionsWith({ frequency_points: 11 }),
    );
    const resistanceOhm = listModes(pointWith(), 2.5e9).reduce((sum, mode) => sum + mode.resistance_ohm, 0);
    expect(s11.re[10]).toBeCloseTo((resistanceOhm - 50) / (resistanceOhm + 50), 10);
    expect(s22).toEqual(s11);
  });
});
