import { describe, expect, it } from 'vitest';
import { analyseResponse, describePoint, tappedDelayLine } from '../src/index.js';
import { C, expectRelative, expectSameResult, optionsWith, peakOf, pointWith, rays } from './support.js';

const LINK = { distance_m: 0, tx_power_dbm: 0, noise_figure_db: 5 };
const metricsOf = (response, options = {}, link = {}) =>
  analyseResponse(response, optionsWith(options), { ...LINK, ...link }).metrics;
/** 1 mW over kT·B·F, for 100 MHz and 5 dB. */
const SNR = 1e-3 / (1.380649e-23 * 290 * 1e8 * 10 ** 0.5);

describe('a single ray', () => {
  const metrics = metricsOf(rays(801, [1e-3, 200]), { window: 'hann' });

  it('has its own gain and delay', () => {
    expect(metrics.path_gain_db).toBeCloseTo(-60, 9);
    expect(metrics.worst_gain_db).toBeCloseTo(-60, 9);
    expect(metrics.mean_delay_ns).toBeCloseTo(200, 1);
  });

  it('has the capacity B·log2(1 + SNR)', () => {
    expectRelative(metrics.capacity_mbps, 100 * Math.log2(1 + 1e-6 * SNR), 1e-9);
  });

  it('never loses its correlation', () => expect(metrics.correlation_bandwidth_mhz).toBeNull());
});

describe('two rays 500 ns apart', () => {
  const [a, b] = [1e-3, 0.6e-3];
  const metrics = metricsOf(rays(4001, [a, 100], [b, 600]), { window: 'hann' });

  it('have the delays of two weighted points', () => {
    const late = b ** 2 / (a ** 2 + b ** 2);
    expectRelative(metrics.mean_delay_ns, 100 + 500 * late, 0.005);
    expectRelative(metrics.rms_delay_spread_ns, 500 * Math.sqrt(late * (1 - late)), 0.005);
    expectRelative(metrics.coherence_bandwidth_mhz, 200 / metrics.rms_delay_spread_ns, 1e-12);
  });

  it('are worst where they oppose', () =>
    expect(metrics.worst_gain_db).toBeCloseTo(20 * Math.log10(a - b), 6));

  it('have the capacity that the mean of ln(p + q·cos x) gives', () => {
    const [p, q] = [1 + SNR * (a * a + b * b), 2 * SNR * a * b];
    // The band holds whole periods, and one sample more.
    expectRelative(metrics.capacity_mbps, 100 * Math.log2((p + Math.sqrt(p * p - q * q)) / 2), 1e-4);
  });

  it('fall to half correlation where |a² + b²·e^{j2πΔfτ}| does', () => {
    const cosine = ((a ** 2 + b ** 2) ** 2 / 4 - a ** 4 - b ** 4) / (2 * a ** 2 * b ** 2);
    expectRelative(metrics.correlation_bandwidth_mhz, Math.acos(cosine) / (2 * Math.PI * 0.5), 0.01);
    expectRelative(metricsOf(rays(4001, [a, 100], [a, 600])).correlation_bandwidth_mhz, 1 / (3 * 0.5), 0.005);
  });

  it('stay correlated if the second is weak', () => {
    expect(metricsOf(rays(4001, [a, 100], [a / 2, 600])).correlation_bandwidth_mhz).toBeNull();
  });
});

describe('analyseResponse', () => {
  it('gives a computed response the metrics and profile of its point', () => {
    const point = pointWith({ gamma: -0.5 });
    const detail = describePoint(point, optionsWith());
    const { metrics, delay_profile } = analyseResponse(detail.frequency_response, optionsWith(), point);
    expectSameResult(detail.result, metrics);
    expect(delay_profile.delay_ns).toEqual(detail.delay_profile.delay_ns);
  });

  it('places a ray later than the period, given the distance', () => {
    const metrics = metricsOf(rays(101, [1, 2600]), { window: 'hann' }, { distance_m: 2500e-9 * C });
    expect(metrics.mean_delay_ns).toBeCloseTo(2600, 0);
  });

  it('takes any scale, and gives nulls for silence', () => {
    expect(metricsOf(rays(101, [1e-200, 50])).path_gain_db).toBeCloseTo(-4000, 6);
    expect(new Set(Object.values(metricsOf(rays(101, [0, 50]))))).toEqual(new Set([null]));
  });

  it('refuses a response of one sample', () => {
    expect(() => metricsOf({ frequency_hz: [1e9], re: [1], im: [0] })).toThrow('two or more');
  });
});

describe('tappedDelayLine', () => {
  it.each([2, 129, 402, 1000])('reproduces H at %i frequencies with its full set', (frequency_points) => {
    const h = describePoint(pointWith({ gamma: -0.5 }), optionsWith({ frequency_points })).frequency_response;
    const taps = tappedDelayLine(h, optionsWith({ threshold_db: -400 }), 25);
    expect(taps).toHaveLength(frequency_points - 1);
    h.frequency_hz.slice(0, -1).forEach((f, index) => {
      let [re, im] = [0, 0];
      for (const tap of taps) {
        const angle = -2e-9 * Math.PI * (f - 2.45e9) * tap.delay_ns;
        re += tap.re * Math.cos(angle) - tap.im * Math.sin(angle);
        im += tap.re * Math.sin(angle) + tap.im * Math.cos(angle);
      }
      expect(Math.hypot(re - h.re[index], im - h.im[index])).toBeLessThan(1e-9 * peakOf(h));
    });
  });

  it('keeps the taps above the threshold, each with its phase at the centre of the band', () => {
    const taps = tappedDelayLine(rays(201, [0.5, 30], [0.1, 120], [0.01, 200]), optionsWith(), 0);
    // At 2.45 GHz, 30 ns is 73.5 turns and 120 ns is 294.
    expect(taps).toEqual([
      { delay_ns: expect.closeTo(30, 9), re: expect.closeTo(-0.5, 9), im: expect.closeTo(0, 9) },
      { delay_ns: expect.closeTo(120, 9), re: expect.closeTo(0.1, 9), im: expect.closeTo(0, 9) },
    ]);
  });
});
