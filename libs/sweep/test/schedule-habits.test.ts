import { describe, expect, it } from 'vitest';
import { ductsOf, errorOf, noticesOf, resolve } from './support.js';

/** ` / ` parts the lines. */
const specOf = (text, grid) => ({ points: `${text.replaceAll(' / ', '\n')}\n`, grid });
const ducts = (text, grid = {}) => ductsOf(specOf(text, grid));
const lengths = (text, grid = {}) => ducts(text, grid).map(([, length]) => length);
const notices = (text, grid = {}) => noticesOf(specOf(text, grid)).join('\n');
const refusal = (text, grid = {}) => errorOf(() => resolve(specOf(text, grid)));

describe("a group's footer", () => {
  it.each([
    'Mark,Size,Length / Level 1,, / A,250ø,6 m / B,200ø,9 m / Level 1: 2,,15 m / Level 2,, / C,250ø,4 m / Level 2: 1,250ø,4 m',
    'Mark,Size,Length / A,250ø,6 m / B,200ø,9 m / Level 1: 2,,15 m / C,250ø,4 m / Level 2: 1,250ø,4 m',
    'Mark,Length (m) / Level 1, / A,6 / B,9 / Level 1: 2,15 / Level 2, / C,4 / Level 2: 1,4',
    'Mark,Length (m) / Level 1, / A,6 / B,9 / Level 1,15 / Level 2, / C,4 / Level 2,4',
    'Mark,Length (m) / Level 1, / A,6 / B,9 / ,15 / Level 2, / C,4 / ,4 / Grand total: 3,19',
    'Mark,Length (m) / Level 1, / A,6 / B,9 / 2,15 / Level 2, / C,4 / 1,4 / Total,19',
    'Size,Length (m) / 250ø, / 250ø,6 / 250ø,9 / 250ø,15 / 200ø, / 200ø,4 / 200ø,4',
  ])('is passed over in %s', (text) => {
    const grid = text.includes('Size') ? {} : { diameter: 0.25 };
    expect(lengths(text, grid)).toEqual([6, 9, 4]);
    expect(notices(text, grid)).toMatch(/Passed over as totals/);
  });

  it.each([
    ['Size,Length (m) / 250ø, / 250ø,6 / 250ø,9 / 250ø,15 / 250ø,2', [6, 9, 15, 2]],
    ['Mark,Length (m) / Riser, / Riser: 1,6 / Riser: 2,9', [6, 9]],
    ['Mark,Size,Length (m) / Level 1,, / A,250ø,3 / ,200ø,3 / Level 2,, / B,250ø,1', [3, 3, 1]],
    ['Mark,Length (m) / Level 1, / 1,6 / 2,6 / 3,12', [6, 6, 12]],
  ])('is not seen in %s', (text, expected) => {
    expect(lengths(text)).toEqual(expected);
    expect(notices(text)).not.toMatch(/total/);
  });

  it.each([
    ['Size,Length (m) / 300ø,2 / 250ø,6 / 250ø,9 / 250ø,15 / 200ø,4', 5],
    ['Mark,Length (m) / Level 1, / A,6 / B,9 / Level 1,20', 3],
  ])('runs with a notice where it is in doubt, as in %s', (text, count) => {
    expect(ducts(text)).toHaveLength(count);
    expect(notices(text)).toMatch(/Run as a duct, though it may be a group's total: .*\(line 5\)\./);
  });
});

it('tells of rows that stand for several ducts', () => {
  const text = 'Size,Length,Count / 300x200,45200,12 / 250ø,3000,1 / Grand total: 13,48200,13';
  expect(lengths(text)).toEqual([45.2, 3]);
  expect(notices(text)).toMatch(/above 1 on line 2\. .*one duct of the length shown.*Itemize every instance/);
  expect(notices('Mark,Size,Length (m),Qty / A,250ø,6,3')).toMatch(/Itemize/);
  expect(notices('Mark,Size,Length (m),Count / <varies>,250ø,6,3')).toMatch(/Itemize/);
  expect(notices('Size,Length (m),Count / 250ø,6,1')).not.toMatch(/Itemize/);
});

describe('a size under another heading', () => {
  it.each([
    ['ID (in)', '8', 0.2032],
    ['I.D. [mm]', '250', 0.25],
    ['I.D.', '8 in', 0.2032],
    ['Section', '300x200', 0.3, 0.2],
    ['Profile (cm)', '30x20', 0.3, 0.2],
    ['Abmessung', 'Ø250', 0.25],
    ['Free Size', '250 mm', 0.25],
  ])('is read from %s', (heading, cell, ...sides) => {
    const text = `Mark,${heading},Length / A,${cell},6 m / Total,,6 m`;
    expect(ducts(text)).toEqual([['A', 6, ...sides]]);
    expect(notices(text)).toContain(`"${heading}" is read as the ducts' size`);
  });

  it('is read from a Section that would otherwise be the label, and from Free Size before Overall Size', () => {
    expect(ducts('Section,Length (m) / 300x200,6')).toEqual([[null, 6, 0.3, 0.2]]);
    expect(ducts('Overall Size,Free Size,Length (m) / 350x250,300x200,6')).toEqual([[null, 6, 0.3, 0.2]]);
  });

  it('is read from an I.D. over its unit', () =>
    expect(ducts('Mark,I.D.,Length / ,in,m / A,8,6')).toEqual([['A', 6, 0.2032]]));

  it('is not taken from labels or notes, or where the grid has one', () => {
    expect(ducts('Name,Notes,Length (m) / 300x200,300x200,6')).toEqual([['300x200', 6, 0.305]]);
    expect(ducts('Mark,ID (in),Length (m) / A,8,6', { diameter: 0.4 })).toEqual([['A', 6, 0.4]]);
  });

  it.each([
    ['OD (mm)', '250'],
    ['I.D.', '8'],
    ['a (mm),b (mm)', '300,200'],
    ['Inlet,Outlet', '300x200,Ø250'],
  ])('is not guessed from %s, and the default is given in figures', (headings, cells) =>
    expect(notices(`Mark,${headings},Length (m) / A,${cells},6`)).toMatch(/round one of 305 mm, the default/),
  );
});

describe('lengths in feet', () => {
  it.each([
    ['LF', '10', 3.048],
    ['Linear Feet', '10', 3.048],
    ['Length (LF)', '10', 3.048],
    ['Length', '10 LF', 3.048],
    ['Length (ft-in)', '12-6', 3.81],
    ['Length (ft-in)', '12-6 1/2', 3.8227],
    ['Length (ft-in)', '7-1/2', 2.286],
    ['Length / \t\tft-in', '12-6', 3.81],
    ['Length', "7'6", 2.286],
    ['Length', `1,250' - 0"`, 381],
  ])('under %s reads %s', (heading, cell, length) =>
    expect(ducts(`Tag\tSize (in)\t${heading} / A\t10\t${cell}`)).toEqual([['A', length, 0.254]]),
  );

  it('prefers a Length to LF', () => expect(lengths('LF,Length (m) / 20,6')).toEqual([6]));

  it.each(['Length (ft) / A,12-6', 'Length (ft-in) / A,12-14'])('refuses %s with advice for a cell', (text) =>
    expect(refusal(`Tag,${text}`).message).toMatch(
      /"12-\d+"\. A cell holds one value\. Write feet and inches/,
    ),
  );

  it('passes over a duct of no length, unless all are', () => {
    const text = `Mark\tLength / A\t0' - 0" / B\t10' - 0" / C\t0' - 0 1/2"`;
    expect(lengths(text)).toEqual([3.048, 0.0127]);
    expect(notices(text)).toBe('Passed over as a duct of no length: "A" (line 2).');
    expect(refusal('Mark,Length (m) / A,0').message).toMatch(/out of range/);
    expect(refusal('label,distance / A,0 / B,1').message).toMatch(/out of range/);
  });
});

it('says once that no column has the lengths, and lists the headings', () => {
  const { issues, message } = refusal('Tag,Size,Extent / A,250ø,6 / B,200ø,9');
  expect(issues).toHaveLength(1);
  expect(message).toMatch(/line 1.*No column gives the ducts' length.*"Tag", "Size" and "Extent"/);
});

describe('notes under a schedule', () => {
  it.each([
    'Mark,Size,Length (ft) / SD-1,24x12,85 / NOTES:,, / 1.,PROVIDE LINER, / 2,R-6 WRAP,',
    'Mark,Size,Length (ft) / SD-1,24x12,85 / 1.,PROVIDE LINER,',
    'Mark,Length (ft),Size / SD-1,85,24x12 / NOTES:,1. PROVIDE LINER, / ,2. SEAL ALL JOINTS,',
    'Size,Length (ft) / 24x12,85 / NOTES:, / 1.,PROVIDE LINER / 24x12 DUCTS ARE LINED,',
    'Length (ft),Size / 85,24x12 / General notes, / 1,PROVIDE LINER',
  ])('are passed over in %s', (text) => {
    expect(lengths(text)).toEqual([25.908]);
    expect(notices(text)).toMatch(/Passed over as .*note.*line 3/);
  });

  it('end at the next duct', () => {
    const text = 'Mark,Size,Length (m) / A,250ø,6 / Notes:,, / 1.,LINED, / B,250ø,9';
    expect(lengths(text)).toEqual([6, 9]);
    expect(refusal(text.replace(',9', ',')).message).toMatch(/line 5.*required, and this row has none/);
  });
});

describe('grouped digits', () => {
  it.each([
    'Mark,Length (mm) / A,"6,200" / B,"12,450" / C,950',
    'Mark,Length / A,"6,200 mm" / B,"12,450 mm" / C,950 mm',
    'Size,Length / 300x200,"6,200" / 300x200,"12,450" / 250ø,950 / ,"19,600"',
    'Kennzeichen;Länge [mm] / A;6.200 / B;12.450 / C;950',
    'Kennzeichen\tLänge [mm] / A\t6.200 / B\t12.450 / C\t950',
  ])('are read as millimetres in %s', (text) => {
    expect(lengths(text)).toEqual([6.2, 12.45, 0.95]);
    expect(notices(text)).toMatch(/group thousands: .*\(line 2\) is read as 6200 mm/);
  });

  it('are read beside a total that would do in both readings', () =>
    expect(lengths('Mark,Length (mm) / A,"6,200" / Total,"106,200"')).toEqual([6.2]));

  it('are read in a side', () =>
    expect(ducts('Länge [mm];Breite [mm];Höhe [mm] / 1.250;1.200;600')).toEqual([[null, 1.25, 1.2, 0.6]]));

  it.each([
    ['Mark,Length (mm) / A,950.125', [0.950125]],
    ['Mark,Length (mm) / A,45.125 / B,6200.5', [0.045125, 6.2005]],
    ['label,distance_mm / A,12.125', [0.012125]],
    ['Size,Length / 300x200,6.200', [6.2]],
  ])('are not seen in %s', (text, expected) => expect(lengths(text)).toEqual(expected));

  it.each(['Mark,Length (ft) / A,"1,250"', 'Mark;Länge [m] / A;1.250', 'Mark;Länge / A;1.250'])(
    'stay ambiguous in %s',
    (text) => expect(refusal(text).message).toMatch(/ambiguous/),
  );
});
