import { describe, expect, it } from 'vitest';
import { ducts, lines, notices, refusal } from './schedule-support.js';
import { resolve } from './support.js';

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
