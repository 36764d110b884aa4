import fc from 'fast-check';
import { expect, test } from 'vitest';
import { windowShares } from '../src/shares.js';

const priorities = fc.array(fc.integer({ min: 1, max: 10 }), { minLength: 1, maxLength: 200, size: 'max' });
const threads = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 1000 }));
const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

test('every sweep has a place, every thread has work, and the queue stays short', () => {
  fc.assert(
    fc.property(priorities, threads, (weights, count) => {
      const shares = windowShares(weights, count);
      expect(Math.min(...shares)).toBeGreaterThanOrEqual(1);
      expect(sum(shares)).toBeGreaterThanOrEqual(2 * count);
      expect(sum(shares)).toBeLessThanOrEqual(Math.max(3 * count, 6) + 2 * weights.length);
    }),
    { seed: 1 },
  );
});

test('a higher priority never gets less, and an equal one gets the same', () => {
  fc.assert(
    fc.property(priorities, threads, (weights, count) => {
      const shares = windowShares(weights, count);
      weights.forEach((weight, place) => {
        if (weight >= weights[0]) expect(shares[place]).toBeGreaterThanOrEqual(shares[0]);
        if (weight <= weights[0]) expect(shares[place]).toBeLessThanOrEqual(shares[0]);
      });
    }),
    { seed: 2 },
  );
});

test('shares follow the priorities, on one thread and on many', () => {
  expect(windowShares([10, 2], 1)).toEqual([5, 1]);
  expect(windowShares([10, 4, 1], 100)).toEqual([200, 80, 20]);
});

test('a high priority counts even when there are far more sweeps than threads', () => {
  const [urgent, usual] = windowShares([10, ...Array(100).fill(1)], 1);
  expect([urgent, usual]).toEqual([9, 1]);
});
