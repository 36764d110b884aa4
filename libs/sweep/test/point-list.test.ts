import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvCell } from '#input';
import { inlinePointFile, pointFileOf, readSpecFile } from '#sweep';
import { errorOf, pointsOf, resolve, seeded, valuesOf } from './support.js';

const RUNS = [
  { label: 'Riser, north', distance: '40.5 ft', diameter: '12 in', gamma: -0.9 },
  { label: 'Café', distance: '10 ft', width: '16 in', height: '8 in' },
];

it('refuses a point with no size among points that have one, unless the grid gives it', () => {
  const points = 'label,length (ft),diameter (in)\nA,10,8\nB,20,\n';
  expect(() => resolve({ points })).toThrow(/line 3.*this one has none/);
  expect(pointsOf({ points, grid: { diameter: '6 in' } })[1]).toMatchObject({
    distance_m: 6.096,
    diameter_m: 0.1524,
  });
});

describe('a list of points', () => {
  it('mixes shapes, carries labels, and crosses with the grid', () => {
    expect(
      valuesOf(
        { points: RUNS, grid: { tx_power: [0, 10], gamma: -0.5 } },
        'label',
        'diameter_m',
        'width_m',
        'gamma',
        'tx_power_dbm',
      ),
    ).toEqual([
      ['Riser, north', 0.3048, null, -0.9, 0],
      ['Riser, north', 0.3048, null, -0.9, 10],
      ['Café', null, 0.4064, -0.5, 0],
      ['Café', null, 0.4064, -0.5, 10],
    ]);
  });

  it('takes a swept height for listed widths', () => {
    expect(
      valuesOf(
        'points: [{ width: 0.3 }, { width: 0.4 }]\ngrid: { distance: 1, height: [0.1, 0.2] }',
        'width_m',
        'height_m',
        'diameter_m',
      ),
    ).toEqual([
      [0.3, 0.1, null],
      [0.3, 0.2, null],
      [0.4, 0.1, null],
      [0.4, 0.2, null],
    ]);
  });

  it('drops a repeated point, unless its label differs', () => {
    expect(valuesOf('points: [{ L: 1 }, { L: 100 cm }, { L: 1, label: 007 }]', 'label')).toEqual([
      null,
      '007',
    ]);
  });

  it.each([
    [{ points: RUNS, grid: { gamma: [0, 1] } }, 'grid.gamma', /not in both/],
    [{ points: RUNS, grid: { distance: 5 } }, 'grid.distance', /not in both/],
    [{ points: [RUNS[1]], grid: { diameter: [0.2, 0.3] } }, 'grid.diameter', /set the duct/],
    [{ points: [...RUNS, { label: 'x', diameter: 0.2 }] }, 'points[2].distance', /required/],
    [{ points: [...RUNS, { distance: 1, width: 0.3 }] }, 'points[2].height', /both width and height/],
    [{ points: [{ distance: [1, 2] }] }, 'points[0].distance', /one value/],
    [{ points: [] }, 'points', /an empty list/],
    [{ points: 'runs.csv' }, 'points', /file's name/],
  ])('refuses %j', (spec, field, message) => {
    expect(errorOf(() => resolve(spec)).issues).toEqual([{ field, message: expect.stringMatching(message) }]);
  });
});

describe('a list as CSV', () => {
  it.each([
    [
      'units in cells',
      'label,distance,diameter,width,height,gamma\n"Riser, north",40.5 ft,12",,,closed\nCafé,10\',,16",8"\n',
    ],
    [
      'units in the header',
      'Name,Distance (ft),diameter [in],width_in,Height in inches,Γ,Notes\n"Riser, north",40.5,12,,,-0.9,new\nCafé,10,,16,8,,\n',
    ],
    [
      'a row of units',
      'label\tL\tdiameter\twidth\theight\tgamma\n\tft\tin\tin\tin\t-\nRiser, north\t40.5\t12\t\t\t-0.9\nCafé\t10\t\t16\t8\n',
    ],
    [
      'semicolons and a title',
      'Distance survey;;\r\n;;\r\nlabel;distance/ft;diameter_m;width (in);height (in);gamma\r\nRiser, north;40,500;0,3048;;;−0,9\r\n;;;\r\nCafé;10;;16;8;\r\n',
    ],
    [
      'row numbers from pandas',
      ',label,distance_m,diameter_m,width_m,height_m,gamma\n0,"Riser, north",12.3444,0.3048,,,-0.9\n1,Café,3.048,,0.4064,0.2032,\n',
    ],
  ])('reads %s', (_, points) => expect(pointsOf({ points })).toEqual(pointsOf({ points: RUNS })));

  it.each([
    ['distance,diamter\n1,0.3', 1, /Did you mean "diameter"/],
    ['distance (furlongs)\n1', 1, /not a unit of length/],
    ['distance,L\n1,2', 1, /given twice/],
    ['distance,gamma\n', 1, /no points/],
    ['band,ism-915\nlabel,distance\na,1', 1, /above the header/],
    ['distance,diameter\n1,0.3\n\n2,305', 4, /Did you mean "305 mm"/],
    ['distance,diameter (cm)\n1,30,5', 2, /decimals with a point/],
    ['distance;gamma\n1,500;0', 2, /ambiguous/],
    ['distance;gamma\n1.500;-0,5', 2, /ambiguous/],
    ['distance\n1\n#REF!', 3, /Expected a number/],
    ['label,distance\na,1\nb,', 3, /required/],
  ])('refuses %j', (points, line, message) => {
    expect(errorOf(() => resolve({ points })).issues).toMatchObject([
      { line, message: expect.stringMatching(message) },
    ]);
  });

  it('reads any list as it would the same objects', () => {
    const run = fc.record({
      label: fc.stringMatching(/^[A-Zé][a-z,;" ]{0,6}\d$/),
      feet: fc.integer({ min: 1, max: 99_999 }),
      mm: fc.integer({ min: 50, max: 900 }),
    });
    fc.assert(
      fc.property(
        fc.array(run, { minLength: 1, maxLength: 5 }),
        fc.constantFrom([',', '.'], [';', ','], [';', '.'], ['\t', ',']),
        fc.constantFrom('\n', '\r\n', '\n\n'),
        (runs, [delimiter, mark], lineEnd) => {
          const rows = runs.map(({ label, feet, mm }) => [
            csvCell(label),
            String(feet / 100).replace('.', mark),
            mm,
          ]);
          const text = [['Survey'], ['LABEL', 'Distance (ft)', 'Diameter (mm)'], ...rows]
            .map((row) => row.join(delimiter))
            .join(lineEnd);
          expect(pointsOf({ points: text })).toEqual(
            pointsOf({
              points: runs.map(({ label, feet, mm }) => ({
                label,
                distance: `${feet / 100} ft`,
                diameter: `${mm} mm`,
              })),
            }),
          );
        },
      ),
      seeded,
    );
  });
});

describe('files', () => {
  const csv = Buffer.from('\ufeffdistance\r\n5', 'utf16le');
  const specOf = async (bytes, name) => (await readSpecFile(bytes, name)).spec;

  it('names a list of points after its file', async () => {
    expect(await specOf(csv, 'C:\\Mes études\\étage 2.CSV')).toEqual({
      name: 'étage 2',
      points: 'distance\n5\n',
    });
    expect(await specOf(Buffer.from('[{"distance": 5}]'), 'a/runs.json')).toEqual({
      name: 'runs',
      points: [{ distance: 5 }],
    });
  });

  it('tells a spec from a list with no help from the name', async () => {
    for (const bytes of [csv, Buffer.from('# note\ngrid:\n  distance: 5')])
      expect(valuesOf(await specOf(bytes, '-'), 'distance_m')).toEqual([5]);
  });

  it('does not take a stray line in a YAML file for a list', async () => {
    const spec = await specOf(Buffer.from('distance 5'), 'a.yaml');
    expect(() => resolve(spec)).toThrow(/Expected a spec/);
  });

  it('puts a named file in place of its path', async () => {
    const spec = { Points: 'runs.csv', grid: { gamma: 0 } };
    expect([pointFileOf(spec), pointFileOf({ points: 'distance\n5' }), pointFileOf(null)]).toEqual([
      'runs.csv',
      null,
      null,
    ]);
    expect(await inlinePointFile(spec, csv)).toEqual({ Points: 'distance\n5\n', grid: { gamma: 0 } });
  });
});
