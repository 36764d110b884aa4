import { describe, expect, it } from 'vitest';
import { createKernel, describePoint, listModes } from '../src/index.js';
import { C, evaluate, expectRelative, KINDS, optionsWith, pointWith } from './support.js';

const ISM_915 = { band_start_hz: 902e6, band_stop_hz: 928e6 };
const RECTANGLE = { width_m: 0.4, height_m: 0.2 };

describe.each(KINDS)('on the %s kernel', (kind) => {
  const at = (point, options = {}) => evaluate(point, { frequency_points: 513, ...options }, kind);
  const valuesOf = (result) => Object.keys(result).filter((name) => result[name] !== null);

  it.each([
    ['below cutoff', { ...ISM_915, diameter_m: 0.15 }, null, 0],
    ['in a mode that does not couple', {}, ['TE0,1'], 1],
    ['in a rectangular mode with a node at the probe', RECTANGLE, ['TE2,0', 'TM2,1', 'TE0,1'], 3],
    ['in a mode that does not propagate', {}, ['TE9,9'], 0],
    ['in a mode that a circle does not have', {}, ['TE1,0'], 0],
    ['at a probe on a short circuit', { gamma: -1, rx_end_m: 0 }, null, 17],
  ])('there is no signal %s', (_, point, modes, mode_count) => {
    const result = at(point, { modes });
    expect(result).toMatchObject({ status: 'no_signal', mode_count });
    expect(valuesOf(result)).toEqual(['status', 'warnings', 'mode_count']);
  });

  it.each([
    ['as long as the radius', { probe_length_m: 0.1525 }],
    ['as long as the height', { ...RECTANGLE, probe_length_m: 0.2 }],
    ['between two perfect ends that touch', { gamma: 1, distance_m: 0, tx_end_m: 0, rx_end_m: 0 }],
  ])('a probe does not fit %s', (_, point) => {
    expect(at(point).status).toBe('invalid_geometry');
    expect(valuesOf(at(point))).toEqual(['status', 'warnings']);
  });

  it('a plain point has no warning, and names its strongest mode', () => {
    expect(at({})).toMatchObject({ status: 'ok', warnings: [], dominant_mode: 'TE6,1', mode_count: 17 });
    expect(at({}, { modes: ['te41', 'TM0,1'] })).toMatchObject({ dominant_mode: 'TE4,1', mode_count: 2 });
  });

  it('a sample exactly at cutoff contributes nothing', () => {
    const [{ cutoff_hz }] = listModes(pointWith(), 1e9);
    for (const gamma of [0, -1, 1]) {
      const result = at(
        { gamma, band_start_hz: cutoff_hz, band_stop_hz: cutoff_hz + 2e7 },
        { mismatch: 'two-port' },
      );
      expect(result).toMatchObject({ status: 'ok', worst_gain_db: null });
      expect(result.warnings).toContain('cutoff_in_band');
    }
    expect(at({ band_start_hz: cutoff_hz - 2e7, band_stop_hz: cutoff_hz }).status).toBe('no_signal');
  });

  it('a half-wave probe is resonant, and a very short one is not', () => {
    const halfWave = at({ probe_length_m: C / 2.45e9 / 2 });
    expect(halfWave.status).toBe('ok');
    expect(halfWave.warnings).toContain('probe_resonant');
    expect(at({ probe_length_m: 0.001 }).warnings).toEqual([]);
  });

  it('the gain keeps falling at the least wall loss, far past where H underflows', () => {
    const gainDb = (distance_m) => at({ distance_m, gamma: -0.9 }).path_gain_db;
    const losses = [2.4e9, 2.5e9].flatMap((f) =>
      listModes(pointWith(), f).filter((mode) => mode.resistance_ohm > 0),
    );
    expect(gainDb(1e7)).toBeLessThan(-10_000);
    expectRelative(
      (gainDb(1e7) - gainDb(2e7)) / 1e7,
      Math.min(...losses.map((m) => m.attenuation_db_per_m)),
      1e-3,
    );
  });

  it('a single kept sample has no spread, and so no coherence bandwidth', () => {
    expect(at({}, { threshold_db: -1e-9 })).toMatchObject({
      rms_delay_spread_ns: 0,
      max_excess_delay_ns: 0,
      coherence_bandwidth_mhz: null,
    });
  });

  it('two samples under a Hann window have a gain but no profile', () => {
    const result = at({}, { frequency_points: 2, window: 'hann' });
    expect(result).toMatchObject({ status: 'ok', warnings: ['aliased'], mean_delay_ns: null });
    expect(result.path_gain_db).toBeLessThan(0);
  });
});

describe('input outside the domain', () => {
  it.each([
    [{ distance_m: -1 }, 'distance_m must be a number from 0 up, not -1.'],
    [{ gamma: 1.5 }, 'gamma must be from -1 to 1'],
    [{ diameter_m: NaN }, 'diameter_m must be'],
    [{ diameter_m: null }, 'A duct needs diameter_m'],
    [{ band_stop_hz: 2.4e9 }, 'band_stop_hz must be above band_start_hz'],
    [{ conductivity_s_per_m: 0 }, 'conductivity_s_per_m must be'],
  ])('%j is refused by name', (point, message) => {
    expect(() => evaluate(point)).toThrow(message);
    expect(() => describePoint(pointWith(point), optionsWith())).toThrow(message);
  });

  it.each([
    { frequency_points: 1 },
    { oversample: 0 },
    { threshold_db: 0 },
    { window: 'flat' },
    { modes: ['TEM'] },
  ])('the option %j is refused by name', (options) =>
    expect(() => createKernel(optionsWith(options))).toThrow(`${Object.keys(options)[0]} must be`),
  );
});
