import { describe, expect, it } from 'vitest';
import { changeAfter, Columns, describeUnreliable } from '#model';

describe('changeAfter', () => {
  const change = (version, ...names) => ({ version, affects: ({ name }) => names.includes(name) });
  const model = { changes: [change(2, 'a'), change(3, 'b'), change(4, 'a')] };

  it.each([
    [1, 'a', 2],
    [1, 'b', 3],
    [2, 'a', 4],
    [3, 'b', undefined],
    [1, 'c', undefined],
    [4, 'a', undefined],
  ])('from version %i, finds for spec %s the change %s', (version, name, expected) =>
    expect(changeAfter(model, version, { name })?.version).toBe(expected),
  );
});

describe('columns', () => {
  const columns = new Columns([
    ...['sweep_id', 'point_index', 'link_index'].map((name) => ({ name, role: 'key' })),
    { name: 'length_m', role: 'parameter', aliases: ['L'] },
    { name: 'warnings', role: 'outcome', unreliable: { hot: 'too hot', cold: 'too cold' } },
  ]);

  it('are found by any name, in any case', () => {
    expect(['l', 'LENGTH_M'].map((text) => columns.read(text).name)).toEqual(['length_m', 'length_m']);
    expect(() => columns.read('lenght_m')).toThrow('Did you mean "length_m"?');
    expect(['l', 'lenght_m', 'limit'].map((text) => columns.resembles(text))).toEqual([true, true, false]);
  });

  it("give a row's key, and say what makes one unreliable", () => {
    expect(columns.rowKey).toEqual(['point_index', 'link_index']);
    expect(describeUnreliable(columns, 1200)).toBe('1,200 unreliable points (too hot or too cold)');
  });
});
