import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PARAMETER_COLUMNS, planSweep } from '#sweep';
import { runLength } from '../src/plan/grid.js';
import { stageIndex, STAGES } from '../src/registry/parameters.js';
import { planOf, pointsOf, resolve, seeded, valuesOf } from './support.js';

function reverseKeys(value) {
  if (Array.isArray(value)) return value.map(reverseKeys);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([key, inner]) => [key, reverseKeys(inner)]),
  );
}

const tableRunOf = (spec) =>
  runLength(resolve(spec), (column) => stageIndex(column) <= STAGES.indexOf('wall'));

describe('axes', () => {
  const spec =
    'grid: { tx_power: [0, 10], gamma: [0, -0.5, -0.9], distance: { from: 1, to: 1000, count: 4, scale: log }, tx_end: [1, 2], band: [ism-2400, wifi-2400], diameter: [0.3, 0.2] }';

  it('puts the dearest outermost', () => {
    const plan = planOf(spec);
    expect(plan).toMatchObject({ totalPoints: 192, groupSize: 6 });
    expect(tableRunOf(spec)).toBe(48);
    expect(plan.axes.map(({ column, group }) => `${group} ${column}`)).toEqual([
      '0 diameter_m',
      '1 band',
      '1 band_stop_hz',
      '2 tx_end_m',
      '3 distance_m',
      '4 gamma',
      '5 tx_power_dbm',
    ]);
    expect(plan.pointAt(96 + 24 + 12 + 2 + 1)).toMatchObject({
      diameter_m: 0.2,
      band: 'ism-2400',
      tx_end_m: 2,
      distance_m: 100,
      gamma: -0.5,
      tx_power_dbm: 10,
    });
    expect(plan.axes[4]).toEqual({
      column: 'distance_m',
      count: 4,
      scale: 'log',
      min: 1,
      max: 1000,
      values: [1, 10, 100, 1000],
      group: 3,
      sampled: false,
    });
  });

  it.each([
    [-1, 1],
    [0, 193],
    [0.5, 2],
    [3, 2],
  ])('has no points from %d to %d', (start, end) => {
    expect(() => planOf(spec).pointsIn(start, end)).toThrow(RangeError);
  });

  it('counts past 2³² points', () => {
    const plan = planOf(
      'grid: { distance: { from: 1, to: 1e5, step: 1 }, probe_reactance: { from: 1, to: 1e6, step: 1 } }',
      { limits: { maxPoints: 1e11 } },
    );
    expect(plan.pointAt(98_765_412_344)).toMatchObject({ probe_reactance_ohm: 987_655, distance_m: 12_345 });
  });

  it('gives a stored spec the default of a parameter that it lacks', () => {
    const stored = resolve('grid: { distance: 1 }');
    delete stored.fixed.noise_figure_db;
    expect(planSweep(stored).pointAt(0).noise_figure_db).toBe(7);
  });
});

describe('axes that move together', () => {
  it('pairs values by position, and drops only repeated pairs', () => {
    expect(
      valuesOf(
        'grid: { distance: 1, width: [0.3, 0.3, 0.4, 0.3], height: [0.1, 0.2, 0.2, 0.1] }\ntogether: [width, height]',
        'width_m',
        'height_m',
      ),
    ).toEqual([
      [0.3, 0.1],
      [0.3, 0.2],
      [0.4, 0.2],
    ]);
  });

  it('keeps the direction of a range', () => {
    expect(
      valuesOf(
        'grid: { L: 1, L1: [1, 2, 3], L2: { from: 3, to: 1, step: 1 } }\ntogether: [[L2, L1]]',
        'tx_end_m',
        'rx_end_m',
      ),
    ).toEqual([
      [1, 3],
      [2, 2],
      [3, 1],
    ]);
  });

  it.each([
    ['[tx_end, rx_end]', /tx_end has 2 and rx_end has 3/],
    ['[tx_end, gamma]', /gamma is not in the grid/],
    ['[tx_end, diameter]', /diameter is sampled/],
    ['[tx_end, L1]', /named twice/],
    ['tx_end', /two or more/],
  ])('refuses together: %s', (together, message) => {
    expect(() =>
      resolve(
        `grid: { distance: 1, tx_end: [1, 2], rx_end: [1, 2, 3], diameter: 0.3 ± 0.01 }\ntogether: ${together}`,
      ),
    ).toThrow(message);
  });

  it('cuts a quarter-wave probe for each band', () => {
    const [low, high] = [915e6, 2450e6].map((centre) => expect.closeTo(299_792_458 / centre / 4, 12));
    const lengths = (probe) =>
      valuesOf(`grid: { distance: 1, band: [ism-915, ism-2400], probe_length: ${probe} }`, 'probe_length_m');
    expect(lengths('quarter-wave')).toEqual([low, high]);
    expect(lengths('[Quarter Wave, 5 cm]')).toEqual([low, 0.05, high, 0.05]);
  });
});

describe('any sweep', () => {
  const some = (...values) => fc.array(fc.constantFrom(...values), { minLength: 1, maxLength: 3 });
  const listed = fc.record(
    { label: fc.constantFrom('a', 'b'), rx_end: fc.constantFrom(1, 2), noise_figure: fc.constant(3) },
    { requiredKeys: [] },
  );
  const specs = fc
    .record({
      grid: fc.record(
        {
          distance: fc.oneof(some(1, 2, '1 m'), fc.constant({ from: 9, to: 1, count: 3, scale: 'log' })),
          band: some('ism-915', 'ism-2400', 'wifi-2400', '2.42-2.48 GHz'),
          probe_length: some('quarter-wave', 0.03),
          gamma: fc.oneof(some(0, 'open', -0.9), fc.constant('0 ± 0.1')),
          conductivity: fc.constant('2e6 ± 10%'),
          tx_power: some(0, '1 mW', 20),
        },
        { requiredKeys: ['distance', 'band', 'probe_length'] },
      ),
      points: fc.option(fc.array(listed, { minLength: 1, maxLength: 3 })),
      samples: fc.integer({ min: 1, max: 3 }),
      pairs: fc.boolean(),
    })
    .map(({ grid, points, samples, pairs }) => ({
      grid,
      points,
      samples: JSON.stringify(grid).includes('±') ? samples : null,
      together: pairs && grid.band.length === grid.probe_length.length ? ['band', 'probe_length'] : null,
    }));

  it('has the same points whatever the key order, before or after storage, and however it is chunked', () => {
    fc.assert(
      fc.property(specs, fc.nat(), (spec, cut) => {
        const points = pointsOf(spec);
        const stored = planSweep(reverseKeys(JSON.parse(JSON.stringify(resolve(reverseKeys(spec))))));
        const index = cut % points.length;
        expect([
          ...stored.pointsIn(0, index),
          stored.pointAt(index),
          ...stored.pointsIn(index + 1, stored.totalPoints),
        ]).toEqual(points);
      }),
      seeded,
    );
  });

  it('has no point twice, and describes its constants, axes and runs exactly', () => {
    fc.assert(
      fc.property(specs, (spec) => {
        const [plan, points] = [planOf(spec), pointsOf(spec)];
        expect(new Set(points.map((point) => JSON.stringify(point))).size).toBe(points.length);
        const distinct = (column) => new Set(points.map((point) => point[column]));
        expect(plan.varying).toEqual(PARAMETER_COLUMNS.filter((column) => distinct(column).size > 1));
        expect(plan.constants).toEqual(
          Object.fromEntries(Object.entries(points[0]).filter(([column]) => distinct(column).size === 1)),
        );
        expect(plan.axes.map(({ column }) => column).sort()).toEqual(plan.varying.toSorted());
        for (const axis of plan.axes.filter(({ sampled }) => !sampled))
          expect([axis.count, new Set(axis.values)]).toEqual([
            distinct(axis.column).size,
            distinct(axis.column),
          ]);
        const shares = (run, columns) =>
          points.every((point, index) =>
            columns.every((column) => point[column] === points[index - (index % run)][column]),
          );
        expect(
          shares(plan.groupSize, ['distance_m', 'rx_end_m', 'band']) &&
            shares(tableRunOf(spec), ['band', 'probe_length_m', 'conductivity_s_per_m']),
        ).toBe(true);
      }),
      seeded,
    );
  });
});
