import { describe, expect, it } from 'vitest';
import { SPEC_JSON_SCHEMA } from '#sweep';
import { computeChannel, computeModes, computeSweep, InputError } from '../src/index.js';

describe('the model as a library', () => {
  it('computes a point from values with units', () => {
    const { result } = computeChannel({ distance: '25 m', gamma: 'closed' }, { frequency_points: 1601 });
    expect(result.gamma).toBe(-0.9);
    expect(result.rms_delay_spread_ns).toBeCloseTo(191.0795958, 4);
  });

  it('lists modes', () => {
    expect(computeModes({ diameter: '12 in', frequency: '915 MHz' }).map(({ name }) => name)).toEqual([
      'TE1,1',
      'TM0,1',
    ]);
  });

  it('gives a sweep one row a point, equal to the point computed alone', () => {
    const rows = [...computeSweep('grid: { distance: { from: 1, to: 300, step: 1 } }')];
    expect(rows.map((row) => row.point_index)).toEqual([...Array(300).keys()]);
    expect(rows[299].rms_delay_spread_ns).toBeCloseTo(
      computeChannel({ distance: 300 }).result.rms_delay_spread_ns,
      6,
    );
  });

  it('refuses a wrong spec at the call', () => {
    expect(() => computeSweep({ grid: { distnce: 1 } })).toThrow(InputError);
  });
});

it('ships the JSON Schema that the registry gives', async () => {
  await expect(`${JSON.stringify(SPEC_JSON_SCHEMA, null, 2)}\n`).toMatchFileSnapshot(
    '../../../schema/spec.schema.json',
  );
});
