import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createKernel } from '../src/index.js';
import { buildingPoint, check, extremePoint, resonantPoint, smallPoint } from './arbitraries.js';
import { evaluate, greatestPowerOut, KINDS, optionsWith, pointWith } from './support.js';

const usualPoint = fc.oneof(smallPoint, buildingPoint);
// The sinusoid has no least loss. Beyond these limits, which are a spec's, rounding can make it active.
const extremeSpecPoint = extremePoint.map((point) => ({
  ...point,
  distance_m: Math.max(point.distance_m, 1e-3),
  conductivity_s_per_m: Math.min(point.conductivity_s_per_m, 1e20),
  port_impedance_ohm: Math.min(Math.max(point.port_impedance_ohm, 1e-3), 1e6),
}));

describe.each(KINDS)('under two-port, no more power comes out of the %s kernel than goes in', (kind) => {
  function expectPassive(point, probe_model, frequency_points) {
    const options = optionsWith({ mismatch: 'two-port', probe_model, frequency_points });
    expect(greatestPowerOut(point, options, kind)).toBeLessThanOrEqual(1 + 1e-9);
    expect(createKernel(options, { kind }).evaluate([point])[0].warnings).not.toContain('gain_above_unity');
  }

  it.each(['sinusoidal', 'wire'])('with the %s probe in a usual duct', (probeModel) => {
    const [runs, frequencyPoints] = kind === 'simd' ? [300, 401] : [60, 33];
    check(runs, usualPoint, (point) => expectPassive(point, probeModel, frequencyPoints));
  });

  it.each([
    ['sinusoidal', 'extreme', extremeSpecPoint],
    ['wire', 'extreme', extremePoint],
    ['wire', 'resonant', resonantPoint],
  ])('with the %s probe at %s points', (probeModel, _, points) => {
    check(1000, points, (point) => expectPassive(point, probeModel, 9));
  });

  it('at a resonance where a wire with a fixed current gains 26 dB', () => {
    const point = pointWith({
      distance_m: 17.0735264747,
      diameter_m: 0.3048,
      gamma: -0.9,
      band_start_hz: 2427e6,
      band_stop_hz: 2447e6,
      probe_length_m: 0.044,
    });
    const result = evaluate(point, { mismatch: 'two-port', probe_model: 'wire' }, kind);
    expect(result).toMatchObject({ status: 'ok', warnings: [] });
    expect(result.path_gain_db).toBeLessThan(0);
    expectPassive(point, 'wire', result.frequency_points);
  });
});
