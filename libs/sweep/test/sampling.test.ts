import { describe, expect, it } from 'vitest';
import { planGrid } from '#sweep';
import { quantiles } from '../src/plan/quantiles.js';
import { directionNumbers } from '../src/plan/unit-samples.js';
import { errorOf, planOf, pointsOf, resolve, valuesOf } from './support.js';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const sampled = (entries, samples = '1024') => `grid: { distance: 1, ${entries} }\nsamples: ${samples}`;
const UNIT_SQUARE = 'tx_end: 0.5 ± 0.5, rx_end: 0.5 ± 0.5';

describe('distributions', () => {
  it.each([
    '305 mm ± 2 mm',
    '305 ± 2 mm',
    '305mm +/- 2',
    '0.305 +- 0.002',
    '30.5 cm ± 2 mm',
    '{ distribution: Uniform, from: 307 mm, to: 303 mm }',
  ])('reads %s', (text) => {
    expect(planOf(`grid: { distance: 1, diameter: ${text} }`)).toMatchObject({
      totalPoints: 1000,
      axes: [{ column: 'diameter_m', min: 0.303, max: 0.307, count: null, sampled: true }],
    });
  });

  it('reads a margin in percent or in dB, and none as one value', () => {
    expect(
      planOf(sampled('diameter: 300 mm ± 1%, tx_power: 100 mW ± 3 dB, gamma: closed ± 0')).axes,
    ).toMatchObject([
      { min: 0.297, max: 0.303 },
      { min: 17, max: 23 },
    ]);
  });

  it('spreads a log-uniform one evenly over the decades', () => {
    const values = valuesOf(
      sampled('conductivity: { distribution: log-uniform, min: 1e4, max: 1e8 }'),
      'conductivity_s_per_m',
    );
    expect(
      [4, 5, 6, 7].map((decade) => values.filter((value) => Math.floor(Math.log10(value)) === decade).length),
    ).toEqual([256, 256, 256, 256]);
  });

  it("has scipy.stats.norm's quantiles", () => {
    const quantileAt = quantiles({ kind: 'distribution', shape: 'normal', mean: 0, sd: 1, min: -9, max: 9 });
    expect([1e-4, 0.025, 0.3, 0.5, 0.9].map(quantileAt)).toEqual(
      [-3.7190164854556804, -1.9599639845400545, -0.5244005127080409, 0, 1.2815515655446004].map((z) =>
        expect.closeTo(z, 8),
      ),
    );
  });

  it('cuts a normal one off at four deviations, or at the valid range, with no heap at the cut', () => {
    const spec = sampled('gamma: { distribution: normal, mean: -1, sd: 0.1 }');
    const values = valuesOf(spec, 'gamma');
    expect(planOf(spec).axes).toMatchObject([{ min: -1, max: -0.6 }]);
    expect(values.every((value) => value > -1 && value < -0.6)).toBe(true);
    expect(mean(values)).toBeCloseTo(-1 + 0.1 * Math.sqrt(2 / Math.PI), 3);
  });

  it.each([
    ['gamma: -0.9 ± 0.2', 'grid.gamma', /must stay from -1 to 1/],
    ['diameter: { distribution: normal, mean: 305 mm, sd: 2 }', 'grid.diameter.sd', /Check its unit/],
    ['diameter: { distribution: normal, mean: 305 mm }', 'grid.diameter.sd', /needs mean and sd/],
    ['gamma: { distribution: log-uniform, min: -1, max: 1 }', 'grid.gamma', /above 0/],
    ['gamma: { distribution: uniform, min: 0, max: 1, count: 5 }', 'grid.gamma.count', /under "samples"/],
    ['gamma: [0 ± 0.1]', 'grid.gamma[0]', /alone/],
    ['band: 2.4 ± 0.1 GHz', 'grid.band', /cannot be sampled/],
    ['gamma: 0', 'samples', /Nothing is sampled/],
  ])('refuses %s', (entries, field, message) => {
    expect(errorOf(() => resolve(sampled(entries))).issues).toEqual([
      { field, message: expect.stringMatching(message) },
    ]);
  });
});

describe('samples', () => {
  it("uses scipy.stats.qmc.Sobol's direction numbers", () => {
    // The 21st number of a dimension depends on its polynomial and on all its initial numbers.
    const expected = [
      2048, 2281736192, 1751705600, 2693105664, 2013407232, 679528448, 2658719744, 4135585792, 413665280,
      3929540608, 3784148992, 4164651008, 1108248576, 225384448, 3819005952, 908703744, 1501960192,
      1577187328, 1302763520,
    ];
    expect(expected.map((_, dimension) => directionNumbers(dimension)[20] >>> 0)).toEqual(expected);
  });

  it.each([0, 1, 2])(
    'takes a hundred parameters, the first 19 evenly, and no two in step, with seed %d',
    (seed) => {
      const [count, columns] = [1024, Array.from({ length: 100 }, (_, index) => `v${index}`)];
      const values = { kind: 'distribution', shape: 'uniform', min: 0, max: 1 };
      const spec = {
        fixed: {},
        axes: [{ count, series: columns.map((column) => ({ column, values })) }],
        sampling: { count, method: 'sobol', seed },
      };
      const points = planGrid(spec, {
        defaults: Object.fromEntries(columns.map((name) => [name, null])),
      }).pointsIn(0, count);
      const cellsOf = (name) => new Set(points.map((point) => Math.floor(point[name] * count))).size;
      expect(columns.slice(0, 19).filter((name) => cellsOf(name) !== count)).toEqual([]);
      const pairs = columns.flatMap((first, index) =>
        columns.slice(index + 1).map((second) => [first, second]),
      );
      const correlation = ([a, b]) => 12 * mean(points.map((point) => (point[a] - 0.5) * (point[b] - 0.5)));
      // Five standard errors of independent draws, which one pair in a million would pass.
      expect(pairs.filter((pair) => Math.abs(correlation(pair)) > 5 / Math.sqrt(count))).toEqual([]);
    },
  );

  it.each([0, 1, 2])('puts one Sobol sample in each cell of a 32 × 32 square, with seed %d', (seed) => {
    const cells = valuesOf(
      sampled(UNIT_SQUARE, `{ count: 1024, seed: ${seed} }`),
      'tx_end_m',
      'rx_end_m',
    ).map((pair) => pair.map((value) => Math.floor(value * 32)).join());
    expect(new Set(cells).size).toBe(1024);
  });

  it('draws random ones independently, across parameters and along the index', () => {
    const pairs = valuesOf(
      sampled(UNIT_SQUARE, '{ count: 10000, method: random }'),
      'tx_end_m',
      'rx_end_m',
    ).map(([x, y]) => [x - 0.5, y - 0.5]);
    // Each statistic has a standard error of at most 0.01.
    const statistics = [
      mean(pairs.map(([x]) => x * Math.sqrt(12))),
      mean(pairs.map(([x]) => 12 * x * x)) - 1,
      mean(pairs.map(([x, y]) => 12 * x * y)),
      mean(pairs.slice(1).map(([x], index) => 12 * x * pairs[index][0])),
    ];
    expect(Math.max(...statistics.map(Math.abs))).toBeLessThan(0.03);
  });

  it.each(['sobol', 'random'])('%s: the seed changes them, and a larger count extends them', (method) => {
    const draw = (count, seed) =>
      pointsOf(sampled(UNIT_SQUARE, `{ count: ${count}, seed: ${seed}, method: ${method} }`));
    expect(draw(8, 1).slice(0, 4)).toEqual(draw(4, 1));
    expect(draw(4, 2)).not.toEqual(draw(4, 1));
  });

  it('never changes the samples of a stored sweep', () => {
    expect(
      ['sobol', 'random'].map(
        (method) =>
          valuesOf(sampled(UNIT_SQUARE, `{ count: 6, method: ${method} }`), 'tx_end_m', 'rx_end_m')[5],
      ),
    ).toMatchInlineSnapshot(`
      [
        [
          0.942063778988,
          0.716091462062,
        ],
        [
          0.109257900738,
          0.594875334646,
        ],
      ]
    `);
  });

  it('gives every grid point the same samples', () => {
    const rows = valuesOf('grid: { distance: [1, 2], gamma: 0 ± 0.5 }\nsamples: 3', 'gamma');
    expect(rows.slice(0, 3)).toEqual(rows.slice(3));
  });
});
