import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvCell } from '#input';
import { readSpecFile } from '#sweep';
import { ductsOf, errorOf, noticesOf, resolve, seeded } from './support.js';

const lines = (...rows) => `${rows.join('\n')}\n`;
const ducts = (points, grid = {}) => ductsOf({ points, grid });
const notices = (points, grid = {}) => noticesOf({ points, grid });
const refusal = (points, grid = {}) => errorOf(() => resolve({ points, grid })).message;

/** As Revit exports: UTF-16, tabs, and quotes round every cell. */
async function fromRevit(rows) {
  const width = Math.max(...rows.map(({ length }) => length));
  const line = (row) =>
    Array.from({ length: width }, (_, index) => `"${(row[index] ?? '').replaceAll('"', '""')}"`).join('\t');
  const bytes = Buffer.from(`\ufeff${rows.map(line).join('\r\n')}\r\n`, 'utf16le');
  return (await readSpecFile(bytes, 'Duct Schedule.txt')).spec;
}

describe('a whole export', () => {
  it('in feet, grouped by system', async () => {
    const spec = await fromRevit([
      ['Duct Schedule'],
      [
        'Mark',
        'Family and Type',
        'Size',
        'Width',
        'Height',
        'Diameter',
        'Equivalent Diameter',
        'Length',
        'Flow',
      ],
      [],
      ['Mechanical Supply Air 1'],
      ['1', 'Rectangular Duct: Taps', '12"x8"', '12"', '8"', '', '10 21/32"', `12' - 6 1/2"`, '400 CFM'],
      ['2', 'Round Duct: Taps', '10"ø', '', '', '10"', '10"', `0' - 9 3/4"`, '1,200 CFM'],
      ['Mechanical Supply Air 1: 2', '', '', '', '', '', '', `13' - 4 1/4"`],
      [],
      ['Mechanical Return Air 1'],
      ['3', 'Oval Duct: Taps', '20"/10"', '20"', '10"', '', '14 3/8"', `10' - 0"`, '0 CFM'],
      ['Mechanical Return Air 1: 1', '', '', '', '', '', '', `10' - 0"`],
      ['Grand total: 3', '', '', '', '', '', '', `23' - 4 1/4"`],
    ]);
    expect(ductsOf(spec)).toEqual([
      ['1', 3.8227, 0.3048, 0.2032],
      ['2', 0.24765, 0.254],
      ['3', 3.048, 0.508, 0.254],
    ]);
    expect(noticesOf(spec)).toEqual([
      'The columns "Family and Type", "Equivalent Diameter" and "Flow" are passed over.',
      'Passed over as headings or notes: "Mechanical Supply Air 1" (line 4) and "Mechanical Return Air 1" (line 9).',
      'Passed over as totals: "Mechanical Supply Air 1: 2" (line 7), "Mechanical Return Air 1: 1" (line 11) and "Grand total: 3" (line 12).',
      'A flat-oval duct is taken as a rectangle of its width and height: line 10.',
    ]);
  });

  it('in millimetres, with no marks, no units and totals without titles', async () => {
    const spec = await fromRevit([
      ['Duct Schedule'],
      ['Size', 'Mark', 'Length'],
      [],
      ['Level 1'],
      ['300x200', '', '6200'],
      ['250ø', '', '450'],
      ['', '', '6651'],
      ['Level 2'],
      ['250ø', '', '3000'],
      ['', '', '3000'],
      ['', '', '9651'],
    ]);
    expect(ductsOf(spec)).toEqual([
      [null, 6.2, 0.3, 0.2],
      [null, 0.45, 0.25],
      [null, 3, 0.25],
    ]);
    expect(noticesOf(spec).join('\n')).toMatch(
      /"Size" has no unit.*millimetres.*\n.*"Length" has no unit.*millimetres/,
    );
  });

  it('in German, with decimal commas', () => {
    const points = lines(
      'Luftkanalliste;;;',
      'Kennzeichen;Größe;Länge;Volumenstrom',
      'K1;300 mmx200 mm;6,20 m;1.200,0 m³/h',
      'K2;ø250 mm;3,45 m;400,0 m³/h',
      'Gesamt: 2;;9,65 m;',
    );
    expect(ducts(points)).toEqual([
      ['K1', 6.2, 0.3, 0.2],
      ['K2', 3.45, 0.25],
    ]);
  });

  it('has no notices when nothing was guessed or passed over', () => {
    expect(
      notices(lines('Ducts', 'Mark,Size,Length,Notes,Level', 'A,10"ø,20 ft,new,', 'B,12"x8",9 ft,,')),
    ).toEqual([]);
  });
});

describe('a Size column', () => {
  const sized = (cell, heading = 'Size') => lines(`${heading}\tLength`, `${cell}\t1 m`);

  it.each([
    ['12"x8"', 0.3048, 0.2032],
    ['12 X 8 in', 0.3048, 0.2032],
    ['12” × 8”', 0.3048, 0.2032],
    ['7 1/2"x6-1/2"', 0.1905, 0.1651],
    [`1' - 0"x0' - 8"`, 0.3048, 0.2032],
    ['300x200', 0.3, 0.2],
    ['300 mmx200 mm', 0.3, 0.2],
    ['1200*600', 1.2, 0.6],
    ['0,3 x 0,2', 0.3, 0.2],
    ['600/300', 0.6, 0.3],
    ['24"x12" FO', 0.6096, 0.3048],
    ['10"ø', 0.254],
    ['10" Dia.', 0.254],
    ['10in dia', 0.254],
    ['7½"Ø', 0.1905],
    ['7-1/2"⌀', 0.1905],
    [`1' - 2"`, 0.3556],
    ['Ø250', 0.25],
    ['∅ 250 mm', 0.25],
    ['250 mmø', 0.25],
    ['DN250', 0.25],
  ])('reads %s', (cell, ...sides) => expect(ducts(sized(cell))).toEqual([[null, 1, ...sides]]));

  it.each([
    ['Size (cm)', 0.3, 0.2],
    ['Duct Size, W x H (cm)', 0.3, 0.2],
    ['Size (WxH) [cm]', 0.3, 0.2],
    ['W×H (cm)', 0.3, 0.2],
    ['Size (cm x cm)', 0.3, 0.2],
    ['Size H x W (cm)', 0.2, 0.3],
  ])('may be headed %s', (heading, ...sides) =>
    expect(ducts(sized('30x20', heading))).toEqual([[null, 1, ...sides]]),
  );

  it.each([
    ['12"x8"-10"x8"', /each end, as a fitting/],
    ['250ø-200ø', /each end, as a fitting/],
    ['12x8x4', /Expected a size/],
    ['Ø300x200', /Expected a size/],
    ['12x', /Expected a size/],
    ['<varies>', /Expected a size/],
    ['11/2"', /not a plain fraction/],
    ['30x20', /could be in more than one/],
  ])('refuses %s', (cell, message) => expect(refusal(sized(cell))).toMatch(message));

  it('gives way to a more exact Width, but must agree with it', () => {
    const head = 'Size,Width (mm),Height (mm),Diameter (mm),Length (m)';
    expect(ducts(lines(head, '12"x8",300,200,0,1', '10"ø,,,,2'))).toEqual([
      [null, 1, 0.3, 0.2],
      [null, 2, 0.254],
    ]);
    expect(refusal(lines(head, '12"x8",400,200,,1'))).toMatch(/line 2.*does not agree with the width/);
    expect(refusal(lines(head, '12"x8",,,300,1'))).toMatch(/does not agree with the diameter/);
  });
});

describe('headings', () => {
  const ROUND = [['A', 6.096, 0.254]];

  it.each([
    'Mark,Length (ft),Dia. (in)',
    'DUCT TAG,LEN. (FT.),DIA (IN.)',
    'No.,Run Length (ft-in),Inside Diameter [in]',
    'Duct ID,"Length, ft",Ø (in)',
    'Ref,L (ft),D (in)',
    'Tag,"Length\n(ft)","Duct\nDiameter\n(in)"',
    '"Duct\nmark","Length\r\n(ft)",Diameter (in)',
    '"A title\nof two lines"\nMark,Length (ft),Diameter (in):',
    'Mark,Length,Diameter\n,(ft),(in)',
    'Mark,Length,Diameter\nMark,ft,in',
    'Mark,Length (ft),Dia (in)\n-,-,---',
    'Rev,Date\nD,2024-03-04\nMark,Length (ft),Dia (in)',
    'Sheet:,M-601,Size:,A3\nMark,Length (ft),Size (in)',
  ])('reads %j', (header) => {
    expect(ducts(lines(header, 'A,20,10'))).toEqual(ROUND);
    expect(notices(lines(header, 'A,20,10'))).toEqual([]);
  });

  it.each([
    'Mark,L (m),W (mm),H (mm)',
    'Mark,L (m),W (mm),D (mm)',
    'Mark,Length (m),Size (mm),\n,,W,H',
    ',,Duct size (mm),\nMark,Length (m),Width,Height',
    'Mark,Length (m),Dimensions (mm),\nMark,Length (m),Width,Depth',
    'Mark,Length,Dimensions,\n,,Width,Height\n,m,mm,mm',
  ])('reads %j', (header) => expect(ducts(lines(header, 'A,9,300,200'))).toEqual([['A', 9, 0.3, 0.2]]));

  it("does not take the probe's length for the duct's", () => {
    const { fixed } = resolve({
      points: lines('Duct,,Probe,', 'Length,Diameter,Length,Diameter', '9 m,250 mm,30 mm,2 mm'),
    });
    expect(fixed).toMatchObject({
      distance_m: 9,
      diameter_m: 0.25,
      probe_length_m: 0.03,
      probe_diameter_m: 0.002,
    });
  });

  it('counts lines past a heading with a line break', () => {
    expect(refusal(lines('Tag,"Length\n(ft)"', 'A,1', 'B,x'))).toMatch(/line 4/);
  });

  it('takes for the label the likeliest column that is filled in', () => {
    const points = lines('ID,Mark,Name,Length (m)', '771,,Riser,5');
    expect(ducts(points)).toEqual([['Riser', 5, 0.305]]);
    expect(notices(points)).toEqual([expect.stringMatching(/"ID" is passed over. No column gives a size/)]);
  });

  it.each(
    ['System Name', 'Level', 'Weight (kg)', 'Count', 'L/s', 'Hydraulic Diameter', 'Overall Size', 'Size Lock']
      .concat([
        'Insulation Thickness',
        'Total Length',
        'End Level',
        'Noise Criteria',
        'Brand',
        'Bends',
        'Room Label',
      ])
      .concat([
        'Pressure Drop',
        'Velocity',
        'Area',
        'Perimeter',
        'Gauge',
        'Material',
        'Type',
        'Reference Level',
      ])
      .concat([
        'Mounting Height',
        'Loss Coefficient',
        'Friction',
        'Damper',
        'Status',
        'Side',
        'Zone',
        'Cost',
      ]),
  )('passes over %s', (heading) => {
    const points = lines(`Mark,${heading},Length (ft),Diameter (in)`, 'A,7,20,10');
    expect(ducts(points)).toEqual(ROUND);
    expect(notices(points)).toEqual([`The column "${heading}" is passed over.`]);
  });

  it.each([
    ['Length,Diamter (in)', 'diameter'],
    ['Lenght (ft),Diameter', 'length'],
    ['Length,Duct Diamter', 'diameter'],
    ['Length,diamter_mm', 'diameter'],
    ['Length,Sise', 'size'],
    ['Width,Heigth', 'height'],
    ['Length,Hydraulic Diameter', 'diameter'],
    ['Diameter,Total Length', 'length'],
    ['Length,gama', 'gamma'],
    ['Length,probe_lenght', 'probe_length'],
    ['Length,Probe Len (mm)', 'probe_length'],
    ['Length,Wall conductivity', 'conductivity'],
    ['Length,Power (dBm)', 'tx_power'],
    ['Length,Lable', 'label'],
  ])('refuses the near miss in %s', (header, meant) =>
    expect(refusal(lines(header, '1,0.2'))).toContain(`Did you mean "${meant}"`),
  );

  it('passes over remarks beside the table, but not numbers', () => {
    expect(notices(lines('Mark,Length (m),Size,,', 'A,1,8 in,,check this'))).toEqual([
      'The column number 5 is passed over.',
    ]);
    expect(refusal(lines('Mark,Length (m),', 'A,1,5'))).toMatch(/Column 3 has values but no heading/);
  });

  it('refuses a second table with other columns', () => {
    const [round, flat] = [
      lines('Mark,L (m),Dia (mm)', 'A,1,200'),
      lines('Mark,L (m),W (mm),H (mm)', 'B,1,300,200'),
    ];
    expect(refusal(flat + round)).toMatch(/line 3.*A second table/);
    expect(refusal(round + flat)).toMatch(/line 1.*only one header/);
  });
});

describe('unused cells', () => {
  it.each(['-', '–', '--', 'NA', 'n/a', 'NaN', '#N/A', 'null', '0'])('may hold %s', (mark) => {
    const points = lines(
      'Tag,L (m),Dia (mm),W (mm),H (mm)',
      `NA,6,250,${mark},${mark}`,
      `B,9,${mark},300,200`,
    );
    expect(ducts(points)).toEqual([
      ['NA', 6, 0.25],
      ['B', 9, 0.3, 0.2],
    ]);
  });

  it('do not stand in for what is needed', () => {
    expect(refusal(lines('Tag,L (m),Dia (mm)', 'Riser,NaN,-', 'B,9,250'))).toMatch(
      /line 2.*distance is required/,
    );
    expect(refusal(lines('Tag,L (m),Dia (mm)', 'A,1,0'), { diameter: 0.2 })).toMatch(/out of range/);
  });
});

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

it('reads back any label that an export guards', () => {
  const label = fc.string({ unit: fc.constantFrom(..."-=+@'1a,"), minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(label, (text) => {
      expect(ducts(lines('label,distance', `${csvCell(text)},1`))[0][0]).toBe(text);
    }),
    seeded,
  );
});
