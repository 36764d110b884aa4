import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createKernel, describePoint, scatteringParameters } from '../src/index.js';
import { anyOptions, buildingPoint, check, extremePoint, smallPoint } from './arbitraries.js';
import {
  expectSameResult,
  KINDS,
  optionsWith,
  peakOf,
  pointWith,
  responseOf,
  scatteringOf,
} from './support.js';

const alone = (point, options, kind) => createKernel(options, { kind }).evaluate([point])[0];
const greatestGap = (a, b) =>
  peakOf({ re: a.re.map((re, i) => re - b.re[i]), im: a.im.map((im, i) => im - b.im[i]) });

describe('the two kernels', () => {
  it('give the same row', () => {
    check(250, smallPoint, anyOptions, (point, options) => {
      expectSameResult(alone(point, options, 'simd'), alone(point, options, 'plain'));
    });
  });

  it('give the same H, to 1e-9 of its peak', () => {
    check(60, smallPoint, anyOptions, (point, options) => {
      const simd = describePoint(point, options).frequency_response;
      const plain = responseOf(point, options, 'plain');
      expect(simd.re).toHaveLength(plain.re.length);
      expect(scatteringParameters(point, options).s21).toEqual(simd);
      expect(greatestGap(simd, plain)).toBeLessThanOrEqual(1e-9 * peakOf(plain));
    });
  });

  it('give the same S-parameters for the wire under two-port', () => {
    const options = optionsWith({ probe_model: 'wire', mismatch: 'two-port', frequency_points: 66 });
    check(60, fc.oneof(smallPoint, buildingPoint), fc.boolean(), (drawn, hasEqualEnds) => {
      const point = hasEqualEnds ? { ...drawn, rx_end_m: drawn.tx_end_m } : drawn;
      const [plain, simd] = KINDS.map((kind) => scatteringOf(point, options, kind));
      for (const name of ['s11', 's21', 's22'])
        expect(greatestGap(simd[name], plain[name])).toBeLessThanOrEqual(1e-9);
    });
  });

  it.each([
    [4097, 1],
    [4098, 2],
    [5000, 3],
    [16_384, 16],
    [262_145, 1],
  ])('agree at %i frequencies, oversampled %i times', (frequency_points, oversample) => {
    const point = pointWith({ gamma: -0.9, diameter_m: 0.1 });
    const options = optionsWith({ frequency_points, oversample });
    expectSameResult(alone(point, options, 'simd'), alone(point, options, 'plain'));
  });
});

describe('the physics', () => {
  it('is the same with the ends swapped', () => {
    check(150, smallPoint, anyOptions, (point, options) => {
      const swapped = { ...point, tx_end_m: point.rx_end_m, rx_end_m: point.tx_end_m };
      expectSameResult(alone(swapped, options), alone(point, options));
    });
  });
});

describe('no valid input gives NaN or Infinity', () => {
  const bounded = anyOptions.filter(({ frequency_points }) => frequency_points !== 'auto');
  function expectFinite(values) {
    expect(values.filter((v) => typeof v === 'number' && !Number.isFinite(v))).toEqual([]);
  }

  it.each(KINDS)('in a row of the %s kernel', (kind) => {
    check(kind === 'simd' ? 1500 : 300, extremePoint, bounded, (point, options) => {
      const result = alone(point, options, kind);
      expectFinite(Object.values(result));
      expect(result.path_gain_db === null).toBe(result.status !== 'ok');
    });
  });

  it('with auto', () => {
    check(60, extremePoint, (point) => expectFinite(Object.values(alone(point, optionsWith()))));
  });

  it('in the curves', () => {
    check(200, extremePoint, bounded, (point, options) => {
      const { modes, frequency_response, delay_profile } = describePoint(point, options);
      const curves = [
        frequency_response,
        delay_profile,
        ...Object.values(scatteringParameters(point, options)),
      ];
      expectFinite([...modes, ...curves].flatMap(Object.values).flat());
    });
  });
});

describe('a result depends on its point alone', () => {
  /** A small grid in a sweep's order, with more Γ than one pass takes. */
  const gridAround = (point) =>
    [1, 1.1].flatMap((wall) =>
      [0.3, 0.7].flatMap((tx_end_m) =>
        [2, 40, 300].flatMap((distance_m) =>
          Array.from({ length: 19 }, (_, step) => (step - 12) / 12).flatMap((gamma) =>
            (gamma === 0.5 ? [0, 20] : [20]).map((tx_power_dbm) => ({
              ...point,
              conductivity_s_per_m: 1e6 * wall,
              tx_end_m,
              distance_m,
              gamma,
              tx_power_dbm,
            })),
          ),
        ),
      ),
    );

  it.each([
    ['any options', anyOptions],
    [
      'the wire under two-port',
      anyOptions.map((options) => ({ ...options, probe_model: 'wire', mismatch: 'two-port' })),
    ],
  ])('whatever the slices, their order, and the other kernels at work, with %s', (_, someOptions) => {
    const slices = fc.array(fc.tuple(fc.nat(239), fc.integer({ min: 1, max: 50 })), { minLength: 10 });
    check(12, smallPoint, someOptions, slices, (point, options, cuts) => {
      const points = gridAround(point);
      const whole = createKernel(options).evaluate(points);
      const [kernel, other] = [createKernel(options), createKernel(optionsWith({ frequency_points: 300 }))];
      for (const [start, length] of cuts) {
        expect(kernel.evaluate(points.slice(start, start + length))).toEqual(
          whole.slice(start, start + length),
        );
        if (length % 2) other.evaluate(points.slice(0, 25));
        expect(describePoint(points[start], options).result).toEqual(whole[start]);
      }
      expect(kernel.evaluate(points.toReversed()).toReversed()).toEqual(whole);
    });
  });

  it.each(['sinusoidal', 'wire'])(
    'when its tables are too large to keep, with the %s probe',
    (probe_model) => {
      const options = optionsWith({ frequency_points: 8193, mismatch: 'two-port', probe_model });
      const large = {
        diameter_m: 0.46,
        band_start_hz: 5.725e9,
        band_stop_hz: 5.875e9,
        probe_length_m: 0.013,
      };
      const points = [5, 6, 7].map((distance_m) => pointWith({ ...large, distance_m, gamma: -0.5 }));
      expect(createKernel(options).evaluate(points)).toEqual(points.map((point) => alone(point, options)));
    },
  );

  it('when the caller reuses one object', () => {
    const kernel = createKernel(optionsWith());
    const point = pointWith();
    for (const change of [{}, { distance_m: 400 }, { diameter_m: 0.2 }, { port_impedance_ohm: 75 }]) {
      expect(kernel.evaluate([Object.assign(point, change)])).toEqual([alone({ ...point }, optionsWith())]);
    }
  });
});
