import { describe, expect, it } from 'vitest';
import { ducts, lines, notices, refusal } from './schedule-support.js';
import { ductsOf, noticesOf, resolve } from './support.js';

describe('lengths with no unit', () => {
  it.each([
    ['Length,Diameter', '6200,250 mm', [6.2, 0.25], /"Length" has no unit, and is read in millimetres/],
    [
      'Length,Diameter (mm)',
      '62,250',
      [62, 0.25],
      /"Length" has no unit, and is read in metres.*"Length \(mm\)"/,
    ],
    ['distance,Diameter (mm)', '2000,250', [2000, 0.25], /read in metres/],
    ['Length,Diameter (in)', '40,10', [40, 0.254], /read in metres.*"Length \(ft\)"/],
    ['Length,Diameter', '6200,0.25', [6200, 0.25], /read in metres/],
    ['Length (ft),Diameter', '10,0.25', [3.048, 0.25], /"Diameter" has no unit, and is read in metres/],
    ['Length (ft),Size', '10,72x60', [3.048, 1.8288, 1.524], /read in inches/],
    ['Length (ft),Size', '10,300x200', [3.048, 0.3, 0.2], /read in millimetres/],
    ['Length (mm),Diameter', '9000,250', [9, 0.25], /read in millimetres/],
    ['Length (ft),Diameter', '10,10', [3.048, 0.254], /read in inches/],
    ['Length (m),Diameter', '9,Ø80', [9, 0.08], /read in millimetres/],
    [
      'Length (m),Width (cm),Height',
      '9,30,20',
      [9, 0.3, 0.2],
      /"Height" has no unit, and is read in centimetres/,
    ],
  ])('under %s, %s is read with a notice', (header, row, duct, notice) => {
    expect(ducts(lines(header, row))).toEqual([[null, ...duct]]);
    expect(notices(lines(header, row))).toEqual([expect.stringMatching(notice)]);
  });

  it.each([
    ['Length', '85 ft', '40'],
    ['Length', '6 m', '6200'],
    ['Length', '40', `12' - 6"`],
    ['Diameter', '250 mm', '0.2'],
    ['Size', '12"x8"', '10ø'],
  ])('refuses a column %s of %s and %s', (heading, ...cells) =>
    expect(refusal(lines(heading, ...cells), { gamma: 0 })).toMatch(
      /line \d\): "[^ ]+" has no unit, but line \d has/,
    ),
  );

  it.each([
    ['distance,diameter', '10,0.3', '20,0.2'],
    ['distance,diameter', '10 m,0.3', '20,0.2 m'],
    ['distance,tx_end', '10 m,0', '20 m,1 ft'],
    ['Length (ft),Diameter (in)', '10 m,12', '20,300 mm'],
  ])('has nothing to say of %s', (...rows) => expect(notices(lines(...rows))).toEqual([]));

  it('reads a metric schedule with no unit at all, and sizes in both systems', () => {
    expect(ducts(lines('Width,Height,Length', '300,80,6200'))).toEqual([[null, 6.2, 0.3, 0.08]]);
    const points = lines('Size,Length (m)', '10"ø,1', 'Ø250,1');
    expect(ducts(points).map(([, , diameter]) => diameter)).toEqual([0.254, 0.25]);
    expect(notices(points)).toEqual([
      expect.stringMatching(/cells with no unit, which are read in millimetres/),
    ]);
  });

  it.each(['distance,diameter\n10,305', 'Length,Diameter\n10,12', 'Length (m),Diameter\n10,30'])(
    'refuses the size in %j',
    (points) => expect(refusal(points)).toMatch(/out of range|unlikely/),
  );

  it('tells of a bare distance among listed points in feet', () => {
    expect(notices([{ distance: '85 ft' }, { distance: 40 }])).toEqual([
      expect.stringMatching(/^points\[1\].distance: 40 has no unit, and is read in metres.*"85 ft"/),
    ]);
    expect(notices([{ distance: '85 m' }, { distance: 40 }])).toEqual([]);
  });
});

it('reads fractions in a layout and in a range', () => {
  const layout = (diameter, length, step) => ({
    layout: {
      diameter,
      run: [
        { end: 'open' },
        { duct: 1 },
        { transmitter: 'a' },
        { duct: length },
        { duct: '$gap' },
        { grille: 'b' },
      ],
    },
    variables: { gap: { from: '10 in', to: '11 in', step } },
  });
  expect(resolve(layout('7½"', `12' - 6 1/2"`, '1/4 in'))).toEqual(
    resolve(layout(0.1905, 3.8227, '0.25 in')),
  );
});

describe('two values that become one', () => {
  it('reads 10,20 as 10.2, and says so', () => {
    expect(ductsOf('grid:\n  distance: 10,20')).toEqual([[null, 10.2, 0.305]]);
    expect(noticesOf('grid:\n  distance: 10,20\n  port_impedance: 50,75')).toEqual([
      expect.stringMatching(/^grid.distance: .*10\.2.*\[10, 20\]/),
      expect.stringMatching(/^grid.port_impedance: .*50\.75/),
    ]);
  });

  it('has nothing to say of a decimal comma with one reading', () => {
    expect(noticesOf('grid:\n  distance: 0,5 m\n  diameter: 30,5 cm\n  gamma: -0,9')).toEqual([]);
  });

  it.each(['[50 100 m]', '[50 100 200 ft]', '[50 100]'])('refuses %s', (list) =>
    expect(() => resolve(`grid:\n  distance: ${list}`)).toThrow(/ambiguous/),
  );
});
