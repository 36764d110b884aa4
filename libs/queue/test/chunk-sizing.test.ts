import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { planSweep, resolveSpec } from '#sweep';
import { nextCut, rangeCostNs, targetCostNs } from '../src/chunk-sizing.js';

function sweepOf(distances, gammas) {
  const grid = {
    distance: { from: 1, to: 500, count: distances, scale: 'log' },
    gamma: { from: -0.9, to: 0, count: gammas },
    diameter: ['6 in', '18 in'],
    band: ['ism-915', 'ism-5800'],
  };
  return planSweep(resolveSpec({ grid }));
}

function cutAll(sweep, targetNs) {
  const cuts = [];
  for (let start = 0; start < sweep.totalPoints; start = cuts.at(-1).end)
    cuts.push(nextCut(sweep, start, targetNs));
  return cuts;
}

describe('cutting chunks', () => {
  it('always advances, and ends exactly at the last point', () => {
    const shapes = [
      fc.integer({ min: 2, max: 200 }),
      fc.integer({ min: 2, max: 9 }),
      fc.constantFrom(1, 1e6, 1e8, 1e12),
    ];
    fc.assert(
      fc.property(...shapes, (distances, gammas, targetNs) => {
        const cuts = cutAll(sweepOf(distances, gammas), targetNs);
        expect(cuts.every(({ start, end }) => end > start && end - start <= 20_000)).toBe(true);
        expect(cuts.at(-1).end).toBe(4 * distances * gammas);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('keeps near the target where cheap points meet costly ones, and keeps each distance whole', () => {
    const sweep = sweepOf(1000, 10);
    const cuts = cutAll(sweep, 1e8);
    const exactNs = cuts.map(({ start, end }) => rangeCostNs(sweep, start, end, Infinity));
    expect(Math.max(...exactNs)).toBeLessThan(3e8);
    expect(cuts.filter(({ end }) => end % 10 !== 0)).toEqual([]);
  });

  it('gives short chunks to points that each bring fittings of their own', () => {
    const run = [
      { end: 'closed' },
      { duct: 1 },
      { transmitter: 'ap' },
      { duct: '$gap' },
      { elbow: { turn: 'left', radius: '$radius' } },
      { duct: 1 },
      { grille: 'a' },
    ];
    const firstCut = (variables) =>
      nextCut(planSweep(resolveSpec({ layout: { diameter: 0.2, run }, variables })), 0, 1e12);
    const many = { from: 0.2, to: 0.9, count: 1000 };
    expect(firstCut({ gap: many, radius: 0.2 }).end).toBe(1000);
    expect(firstCut({ gap: 1, radius: many }).end).toBeLessThan(32);
  });

  it('aims at the same real time, however far the measured cost is from the estimate', () => {
    const realNs = [0.25, 1, 8].map((costScale) => costScale * targetCostNs(1e12, costScale, 2));
    expect(new Set(realNs).size).toBe(1);
  });
});
