import { describe, expect, it } from 'vitest';
import { createKernel } from '../src/index.js';
import { expectRelative, KINDS, peakOf, referenceCases, responseOf } from './support.js';

// The vectors come from bench/baseline/duct.py, which uses SciPy's Bessel functions and NumPy's transform.
describe.each(referenceCases('vectors.json'))(
  'reference vector $name',
  ({ point, options, result, response }) => {
    it.each(KINDS)('has its metrics on the %s kernel', (kind) => {
      const [actual] = createKernel(options, { kind }).evaluate([point]);
      for (const [name, expected] of Object.entries(result)) {
        if (typeof expected === 'number') expectRelative(actual[name], expected, 1e-6, name);
        else expect(actual[name], name).toBe(expected);
      }
    });

    it.each(KINDS)('has its response on the %s kernel', (kind) => {
      const h = responseOf(point, options, kind);
      expect(h.re).toHaveLength(result.status === 'ok' ? options.frequency_points : 0);
      for (const { index, re, im } of response ?? []) {
        expect(Math.hypot(h.re[index] - re, h.im[index] - im)).toBeLessThan(1e-7 * peakOf(h));
      }
    });
  },
);
