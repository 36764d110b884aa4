import { describe, expect, it } from 'vitest';
import {
  describePoint,
  estimateCostNs,
  estimateModeCount,
  estimateTableCostNs,
  listModes,
  scatteringParameters,
} from '../src/index.js';
import { expectRelative, magnitudes, optionsWith, pointWith } from './support.js';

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
