import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ducts, lines, notices, refusal } from './schedule-support.js';
import { seeded } from './support.js';

describe('rows that are not ducts', () => {
  const HEAD = 'Tag,Length (m),Diameter (mm)';
  const labels = (rows, grid = {}) => ducts(lines(HEAD, ...rows), grid).map(([label]) => label);

  it.each([
    'Total,15,450',
    'TOTALS:,15,',
    'Grand total: 2,15,',
    'Sub-total,14,',
    'Sum,15,225',
    'Total length (m),15,',
    'Level 1 Total,15,450',
    'Total supply,15,',
    'Supply: 2,15,',
    '2,15,',
    ',15,',
    ',15,450',
    ',Total,15',
    'Total,=SUM(B2:B3),',
    'Note: sizes are internal,,',
  ])('passes over %s, even where the grid has a size', (last) => {
    expect(labels(['D1,6,250', 'D2,9,200', last])).toEqual(['D1', 'D2']);
    const points = lines(HEAD, 'D1,6,250', 'D2,9,', last);
    expect(ducts(points, { diameter: 0.2 })).toHaveLength(2);
    expect(notices(points, { diameter: 0.2 })).toEqual([expect.stringMatching(/^Passed over as .*line 4/)]);
  });

  it.each(['Total Energies riser,7,200', 'Summer room,15,200', 'Riser: 2,7,200', 'D3,15,450', ',16,200'])(
    'keeps the duct %s',
    (last) => expect(labels(['D1,6,250', 'D2,9,200', last])).toHaveLength(3),
  );

  it('passes over statistics under a total, but keeps designs that are named so', () => {
    expect(labels(['D1,6,250', 'D2,9,200', 'Total,15,', 'Average,7.5,225', 'Max,9,250'])).toEqual([
      'D1',
      'D2',
    ]);
    expect(labels(['D1,6,250', 'D2,9,200', 'Average,7.5,'])).toEqual(['D1', 'D2']);
    expect(labels(['min,6,250', 'average,9,200', 'max,12,200'])).toHaveLength(3);
  });

  it('takes no row of letters for a second row of headings', () => {
    expect(ducts(lines('id,notes,gamma', 'L,W,', 'H,ok,0'), { distance: 5 })).toHaveLength(2);
  });

  it('keeps a duct that has "total" for a note or a system', () => {
    expect(ducts(lines('Notes,Length (m)', 'new,5', 'total,6'))).toHaveLength(2);
    expect(ducts(lines('System,Mark,Size,Length (m)', 'Total,A,8 in,5', 'Total,2,,5'))).toHaveLength(1);
  });

  it('keeps a named duct that is as long as the others, and has its size from the grid', () => {
    expect(labels(['A,10,250', 'B,20,200', 'C,30,'], { diameter: 0.3 })).toEqual(['A', 'B', 'C']);
  });

  it("passes over groups' headings and totals, and the header of each page", () => {
    expect(
      labels(['Basement,,', 'D1,6,250', 'Basement,6,', '', HEAD, 'L1', 'East wing', 'D2,9,200', 'Roof,,']),
    ).toEqual(['D1', 'D2']);
    expect(ducts(lines('Size,Length', '8"ø,', '8"ø,2 m', '8"ø: 1,2 m'))).toEqual([[null, 2, 0.2032]]);
  });

  it('passes over a level that is filled with NaN, and a signature under the total', () => {
    expect(labels(['Level 1,NaN,NaN', 'D1,6,250'])).toEqual(['D1']);
    expect(labels(['D1,6,250', 'Total,6,', 'Checked by JS'])).toEqual(['D1']);
  });

  it('passes over a level that has a remark', () => {
    expect(ducts(lines('Mark,Length (m),Notes', 'Level 1,,checked', 'A,5,'))).toEqual([['A', 5, 0.305]]);
  });

  it('does not take a duct with nothing filled in for a heading', () => {
    expect(refusal(lines(HEAD, 'D1,6,250', 'D2,,', 'D3,9,200'))).toMatch(/line 3.*required/);
  });

  it('keeps a row that the grid completes, unless it names a level', () => {
    expect(labels(['Level 1,,', 'Riser,,', 'D2,9,200'], { distance: 5, diameter: 0.3 })).toEqual([
      'Riser',
      'D2',
    ]);
  });

  it('says that a repeated row runs once', () => {
    expect(notices(lines(HEAD, ',6,250', ',7,250', ',6,250'))).toEqual([
      expect.stringMatching(/repeats.*line 4/),
    ]);
  });

  it('finds the ducts of any grouped schedule', () => {
    const group = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 4 });
    const footer = fc.constantFrom('', 'Subtotal', 'NAME', 'NAME: COUNT', 'NAME total', 'COUNT');
    fc.assert(
      fc.property(fc.array(group, { minLength: 1, maxLength: 4 }), footer, (groups, title) => {
        const sum = (lengths) => lengths.reduce((a, b) => a + b);
        const rows = groups.flatMap((lengths, index) => [
          `Wing ${index},,`,
          ...lengths.map((length, place) => `D${index}-${place},${length},200`),
          `${title.replace('NAME', `Wing ${index}`).replace('COUNT', String(lengths.length))},${sum(lengths)},`,
        ]);
        const found = ducts(lines(HEAD, ...rows, `,${sum(groups.flat())},`));
        expect(found.map(([, length]) => length)).toEqual(groups.flat());
      }),
      seeded,
    );
  });
});
