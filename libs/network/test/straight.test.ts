import { describe, expect, it } from 'vitest';
import { createKernel } from '#channel';
import { mean, OPTIONS, POINT, solve } from './support.js';

const DISTANCE_M = 60;
const PLACES = 150;

/** The straight model's means over changes of its three lengths that are long enough to shuffle the modes' phases. */
function straightMeans(size: Record<string, number>, gamma: number, probe_model: 'wire' | 'sinusoidal') {
  const shift = (index: number, step: number) => ((index * step) % 1) - 0.5;
  const points = Array.from({ length: PLACES }, (_, index) => ({
    ...POINT,
    diameter_m: size.diameter ?? null,
    width_m: size.width ?? null,
    height_m: size.height ?? null,
    gamma,
    distance_m: DISTANCE_M + 16 * shift(index, 0.8192),
    tx_end_m: 1 + 0.5 * shift(index, 0.671),
    rx_end_m: 1 + 0.5 * shift(index, 0.5497),
  }));
  const options = {
    ...OPTIONS,
    probe_model,
    frequency_points: 'auto',
    mismatch: 'two-port',
    modes: null,
  } as const;
  const rows = createKernel(options).evaluate(points);
  const gainsDb = rows.map((row) => Number(row.path_gain_db));
  return {
    scatterDb: Math.sqrt(mean(gainsDb.map((gain) => (gain - mean(gainsDb)) ** 2))),
    gainDb: 10 * Math.log10(mean(gainsDb.map((gain) => 10 ** (gain / 10)))),
    spreadNs: mean(rows.map((row) => Number(row.rms_delay_spread_ns))),
    delayNs: mean(rows.map((row) => Number(row.mean_delay_ns))),
    capacityMbps: mean(rows.map((row) => Number(row.capacity_mbps))),
    modeCount: rows[0].mode_count,
  };
}

const SIZES: Record<string, number>[] = [
  { diameter: 0.085 },
  { diameter: 0.13 },
  { diameter: 0.3048 },
  { width: 0.29, height: 0.17 },
  { width: 0.93, height: 0.71 },
];

describe.each(SIZES)('one straight run of %o', (size) => {
  it.each([
    [0, 'sinusoidal'],
    [-0.9, 'wire'],
  ] as const)(
    'agrees with the straight model averaged over distance, at Γ = %f with a %s probe',
    (gamma, probe_model) => {
      const wanted = straightMeans(size, gamma, probe_model);
      const run = [
        { end: gamma },
        { duct: 1 },
        { transmitter: 'ap' },
        { duct: DISTANCE_M },
        { receiver: 'rx' },
        { duct: 1 },
        { end: gamma },
      ];
      const [link] = solve({ ...size, run }, { probe_model });
      const misses = (value: number | null, target: number) => Math.abs(Number(value) / target - 1);
      expect(link.mode_count).toBe(wanted.modeCount);
      expect(Math.abs(Number(link.path_gain_db) - wanted.gainDb)).toBeLessThan(0.5);
      expect(Math.abs(Number(link.path_gain_sd_db) - wanted.scatterDb)).toBeLessThan(0.6);
      expect(misses(link.capacity_mbps, wanted.capacityMbps)).toBeLessThan(0.02);
      expect(misses(link.mean_delay_ns, wanted.delayNs)).toBeLessThan(0.1);
      // One mode between closed ends interferes with itself in ways that no mean power shows, and the row says so.
      if (wanted.modeCount === 1 && gamma !== 0) expect(link.warnings).toContain('few_modes');
      else expect(misses(link.rms_delay_spread_ns, wanted.spreadNs)).toBeLessThan(0.2);
    },
  );
});
