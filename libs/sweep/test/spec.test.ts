import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, LimitError } from '#input';
import { measurementIdOf, PARAMETERS } from '#sweep';
import { errorOf, planOf, pointsOf, resolve, seeded, valuesOf } from './support.js';

const grid = (entries) => `grid: { ${/distance/.test(entries) ? '' : 'distance: 1, '}${entries} }`;

describe('defaults', () => {
  it('fills in all but the distance', () => {
    const spec = 'grid: { distance: 10 }';
    expect(pointsOf(spec)).toEqual([
      {
        distance_m: 10,
        diameter_m: 0.305,
        width_m: null,
        height_m: null,
        gamma: 0,
        band: 'ism-2400',
        band_start_hz: 2.4e9,
        band_stop_hz: 2.5e9,
        tx_end_m: 0.3,
        rx_end_m: 0.3,
        probe_length_m: 0.035,
        probe_diameter_m: 0.001,
        probe_reactance_ohm: 0,
        port_impedance_ohm: 50,
        conductivity_s_per_m: 1e6,
        permeability: 1,
        tx_power_dbm: 20,
        noise_figure_db: 7,
        label: null,
      },
    ]);
    expect(resolve(spec)).toMatchObject({
      name: 'sweep',
      priority: 5,
      measurement: null,
      options: {
        frequency_points: 'auto',
        oversample: 4,
        window: 'rectangular',
        threshold_db: -20,
        mismatch: 'paper',
        probe_model: 'sinusoidal',
        modes: null,
      },
    });
  });
});

describe('values', () => {
  it.each([
    [
      'gamma: { from: -0.9, to: 0, step: 0.1 }',
      'gamma',
      [-0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, 0],
    ],
    ['gamma: { from: closed, to: open, count: 4 }', 'gamma', [-0.9, -0.6, -0.3, 0]],
    ['gamma: { from: 0, to: -0.6, step: -0.3 }', 'gamma', [-0.6, -0.3, 0]],
    ['gamma: [-1, 1, open, 0, -0, CLOSED]', 'gamma', [-1, 1, 0, -0.9]],
    ['distance: { from: 1, to: 10, step: 4 }', 'distance_m', [1, 5, 9, 10]],
    ['distance: { from: 1, to: 2, step: 0.333333 }', 'distance_m', [1, 1.333333, 1.666666, 2]],
    ['distance: { from: 10 km, to: 1 m, count: 5, scale: log }', 'distance_m', [1, 10, 100, 1000, 10_000]],
    ['distance: { from: 5, to: 5, count: 3 }', 'distance_m', [5]],
    ['distance: [1, { from: 10, to: 30, step: 10 }, 20]', 'distance_m', [1, 10, 20, 30]],
    ['diameter: { from: 6 in, to: 18 in, step: 6 in }', 'diameter_m', [0.1524, 0.3048, 0.4572]],
    ['diameter: [12 in, 1 ft, 0.3048, 304.8 mm]', 'diameter_m', [0.3048]],
    ['tx_power: [1 W, 100 mW, 20, -10 dBm]', 'tx_power_dbm', [30, 20, -10]],
    ['tx_power: { from: 1 mW, to: 100 mW, step: 10 dB }', 'tx_power_dbm', [0, 10, 20]],
    ['band: [2.4-2.5 GHz, ISM 2400, 2400 – 2500 mhz, 2.4e9-2.5e9, "2,4 to 2,5 GHz"]', 'band', ['ism-2400']],
    [
      'band: [{ start: 5.725 GHz, stop: 5.825 GHz }, 900 MHz-1.0005 GHz]',
      'band',
      ['5725-5825 MHz', '900-1000.5 MHz'],
    ],
    ['band: { from: 1 GHz, to: 2 GHz, count: 2, width: 100 MHz }', 'band', ['950-1050 MHz', '1950-2050 MHz']],
    ['probe_length: 1 m', 'probe_length_m', [1]],
  ])('reads %s', (entries, column, values) => expect(valuesOf(grid(entries), column)).toEqual(values));

  it('takes keys in any case, and by their symbols', () => {
    expect(
      resolve(
        'NAME: a\nGrid: { L: 40 FEET, Γ: −0.9, Diameter_m: "0.5", L1: 1, Rx End: 2 }\nOPTIONS: { Mismatch: Two Port }',
      ),
    ).toEqual(
      resolve(
        'name: a\ngrid: { distance: 12.192, gamma: -0.9, diameter: 0.5, tx_end: 1, rx_end: 2 }\noptions: { mismatch: two-port }',
      ),
    );
  });

  it.each([
    ['[TE61]', ['TE6,1']],
    ['[TE6,1]', ['TE6,1']],
    ['[tm01, TE10,1, "TE6,1", TE61]', ['TE10,1', 'TE6,1', 'TM0,1']],
    ['TE6,1, TE51', ['TE5,1', 'TE6,1']],
    ['all', null],
  ])('reads modes: %s', (modes, names) =>
    expect(resolve(`grid: { distance: 1 }\noptions:\n  modes: ${modes}`).options.modes).toEqual(names),
  );

  it('steps by exact decimals', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -9999, max: 9999 }),
        fc.integer({ min: 1, max: 999 }),
        fc.integer({ min: 2, max: 40 }),
        fc.nat(6),
        (first, step, count, places) => {
          const decimal = (whole) => Number(`${whole}e-${places}`);
          const expected = Array.from({ length: count }, (_, index) => decimal(first + index * step));
          const ends = { from: expected[0], to: expected.at(-1) };
          for (const range of [
            { ...ends, count },
            { ...ends, step: decimal(step) },
            { from: ends.to, to: ends.from, step: decimal(step) },
          ]) {
            expect(
              valuesOf({ grid: { distance: 1, probe_reactance: range } }, 'probe_reactance_ohm'),
            ).toEqual(expected);
          }
        },
      ),
      seeded,
    );
  });

  it('gives any range both its ends, and rising values between', () => {
    const length = fc.double({ min: 0.001, max: 1e4, noNaN: true });
    fc.assert(
      fc.property(
        length,
        length,
        fc.integer({ min: 2, max: 50 }),
        fc.constantFrom('linear', 'log'),
        (from, to, count, scale) => {
          fc.pre(Math.abs(from / to - 1) > 1e-6);
          const values = valuesOf({ grid: { distance: { from, to, count, scale } } }, 'distance_m');
          expect([values.length, values[0], values.at(-1)]).toEqual([
            count,
            Math.min(from, to),
            Math.max(from, to),
          ]);
          expect(values.every((value, index) => index === 0 || value > values[index - 1])).toBe(true);
        },
      ),
      seeded,
    );
  });

  it("names any band with a text that parses back to the band's edges", () => {
    fc.assert(
      fc.property(
        fc.double({ min: 1e7, max: 5e9, noNaN: true }),
        fc.double({ min: 1, max: 1e9, noNaN: true }),
        (start, width) => {
          const [point] = pointsOf({ grid: { distance: 1, band: { start, stop: start + width } } });
          expect(pointsOf({ grid: { distance: 1, band: point.band } })).toEqual([point]);
        },
      ),
      seeded,
    );
  });
});

describe('errors', () => {
  it.each([
    [grid('diamter: 1'), 'grid.diamter', /Did you mean "diameter"/],
    [grid('diameter: 305'), 'grid.diameter', /Did you mean "305 mm"\?/],
    [grid('diameter: [0.2, 12]'), 'grid.diameter[1]', /Did you mean "12 in"/],
    [grid('probe_length: 3.5'), 'grid.probe_length', /Did you mean "3.5 cm".*write "3.5 m"/],
    [grid('tx_power: 100'), 'grid.tx_power', /Did you mean "100 mW"/],
    [grid('band: { start: 2.4, stop: 2.5 }'), 'grid.band', /Did you mean "2.4-2.5 GHz"/],
    [grid('band: 2400-2500'), 'grid.band', /Did you mean "2400-2500 MHz"/],
    [grid('band: 2400-2500 GHz'), 'grid.band', /Did you mean "2400-2500 MHz"/],
    [grid('band: { start: 2.4, stop: 2.5 GHz }'), 'grid.band', /Did you mean "2.4-2.5 GHz"/],
    [grid('band: 2.5-2.4 GHz'), 'grid.band', /start must be below its stop/],
    [grid('band: 2450 MHz'), 'grid.band', /both edges/],
    [grid('band: ism-2450'), 'grid.band', /Did you mean "ism-2400"/],
    [grid('gamma: 1.5'), 'grid.gamma', /from -1 to 1/],
    [grid('gamma: close'), 'grid.gamma', /Did you mean "closed"/],
    [grid('gamma: 0, Γ: 1'), 'grid.Γ', /given twice/],
    [grid('gamma:0'), 'grid.gamma:0', /space after the colon/],
    [grid('gamma: []'), 'grid.gamma', /empty/],
    [grid('distance: -1'), 'grid.distance', /out of range/],
    [grid('distance: .inf'), 'grid.distance', /Expected a number/],
    [grid('distance: "1,500 m"'), 'grid.distance', /"1500 m" or "1.5 m"/],
    [grid('distance: { from: 1, to: 9, step: 1, count: 3 }'), 'grid.distance', /both step and count/],
    [grid('distance: { from: 1, to: 9 }'), 'grid.distance', /needs a count/],
    [grid('distance: { from: 1, count: 3 }'), 'grid.distance.to', /both ends/],
    [grid('distance: { from: 1, to: 9, count: 1 }'), 'grid.distance.count', /at least 2/],
    [grid('distance: { from: 1, to: 9, step: 0 }'), 'grid.distance.step', /not be 0/],
    [grid('distance: { from: 1, to: 9, step: -1 }'), 'grid.distance.step', /runs upward/],
    [grid('distance: { from: 1, to: 1.000000001, count: 1000 }'), 'grid.distance', /too close/],
    [grid('diameter: { from: 6 in, to: 18 in, step: 2 }'), 'grid.diameter.step', /2 m is longer/],
    [grid('gamma: { from: 0, to: 1, count: 3, scale: log }'), 'grid.gamma.scale', /above 0/],
    [grid('width: 0.3'), 'grid.height', /both width and height/],
    [grid('diameter: 0.3, width: 0.3, height: 0.2'), 'grid.diameter', /circular or rectangular/],
    [grid('window: hann'), 'grid.window', /under "options"/],
    ['name: a', 'grid.distance', /required/],
    ['distance: 1', 'distance', /under "grid"/],
    [`${grid('')}\npriority: 11`, 'priority', /from 1 to 10/],
    [`${grid('')}\nname: "a\\e"`, 'name', /control character/],
    [`${grid('')}\noptions: { threshold_db: 20 }`, 'options.threshold_db', /Did you mean -20/],
    [`${grid('')}\noptions: { window: han }`, 'options.window', /Did you mean "hann"/],
    [`${grid('')}\noptions: { frequency_points: 1 }`, 'options.frequency_points', /auto or a whole number/],
    [`${grid('')}\noptions: { modes: [TE101] }`, 'options.modes[0]', /TE10,1 or TE1,01/],
    [`${grid('')}\noptions: { modes: [TE6] }`, 'options.modes[0]', /name of a mode/],
  ])('refuses %j', (spec, field, message) => {
    expect(errorOf(() => resolve(spec)).issues).toEqual([{ field, message: expect.stringMatching(message) }]);
  });

  it('reports every issue, up to twenty', () => {
    const { issues } = errorOf(() =>
      resolve('grid: { distance: x, gamma: [2, 0, 3] }\noptions: { oversample: 99 }\nfoo: 1'),
    );
    expect(issues.map(({ field }) => field)).toEqual([
      'foo',
      'grid.distance',
      'grid.gamma[0]',
      'grid.gamma[2]',
      'options.oversample',
    ]);
    expect(errorOf(() => resolve({ grid: { distance: Array(1000).fill('x') } })).issues).toHaveLength(20);
  });

  it('gives valid points or an InputError for any document', () => {
    const key = fc.constantFrom(
      'from',
      'to',
      'count',
      'step',
      'scale',
      'start',
      'stop',
      'width',
      'distribution',
      'mean',
      'sd',
      'min',
      'max',
      'distance',
      '__proto__',
    );
    const leaf = fc.constantFrom<unknown>(
      0,
      1,
      2,
      0.5,
      -1,
      1e-300,
      1e308,
      NaN,
      null,
      true,
      '',
      'log',
      'normal',
      'uniform',
      'open',
      'quarter-wave',
      '1 GHz',
      '1 ± 1e308%',
      '0.3 ± 0.1',
      '±',
      'gamma',
      'a\nb',
    );
    const junk = fc.oneof(
      leaf,
      fc.array(leaf, { maxLength: 3 }),
      fc.dictionary(key, leaf, { maxKeys: 4 }),
      fc.array(fc.dictionary(key, leaf, { maxKeys: 2 }), { maxLength: 2 }),
      fc.record({ from: leaf, to: leaf, step: leaf }),
      fc.record({ distribution: fc.constant('normal'), mean: leaf, sd: leaf }),
    );
    const place = fc.constantFrom(
      ...PARAMETERS.map((parameter) => `grid.${parameter.key}`),
      'options.modes',
      'options.oversample',
      'points',
      'samples',
      'together',
      'name',
      'measurement',
      'options',
    );
    fc.assert(
      fc.property(place, junk, (path, value) => {
        const [outer, inner] = path.split('.');
        const spec = { grid: { distance: 1 } };
        spec[outer] = inner ? { ...spec[outer], [inner]: value } : value;
        let plan;
        try {
          plan = planOf(spec);
        } catch (error) {
          if (error instanceof InputError) return;
          throw error;
        }
        const point = plan.pointAt(plan.totalPoints >> 1);
        for (const { columns, min, max } of PARAMETERS) {
          const number = point[columns.at(-1) as string];
          expect(number === null || (number >= min && number <= max)).toBe(true);
        }
      }),
      { ...seeded, numRuns: 5000 },
    );
  });
});

describe('a unit on the last number alone', () => {
  it.each(['[10, 20, 30 ft]', '{ from: 10, to: 20 ft, count: 3 }'])(
    'is refused where it reads as shared: %s',
    (distance) => {
      expect(() => resolve(grid(`distance: ${distance}`))).toThrow(/could be "[12]0 m" or "[12]0 ft"/);
    },
  );

  it.each([
    ['[1, 2, 40 ft]', [1, 2, 12.192]],
    ['[0.2, 0.305, 12 in]', [0.2, 0.305, 0.3048]],
    ['[100, 500, 1 km]', [100, 500, 1000]],
  ])('leaves the others in metres in %s', (distance, expected) => {
    expect(pointsOf(grid(`distance: ${distance}`)).map((point) => point.distance_m)).toEqual(expected);
  });
});

describe('limits', () => {
  it.each([
    [
      grid('distance: { from: 1, to: 9, count: 100000 }, gamma: { from: -1, to: 0, count: 1001 }'),
      {},
      /100,100,000 points.*limit is 100,000,000/,
    ],
    [grid('distance: { from: 1, to: 9, step: 1e-300 }'), {}, /limit is 100,000,000/],
    [grid('distance: [1, 2, 3]'), { maxPoints: 2 }, /limit is 2\./],
    [
      grid('diameter: [0.3, 3 m], band: [ism-915, ism-5800]'),
      {},
      /3 m has about .* modes at 5.875 GHz; the limit is 5,000/,
    ],
    [
      `${grid('diameter: 1 m, band: ism-5800')}\noptions: { frequency_points: 65537 }`,
      {},
      /modes × frequencies/,
    ],
  ])('stops %j', (spec, limits, message) => {
    const error = errorOf(() => resolve(spec, { limits }));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.message).toMatch(message);
  });

  it('judges the pairs that occur, not the largest duct with the highest band', () => {
    expect(
      planOf(`${grid('diameter: [3 m, 0.3], band: [ism-915, ism-5800]')}\ntogether: [diameter, band]`)
        .totalPoints,
    ).toBe(2);
  });

  it('keeps ten million values as a range', () => {
    const spec = grid('distance: { from: 1, to: 500, count: 1e7 }');
    expect(JSON.stringify(resolve(spec)).length).toBeLessThan(1000);
    expect(planOf(spec).pointAt(1e7 - 1).distance_m).toBe(500);
  });
});

describe('against a measurement', () => {
  const measurement = { id: 'm1', band_start_hz: 2.41e9, band_stop_hz: 2.49e9, frequency_points: 801 };

  it("takes the file's frequencies", () => {
    const spec = { Measurement: ' m1 ', grid: { distance: 1 } };
    expect([
      measurementIdOf(spec),
      measurementIdOf({}),
      measurementIdOf({ measurement: [] }),
      measurementIdOf(null),
    ]).toEqual(['m1', null, null, null]);
    expect(resolve(spec, { measurement })).toMatchObject({
      measurement: 'm1',
      options: { frequency_points: 801 },
    });
    expect(pointsOf(spec, { measurement })).toMatchObject([
      { band: '2410-2490 MHz', band_start_hz: 2.41e9, band_stop_hz: 2.49e9 },
    ]);
  });

  it('refuses other frequencies, and an unknown id', () => {
    const spec = `measurement: m1\n${grid('band: ism-915')}\noptions: { frequency_points: 129 }`;
    expect(errorOf(() => resolve(spec, { measurement })).issues.map(({ field }) => field)).toEqual([
      'grid.band',
      'options.frequency_points',
    ]);
    expect(() => resolve(spec)).toThrow(/no measurement with the id "m1"/);
  });
});
