import { describe, expect, it } from 'vitest';
import { LimitError } from '#input';
import { resolveModesQuery, resolvePoint, STRAIGHT_DUCT } from '#sweep';
import { errorOf, pointsOf } from './support.js';

const findColumn = (name) => STRAIGHT_DUCT.columns.read(name);
const parseColumnValue = (name, text) => STRAIGHT_DUCT.readValue(findColumn(name), text);

describe('resolvePoint', () => {
  it("gives a sweep's values for the same text", () => {
    const point = {
      distance: '40 ft',
      width: '12in',
      height: '20 cm',
      Γ: 'closed',
      band: '5.725-5.825 GHz',
      probe_length: 'quarter-wave',
    };
    expect(resolvePoint({ point, options: { window: 'Hann' } })).toMatchObject({
      point: pointsOf({ grid: point })[0],
      options: { window: 'hann', oversample: 4 },
    });
  });

  it('takes a result row back, whole or as its parameters', () => {
    const points = pointsOf(
      'points: [{ label: a, diameter: 6 m }, { width: 0.3, height: 0.2 }]\ngrid: { distance: 1 ± 0.5, band: [ism-915, 1-1.1 GHz] }\nsamples: 2',
    );
    for (const point of points) {
      expect(resolvePoint({ point }).point).toEqual(point);
      expect(
        resolvePoint({ point: { ...point, band: null, point_index: 3, status: 'ok', path_gain_db: -20 } })
          .point,
      ).toEqual(point);
    }
  });

  it.each([
    [{ point: {} }, 'point.distance', /required/],
    [{ distance: 1 }, 'distance', /under "point"/],
    [{ point: { distance: 1, frequency_points: 129 } }, 'point.frequency_points', /under "options"/],
    [
      { point: { distance: 1, band: 'ism-915', band_start_hz: 1e9, band_stop_hz: 2e9 } },
      'point.band',
      /not both/,
    ],
    [{ point: { distance: 1, band_start_hz: 1e9 } }, 'point.band', /both band_start and band_stop/],
    [{ point: { distance: 1, diameter: '10 m' } }, 'point.diameter', /limit is 5,000/],
    [null, '', /Expected keys/],
  ])('refuses %j', (request, field, message) => {
    expect(errorOf(() => resolvePoint(request)).issues).toEqual([
      { field, message: expect.stringMatching(message) },
    ]);
  });
});

describe('resolveModesQuery', () => {
  it('reads a duct, a frequency and a probe', () => {
    expect(
      resolveModesQuery({
        Diameter: '12in',
        frequency: '2450 MHz',
        probe_length: '3cm',
        probe_model: 'wire',
        width: '',
      }),
    ).toMatchObject({
      point: { diameter_m: 0.3048, width_m: null, probe_length_m: 0.03 },
      frequencyHz: 2.45e9,
      probeModel: 'wire',
    });
  });

  it.each([
    [{ diameter: '0.3' }, 'frequency', /required/],
    [{ frequency: '2.45' }, 'frequency', /Did you mean "2.45 GHz"/],
    [{ frequency: ['1e9', '2e9'] }, 'frequency', /twice/],
    [{ frequency: '1e9', width: '0.3' }, 'height', /both width and height/],
    [{ frequency: '1e9', diam: '0.3' }, 'diam', /Did you mean "diameter"/],
  ])('refuses %j', (query, field, message) => {
    expect(errorOf(() => resolveModesQuery(query)).issues).toEqual([
      { field, message: expect.stringMatching(message) },
    ]);
  });

  it('limits the number of modes', () => {
    expect(() => resolveModesQuery({ frequency: '5.8GHz' }, { maxModes: 50 })).toThrow(LimitError);
  });
});

describe('columns in a query', () => {
  it.each([
    ['diameter_m', '12in', 0.3048],
    ['DIAMETER', '305', 305],
    ['Γ', 'closed', -0.9],
    ['band', '2.4–2.5 GHz', 'ism-2400'],
    ['band_stop_hz', '2.5GHz', 2.5e9],
    ['tx_power', '100mW', 20],
    ['status', 'No Signal', 'no_signal'],
    ['warnings', 'ALIASED', 'aliased'],
    ['dominant_mode', 'te61', 'TE6,1'],
    ['label', '007', '007'],
    ['point_index', '12', 12],
    ['path_gain_db', '−60 dB', -60],
    ['rms_delay_spread_ns', '0.1 µs', 100],
    ['coherence_bandwidth_mhz', '500kHz', 0.5],
  ])('reads %s=%s', (column, text, value) => expect(parseColumnValue(column, text)).toBe(value));

  it.each([
    ['path_gain_db', '3 m', /path_gain_db: Expected a number in dB/],
    ['status', 'okay', /ok/],
    ['label', 'a\0', /control character/],
    ['probe_length', 'quarter-wave', /each band/],
  ])('refuses %s=%j', (column, text, message) =>
    expect(() => parseColumnValue(column, text)).toThrow(message),
  );

  it('finds a column, or the nearest', () => {
    expect(['L', 'Distance', 'DISTANCE_M'].map((name) => findColumn(name).name)).toEqual(
      Array(3).fill('distance_m'),
    );
    expect(() => findColumn('path_gain')).toThrow(/Did you mean "path_gain_db"/);
  });
});
